// Follows the script elements that Blazor or another script creates. Those from innerHTML never run, and the document's
// own end before it has loaded.
(() => {
  'use strict';

  const later = setTimeout.bind(window);
  const { createElement } = Document.prototype;
  const created = new Map();

  Document.prototype.createElement = function (...args) {
    const element = Reflect.apply(createElement, this, args);
    if (element instanceof HTMLScriptElement) {
      const { promise, resolve } = Promise.withResolvers();
      const state = { hasEnded: false, ended: promise, stopWaiting: resolve };
      ['load', 'error'].forEach(type => element.addEventListener(type, () => ((state.hasEnded = true), resolve())));
      created.set(element, state);
    }
    return element;
  };

  const isCode = script =>
    script.type === 'module' ||
    (!script.noModule && /^((text|application)\/(x-)?(java|ecma)script)?$/i.test(script.type));
  const findLoading = () =>
    [...created].filter(
      ([script, { hasEnded }]) =>
        !hasEnded && script.src && isCode(script) && script.isConnected && script.ownerDocument === document,
    );

  // What has run by now belongs to the page.
  storygen.onAttach.push(() => {
    const loading = findLoading();
    created.clear();
    loading.forEach(([script, state]) => created.set(script, state));
  });

  storygen.scripts = {
    pending: () =>
      findLoading().map(([{ src }]) => [`script ${src}`, `the script ${src.replace(location.origin, '')}`]),

    // The project's own files come at once, and play needs what they set up. A mock may hold one for good, hence the
    // limit.
    ownLoads: () =>
      findLoading()
        .filter(([{ src }]) => src.startsWith(`${location.origin}/`))
        .map(([, { ended, stopWaiting }]) => {
          const limit = later(stopWaiting, 2000);
          return ended.then(() => clearTimeout(limit));
        }),

    // Returns why the document cannot serve another run, if it cannot.
    reset() {
      const hasCode = [...created.keys()].some(script => isCode(script) && (script.src || script.text));
      created.clear();
      return hasCode ? 'a script element was added, and its code stays' : null;
    },
  };
})();
