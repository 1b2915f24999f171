// Reads the runs in the document, and merges them.
const formatVersion = 1;

function readReport() {
  const notices = [];
  const runs = [...document.querySelectorAll('script[data-run]')].map(block => parseVersioned(block.textContent));
  if (runs.includes(null) || runs.length < document.querySelectorAll('noscript').length) {
    notices.push('Part of this report is left out: it is cut short, or was written by another version of StoryGen.');
  }

  const readable = runs.filter(Boolean).sort((left, right) => Date.parse(left.start) - Date.parse(right.start));
  const suites = Map.groupBy(readable, run => `${run.project} (${run.browser})`);
  const tests = new Map();
  for (const [suite, parts] of suites) {
    notices.push(...missingShards(suite, parts), ...parts.flatMap(run => run.problems));

    // Of a test that ran more than once, the latest result counts.
    for (const run of parts) {
      run.tests
        .map(test => describeTest(test, run, suites.size > 1 ? suite : null))
        .forEach(test => tests.set(test.key, test));
    }
  }

  const byPlace = (left, right) =>
    (left.suite ?? '').localeCompare(right.suite ?? '') ||
    left.title.localeCompare(right.title) ||
    left.order - right.order;
  return { runs: readable, notices, tests: [...tests.values()].sort(byPlace) };
}

function parseVersioned(text) {
  try {
    const value = JSON.parse(text);
    return value.version === formatVersion ? value : null;
  } catch {
    return null;
  }
}

function missingShards(suite, runs) {
  return [
    ...Map.groupBy(
      runs.filter(run => run.shard),
      run => run.shard.count,
    ),
  ].flatMap(([count, parts]) => {
    const missing = Array.from({ length: count }, (_, index) => index + 1).filter(
      number => !parts.some(run => run.shard.number === number),
    );
    return missing.length > 0
      ? `This is only part of ${suite}. Missing shards: ${missing.map(number => `${number}/${count}`).join(', ')}.`
      : [];
  });
}

function describeTest(test, run, suite) {
  const read = (pattern, isWhole) =>
    test.files
      .filter(file => pattern.test(file.name) && file.hash)
      .map(file => parseVersioned(textOf(file)))
      .filter(value => value && isWhole(value));
  const [accessibility] = read(
    /^accessibility\.json$/,
    value => Array.isArray(value.violations) && Array.isArray(value.incomplete),
  );
  const comparisons = read(/\.comparison\.json$/, value => value.kind && value.status);

  // A report of an earlier release has none.
  const findings = test.findings ?? [];
  const words = [
    suite,
    test.displayName,
    test.id,
    ...test.tags,
    ...(test.failure?.errors.map(error => error.message) ?? []),
    ...(accessibility?.violations.map(found => found.rule) ?? []),
  ];
  words.push(...findings.flatMap(({ kind, text }) => [kind, text]));
  return {
    ...test,
    run,
    suite,
    key: suite ? `${suite}/${test.id}` : test.id,
    findings,
    accessibility,
    comparisons,
    searchText: words.join(' ').toLowerCase(),
  };
}

const fileOf = (test, name) => test.files.find(file => file.name === name && file.hash);
const base64Of = file => document.getElementById(`file-${file.hash}`).textContent;
const bytesOf = file => Uint8Array.from(atob(base64Of(file)), char => char.charCodeAt(0));
const textOf = file => new TextDecoder().decode(bytesOf(file));
const imageUrlOf = file => `data:image/png;base64,${base64Of(file)}`;
