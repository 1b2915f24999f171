// The page: its search, its filters, and which test it shows.
const filters = {
  All: () => true,
  Failed: test => test.status === 'failed',
  Passed: test => test.status === 'passed',
  Skipped: test => test.status === 'skipped',
  Findings: hasFindings,
  Accessibility: hasViolations,
  Visual: hasDifferences,
};

function showReport() {
  const { runs, notices, tests } = readReport();
  const projects = [...new Set(runs.map(run => run.project))].join(', ');
  const search = h('input', {
    type: 'search',
    placeholder: 'Search names, tags and errors',
    'aria-label': 'Search',
    oninput: showTree,
  });
  const [tree, detail] = [h('div', { class: 'tree' }), h('div')];
  const main = h(
    'main',
    { tabindex: 0 },
    notices.map(notice => h('pre', { class: 'card error', role: 'alert' }, notice)),
    detail,
  );
  let [filter, selected] = [filters.All];

  const choices = Object.entries(filters).map(([name, keeps]) => [
    [name, ' ', h('span', { class: 'count' }, String(tests.filter(keeps).length))],
    () => ((filter = keeps), showTree()),
  ]);
  document.title = `${projects} \u00b7 StoryGen report`;
  document.body.append(
    h(
      'div',
      { class: 'report' },
      h(
        'header',
        null,
        h('div', null, h('h1', null, projects || 'StoryGen report'), h('p', { class: 'quiet' }, describeRuns(runs))),
        switcher('Filter', choices),
      ),
      h('nav', { 'aria-label': 'Stories' }, search, tree),
      main,
    ),
  );
  addEventListener('hashchange', showSelected);
  showSelected();
  showTree();

  function showTree() {
    const words = search.value.toLowerCase().split(/\s+/);
    fill(
      tree,
      renderTree(
        tests.filter(test => filter(test) && words.every(word => test.searchText.includes(word))),
        () => selected,
      ),
    );
  }

  function showSelected() {
    selected =
      tests.find(test => linkTo(test) === location.hash) ??
      tests.find(filters.Failed) ??
      tests.find(hasFindings) ??
      tests.find(hasViolations) ??
      tests[0];
    fill(detail, selected ? renderTest(selected) : h('p', null, 'No test ran.'));
    tree.querySelectorAll('a').forEach(link => (link.ariaCurrent = link.hash === linkTo(selected) ? 'true' : null));
    main.scrollTop = 0;
  }
}

function describeRuns(runs) {
  return runs.length === 0
    ? ''
    : [
        'StoryGen report',
        new Date(runs[0].start).toLocaleString(),
        durationText(1000 * runs.reduce((sum, run) => sum + run.seconds, 0)) +
          (runs.length > 1 ? ` in ${runs.length} runs` : ''),
      ].join(' \u00b7 ');
}
