// The accessibility addon's results.
function renderAccessibility({ mode, violations, incomplete }) {
  return section(
    mode === 'todo' ? 'Accessibility (to do)' : 'Accessibility',
    violations.length === 0 ? h('p', null, 'No violations.') : violations.map(renderViolation),
    incomplete.length > 0 &&
      h('details', null, h('summary', null, `To check by hand: ${incomplete.length}`), incomplete.map(renderViolation)),
  );
}

function renderViolation({ rule, impact, help, helpUrl, elements }) {
  return h(
    'div',
    { class: 'card violation' },
    h(
      'h4',
      null,
      impact && h('span', { class: `badge ${impact}` }, impact),
      ' ',
      help,
      ' ',
      /^https:\/\//.test(helpUrl) ? h('a', { href: helpUrl, rel: 'noreferrer', target: '_blank' }, rule) : rule,
    ),
    elements.map(({ selector, html, summary }) =>
      h('details', null, h('summary', null, h('code', null, html)), h('pre', null, `${selector}\n\n${summary}`)),
    ),
  );
}
