// Runs in the test's page, and gives it as HTML without scripts, comments or hidden fields. Each file that it needs is
// a numbered mark.
mark => {
  const files = [];
  const defined = new Set();
  let states = [];
  const dropped =
    'script, noscript, template, base, meta, title:not(svg *), object, embed, picture > source, input[type=hidden], link:not([rel~=stylesheet])';
  const empty = /^(area|br|col|hr|img|input|link|source|track|wbr)$/;
  const droppedAttribute =
    /^(on|_bl_|blazor:|data-snapshot-)|^(srcset|srcdoc|integrity|nonce|crossorigin|autofocus|autoplay|action|formaction|ping|target|loading)$|[^\w:.-]/i;

  const escape = text => text.replace(/[&<>"]/g, letter => `&#${letter.charCodeAt(0)};`);
  const file = source => `${mark}${files.push(source) - 1}${mark}`;
  const rulesOf = (sheet, root) => [...sheet.cssRules].map(rule => textOf(rule, root)).join('\n');
  const importOf = (css, { baseURI }, media) =>
    `<style${media ? ` media="${escape(media)}"` : ''}>@import url("${file({ css, url: baseURI })}");</style>`;
  const adoptedBy = root =>
    root.adoptedStyleSheets
      .filter(sheet => !sheet.disabled)
      .map(sheet => importOf(rulesOf(sheet, root), root, sheet.media.mediaText))
      .join('');

  // A browser has no text for the parts of a shorthand that has a variable and is partly overridden, so their present
  // values stand in.
  function textOf(rule, root) {
    const { cssText, selectorText } = rule;
    if (!cssText.includes(': ;')) {
      return cssText;
    }
    if (!selectorText) {
      return rule.cssRules ? `${cssText.slice(0, cssText.indexOf('{'))}{${rulesOf(rule, root)}}` : cssText;
    }

    const pseudo = /::(before|after)/g;
    const element =
      root.querySelector(`:is(${selectorText.replace(pseudo, '')})`) ??
      (selectorText.startsWith(':host') ? root.host : null);
    const style = element && getComputedStyle(element, selectorText.match(pseudo)?.[0]);
    return cssText.replace(/([\w-]+): ;/g, (empty, name) =>
      style && !name.startsWith('--') ? `${name}: ${style.getPropertyValue(name)};` : empty,
    );
  }

  function linked(address, { baseURI }) {
    const url = /^(#|data:|$)/.test(address) ? null : URL.parse(address, baseURI);
    return url ? file({ url: url.href.split('#')[0] }) + url.hash : /^(#|data:)/.test(address) ? address : '';
  }

  function pictureOf(source, width, height) {
    try {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d').drawImage(source, 0, 0);
      return canvas.toDataURL();
    } catch {
      // It is empty, or from another origin.
      return 'data:,';
    }
  }

  // What a person or a script has changed is in properties, where markup would miss it.
  function attributesOf(element) {
    const all = new Map(
      [...element.attributes]
        .filter(({ name }) => !droppedAttribute.test(name))
        .map(({ name, value }) => [name, value]),
    );
    const set = (name, value) =>
      value === false ? all.delete(name) : all.set(name, value === true ? '' : String(value));
    const isLink = element.matches('a, area');
    for (const name of ['src', 'poster', 'href', 'xlink:href'].filter(name => all.has(name))) {
      const target = URL.parse(all.get(name), element.baseURI);
      const leavesSite =
        /^(https?|mailto|tel):$/.test(target?.protocol) && !/^(localhost|127\.0\.0\.1)$/.test(target.hostname);
      set(
        name,
        isLink
          ? leavesSite
            ? target.href
            : '#'
          : element.matches('link, img, video, audio, source, track, input, svg *')
            ? linked(all.get(name), element)
            : element.localName.includes('-') && all.get(name),
      );
    }

    if (all.has('style')) {
      set(
        'style',
        all
          .get('style')
          .replace(
            /url\(\s*(["']?)(.*?)\1\s*\)/g,
            (_, quote, address) => `url(${quote}${linked(address, element)}${quote})`,
          ),
      );
    }

    if (element.matches('img') && element.currentSrc) {
      set(
        'src',
        element.currentSrc.startsWith('blob:')
          ? pictureOf(element, element.naturalWidth, element.naturalHeight)
          : linked(element.currentSrc, element),
      );
    } else if (element.matches('canvas')) {
      set(
        'style',
        `${all.get('style') ?? ''};background-image:url(${pictureOf(element, element.width, element.height)});background-size:100% 100%`,
      );
    } else if (element.matches('iframe') && element.contentDocument) {
      set('srcdoc', `<!DOCTYPE html>${write(element.contentDocument.documentElement)}`);
    } else if (element.matches('input:not([type=file])')) {
      set('value', element.type === 'password' ? 'x'.repeat(element.value.length) : element.value);
      set('checked', element.checked);
      set('data-snapshot-mixed', element.indeterminate);
    } else if (element.matches('option')) {
      set('selected', element.selected);
    }

    set(
      'data-snapshot-states',
      (element.localName.includes('-') && states.filter(state => element.matches(`:state(${state})`)).join(' ')) ||
        false,
    );
    set('data-snapshot-open', element.matches('dialog:modal, :popover-open'));
    set(
      'data-snapshot-scroll',
      element.scrollLeft + element.scrollTop !== 0 && `${element.scrollLeft} ${element.scrollTop}`,
    );
    return [...all].map(([name, value]) => ` ${name}="${escape(value)}"`).join('');
  }

  function write(node) {
    if (node.nodeType !== Node.ELEMENT_NODE) {
      return node.nodeType === Node.TEXT_NODE ? escape(node.data) : '';
    }

    const name = node.localName;
    if (node.matches(dropped) || node.sheet?.disabled) {
      return '';
    }

    if (name === 'style') {
      return node.sheet
        ? importOf(node.textContent.trim() || rulesOf(node.sheet, node.getRootNode()), node, node.media)
        : '';
    }

    if (node.ownerDocument.defaultView.customElements.get(name)) {
      defined.add(name);
    }

    const children = parent => [...parent.childNodes].map(write).join('');
    const shadow = node.shadowRoot
      ? `<template shadowrootmode="open">${children(node.shadowRoot)}${adoptedBy(node.shadowRoot)}</template>`
      : '';
    const inner =
      name === 'textarea'
        ? `\n${escape(node.value)}`
        : name === 'iframe'
          ? ''
          : name === 'head'
            ? `${node.ownerDocument === document ? `${mark}head${mark}` : ''}${children(node)}`
            : `${name === 'pre' ? '\n' : ''}${shadow}${children(node)}${name === 'body' ? adoptedBy(node.ownerDocument) : ''}`;
    return `<${name}${attributesOf(node)}>${empty.test(name) ? '' : `${inner}</${name}>`}`;
  }

  // Nothing lists an element's own states, but the styles name those that matter.
  let html = write(document.documentElement);
  states = [...new Set(files.flatMap(({ css }) => css?.match(/(?<=:state\()[\w-]+/g) ?? []))];
  if (states.length > 0) {
    files.length = 0;
    html = write(document.documentElement);
  }
  return JSON.stringify({ html, files, elements: [...defined] });
};
