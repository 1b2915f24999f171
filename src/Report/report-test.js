// One test's result.
function renderTest(test) {
  const { failure } = test;
  const screenshot = fileOf(test, 'failure.png');
  const lines = (title, all) => all?.length > 0 && section(title, h('pre', { class: 'card' }, all.join('\n')));
  const errors = failure && section(failure.errors.length > 1 ? 'Errors' : 'Error', failure.errors.map(renderError));
  const checks = [
    test.comparisons.map(comparison => renderComparison(test, comparison)),
    test.accessibility && renderAccessibility(test.accessibility),
  ];

  // When only the addons' checks failed, their own views say it better than the errors' text.
  const failedChecks =
    test.comparisons.filter(({ status }) => !['matched', 'updated'].includes(status)).length +
    (hasViolations(test) && test.accessibility.mode === 'error');
  const checksSayAll = failure?.errors.length <= failedChecks;
  return h(
    'article',
    null,
    h('h2', null, statusMark(test.status), h('span', null, test.displayName)),
    h('p', { class: 'quiet' }, [test.source, test.run.browser, durationText(test.milliseconds)].join(' \u00b7 ')),
    test.skipReason != null && section('Skipped', h('p', null, test.skipReason)),
    !checksSayAll && errors,
    hasFindings(test) && section('Findings', h('ul', { class: 'card findings' }, test.findings.map(renderFinding))),
    checks,
    failure?.steps.length > 0 && section('Steps', h('ol', { class: 'card steps' }, failure.steps.map(renderStep))),
    renderRerun(test),
    checksSayAll && errors,
    screenshot &&
      section(
        'Page at the failure',
        h('img', { class: 'picture', src: imageUrlOf(screenshot), alt: 'The page when the test failed' }),
      ),
    lines('Browser console', failure?.console),
    lines('Log', failure?.log),
    lines('Output', test.output),
    test.files.length > 0 && section('Attachments', h('ul', null, test.files.map(renderFile))),
  );
}

function renderError({ message, stack }) {
  return h(
    'div',
    { class: 'card error' },
    h('pre', null, message),
    stack ? h('details', null, h('summary', null, 'Stack'), h('pre', null, stack)) : null,
  );
}

function renderFinding({ kind, text }) {
  return h('li', null, h('strong', null, kind), ' ', h('pre', null, text));
}

function renderStep({ title, depth, kind, state }) {
  const isCall = state === 'passed' && ['call', 'spyCall', 'request'].includes(kind);
  return h(
    'li',
    { style: `padding-left: ${depth * 20}px` },
    statusMark(isCall ? 'called' : state),
    h('code', null, title),
  );
}

// An id has no ASCII punctuation that a shell or a filter would act on, but PowerShell ends a string at curly quotes
// too.
function renderRerun({ id, run }) {
  const quote = /[\u201c-\u201e]/.test(id) ? "'" : '"';
  const command = h('code', null, `dotnet test --filter ${quote}StoryId=${id}${quote}`);
  const onclick = () => {
    getSelection().selectAllChildren(command);
    navigator.clipboard?.writeText(command.textContent).catch(() => {});
  };
  return section(
    'Run it again',
    h('p', { class: 'quiet' }, 'In ', h('code', null, run.folder)),
    h('div', { class: 'card command' }, command, h('button', { type: 'button', onclick }, 'Copy')),
  );
}

// Only ever saved, never opened: an attached page must not run as part of the report.
function renderFile(file) {
  const onclick = () => {
    const href = URL.createObjectURL(new Blob([bytesOf(file)], { type: 'application/octet-stream' }));
    h('a', { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  return h(
    'li',
    null,
    file.hash
      ? h('button', { type: 'button', class: 'link', onclick }, file.name)
      : `${file.name} is not in the report, being too large or gone. It was written to ${file.path}`,
    file.name === 'trace.zip' && [
      ': save it, and drop it on ',
      h(
        'a',
        { href: 'https://trace.playwright.dev', rel: 'noreferrer', target: '_blank' },
        "Playwright's trace viewer",
      ),
    ],
  );
}
