// Runs in the test's page. Marks the element that a person means, and says what a recording needs to know of it.
({ mark, x, y, wants }) => {
  const controls =
    'button, a[href], input, select, textarea, label, summary, [contenteditable], [role=button], [role=link], [role=tab], [role=option], [role^=menuitem], ' +
    '[role=checkbox], [role=radio], [role=switch], [role=combobox], [role=treeitem]';

  function deepest(first, within) {
    const inner = first?.shadowRoot && within(first.shadowRoot);
    return inner && inner !== first ? deepest(inner, within) : first;
  }

  function at(left, top) {
    const hit = deepest(document.elementFromPoint(left, top), root => root.elementFromPoint(left, top));
    for (
      let node = hit;
      wants === 'control' && node;
      node = node.assignedSlot ?? node.parentElement ?? node.getRootNode().host
    ) {
      if (node.matches(controls) || node.constructor.formAssociated) {
        return node;
      }
    }
    return hit;
  }

  // As Playwright reads it.
  const textOf = node =>
    node.nodeType === Node.TEXT_NODE
      ? node.data
      : node.nodeType === Node.COMMENT_NODE || node.matches?.('script, style, noscript')
        ? ''
        : [...node.childNodes, ...(node.shadowRoot ? [node.shadowRoot] : [])].map(textOf).join('');

  const element = wants === 'focus' ? deepest(document.activeElement, root => root.activeElement) : at(x, y);
  if (!element || element.matches('html, body, #storybook-root')) {
    return null;
  }

  element.setAttribute(mark, '');
  const box = element.getBoundingClientRect();
  const isField =
    element.isContentEditable ||
    element.matches(
      'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=file], [type=button], [type=submit], [type=reset], [type=image])',
    );
  const isList = element.matches('select:not([multiple])') && element.size <= 1;
  return JSON.stringify({
    id: (element[Symbol.for(mark)] ??= String(Math.random())),
    text: textOf(element)
      .replace(/[\u200b\u00ad]/g, '')
      .trim()
      .replace(/\s+/g, ' '),
    value: element.matches('input, textarea, select')
      ? element.value
      : element.isContentEditable
        ? element.innerText
        : null,
    isChecked: element.matches('input[type=checkbox], input[type=radio]') ? element.checked : null,
    isEditable: isField && !element.readOnly,
    isInput: element.matches('input, textarea, select'),
    isDisabled: element.matches(':disabled') || element.closest('[aria-disabled=true]') !== null,
    options:
      isList && !element.disabled
        ? [...element.options]
            .filter(option => !option.disabled && !option.hidden)
            .map(({ index, label, selected }) => ({ index, label, isSelected: selected }))
        : null,

    // Playwright clicks the middle, which may be another thing or another value.
    offset:
      wants === 'control' &&
      (element.matches('canvas, iframe, [type=range]') || at(box.x + box.width / 2, box.y + box.height / 2) !== element)
        ? [Math.round(x - box.x - element.clientLeft), Math.round(y - box.y - element.clientTop)]
        : null,
  });
};
