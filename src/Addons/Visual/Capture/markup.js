// An element as indented HTML that is the same in every run. Baselines hold this output, so it must not change within a
// format.
(root, masks) => {
  const generatedAttribute = /^(_bl_.*|b-[a-z0-9]{10}|blazor:.*)$/;
  const idLists =
    /^(id|for|form|list|headers|popovertarget|commandfor|aria-(activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns))$/;
  const guids =
    /(?<![0-9a-f])[0-9a-f]{8}(-?)[0-9a-f]{4}\1[0-9a-f]{4}\1[0-9a-f]{4}\1[0-9a-f]{12}(?![0-9a-f])|[0-9a-f]{32}/gi;
  const ticks = /^6[3-9]\d{16}$/;
  const voidElements = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

  // A random id cannot be told from a chosen one, so all are numbered. What refers to what stays visible.
  const numbering = prefix => {
    const known = new Map();
    return text => known.get(text) ?? known.set(text, `${prefix}-${known.size + 1}`).get(text);
  };
  const [id, guid] = [numbering('id'), numbering('guid')];
  const isId = (element, text) => Boolean(element.getRootNode().getElementById(text));
  const escape = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\u00a0', '&nbsp;');

  function attributeValue(element, name, value) {
    if (idLists.test(name)) {
      return value
        .split(/\s+/)
        .filter(Boolean)
        .map(one => id(one))
        .join(' ');
    }
    if (name === 'value' && element.name === '__RequestVerificationToken') {
      return 'token';
    }
    if (ticks.test(value)) {
      return 'ticks';
    }
    if (name === 'class') {
      value = [...element.classList].join(' ');
    }
    if (name.startsWith('data-') && isId(element, value)) {
      return id(value);
    }
    return value
      .replace(/(?<=^#|url\(["']?#)[^"')\s]+/g, target => (isId(element, target) ? id(target) : target))
      .replace(guids, found => guid(found));
  }

  // Blazor and the user set the properties of form controls, not their attributes.
  function attributesOf(element) {
    const attributes = new Map([...element.attributes].map(({ name, value }) => [name, value]));
    const show = (name, value) =>
      value === false ? attributes.delete(name) : attributes.set(name, value === true ? '' : value);
    if (element.matches('input[type=checkbox], input[type=radio]')) {
      show('checked', element.checked);
    } else if (element.matches('input, textarea')) {
      show('value', element.value || false);
    } else if (element.matches('option')) {
      show('selected', element.selected);
    }
    return [...attributes]
      .filter(([name, value]) => !generatedAttribute.test(name) && (value.trim() || !['class', 'style'].includes(name)))
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .map(([name, value]) =>
        value
          ? ` ${name}="${escape(attributeValue(element, name, value))
              .replaceAll('"', '&quot;')
              .replaceAll('\n', '&#10;')}"`
          : ` ${name}`,
      )
      .join('');
  }

  // Blazor splits text at each expression, with comments between.
  function contentOf(parent) {
    const parts = [];
    for (const node of parent.childNodes) {
      if (node.nodeType === Node.TEXT_NODE) {
        parts.push((typeof parts.at(-1) === 'string' ? parts.pop() : '') + node.data);
      } else if (node.nodeType === Node.ELEMENT_NODE && !node.matches('script, style, blazor-ssr, blazor-ssr-end')) {
        parts.push(node);
      }
    }
    const keepsSpace = parent instanceof Element && getComputedStyle(parent).whiteSpaceCollapse !== 'collapse';
    return parts.flatMap(part =>
      typeof part !== 'string'
        ? linesOf(part)
        : keepsSpace
          ? escape(part).split('\n')
          : escape(part)
              .replace(/[ \t\r\n]+/g, ' ')
              .trim() || [],
    );
  }

  function linesOf(element) {
    const name = element.localName;
    if (masks.some(mask => element.matches(mask))) {
      return [`<${name} masked />`];
    }
    if (element === document.body || element.id === 'storybook-root') {
      return contentOf(element);
    }

    const start = `<${name}${attributesOf(element)}>`;
    const shadow = element.shadowRoot
      ? wrap('<template shadowrootmode="open">', contentOf(element.shadowRoot), '</template>')
      : [];
    return voidElements.test(name) ? [start] : wrap(start, [...shadow, ...contentOf(element)], `</${name}>`);
  }

  function wrap(start, lines, end) {
    return lines.length > 1 || lines[0]?.startsWith('<')
      ? [start, ...lines.map(line => line && `  ${line}`), end]
      : [start + (lines[0] ?? '') + end];
  }

  return linesOf(root).join('\n').toWellFormed();
};
