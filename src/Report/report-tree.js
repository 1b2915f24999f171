// The story tree: folders from the titles, then stories, each with its tests.
const openUpTo = 200;

function renderTree(tests, selected) {
  return tests.length === 0 ? h('p', { class: 'quiet' }, 'No test matches.') : renderFolder(tests, 0);

  function renderFolder(within, depth) {
    const folders = Map.groupBy(within, test => [...(test.suite ? [test.suite] : []), ...test.title.split('/')][depth]);
    const stories = Map.groupBy(folders.get(undefined) ?? [], test => test.storyId ?? test.id);
    folders.delete(undefined);
    return h(
      'ul',
      null,
      [...folders].map(([name, inner]) => renderSubfolder(name, inner, depth + 1)),
      [...stories.values()].map(renderStory),
    );
  }

  // A closed folder is filled when it opens, which keeps a large suite quick.
  function renderSubfolder(name, within, depth) {
    const failures = within.filter(test => test.status === 'failed').length;
    const open = tests.length <= openUpTo || failures > 0 || within.includes(selected());
    const count = h(
      'span',
      { class: failures > 0 ? 'count failed' : 'count' },
      failures > 0 ? `${failures} failed` : String(within.length),
    );
    const findings = within.reduce((sum, test) => sum + test.findings.length, 0);
    const summary = h(
      'summary',
      null,
      h('span', { class: 'label' }, name),
      findings > 0 && findingsBadge(findings),
      count,
    );
    const ontoggle = () => folder.open && folder.children.length === 1 && folder.append(renderFolder(within, depth));
    const folder = h('details', { open, ontoggle }, summary, open && renderFolder(within, depth));
    return h('li', null, folder);
  }

  function renderStory(entries) {
    const story = entries.find(entry => !entry.storyId);
    const inner = entries.filter(entry => entry !== story);
    const nameWithin = test => test.displayName.slice(`${test.title} > `.length, -` > ${test.name}`.length);
    return h(
      'li',
      null,
      story ? renderLink(story) : h('span', { class: 'row quiet' }, nameWithin(inner[0])),
      inner.length > 0 &&
        h(
          'ul',
          null,
          inner.map(test => h('li', null, renderLink(test))),
        ),
    );
  }

  function renderLink(test) {
    return h(
      'a',
      { class: 'row', href: linkTo(test), 'aria-current': test === selected() && 'true' },
      statusMark(test.status),
      h('span', { class: 'label' }, test.name),
      hasFindings(test) && findingsBadge(test.findings.length),
      hasViolations(test) && h('span', { class: 'badge' }, 'a11y'),
      hasDifferences(test) && h('span', { class: 'badge' }, 'visual'),
    );
  }
}

const linkTo = test => `#${encodeURIComponent(test.key)}`;
const findingsBadge = count => h('span', { class: 'badge' }, count === 1 ? '1 finding' : `${count} findings`);
const hasFindings = test => test.findings.length > 0;
const hasViolations = test => test.accessibility?.violations.length > 0;
const hasDifferences = test => test.comparisons.some(comparison => comparison.status !== 'matched');
