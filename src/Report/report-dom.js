// Everything is built from nodes, never from markup, so that a test's text stays text.
function h(tag, attributes, ...children) {
  const element = ['svg', 'image'].includes(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, children);
}

function fill(element, ...children) {
  element.replaceChildren();
  children
    .flat(Infinity)
    .filter(child => child !== false && child != null)
    .forEach(child => element.append(child));
  return element;
}

const section = (title, ...content) => h('section', null, h('h3', null, title), content);
const statusSigns = { failed: '\u2715', passed: '\u2713', skipped: '\u2013', running: '\u2026', called: '\u2192' };
const statusMark = status =>
  h('span', { class: `mark ${status}`, role: 'img', 'aria-label': status }, statusSigns[status]);
const durationText = milliseconds =>
  milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

// Buttons of which one is pressed. Each choice is a label and what to do.
function switcher(label, choices) {
  const buttons = choices.map(([text, choose], index) =>
    h(
      'button',
      {
        type: 'button',
        'aria-pressed': String(index === 0),
        onclick() {
          buttons.forEach(button => button.setAttribute('aria-pressed', String(button === this)));
          choose();
        },
      },
      text,
    ),
  );
  return h('div', { class: 'switcher', role: 'group', 'aria-label': label }, buttons);
}
