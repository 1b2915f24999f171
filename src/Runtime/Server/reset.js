// Puts the page back as it was before the first run, and says so when it cannot.
(() => {
  'use strict';

  const need = { nothing: 0, newDocument: 1, newContext: 2 };
  const { leftovers } = storygen;
  const later = setTimeout.bind(window);
  const focus = HTMLElement.prototype.focus;
  const stores = () => [localStorage, sessionStorage];

  // Reading every global would make the browser build a thousand constructors, so of the hidden ones only these are compared.
  const oftenStubbed = ['Date', 'Intl', 'Promise', 'WebSocket', 'XMLHttpRequest', 'Notification', 'IntersectionObserver', 'ResizeObserver', 'MutationObserver', 'Audio', 'Image', 'URL'];
  const owners = { window, document, navigator, console, Math, Date, JSON, URL, history, 'navigator.clipboard': navigator.clipboard ?? {} };
  for (const type of [Object, Array, String, Date, EventTarget, Node, Element, HTMLElement, HTMLMediaElement, HTMLCanvasElement, Storage]) {
    owners[`${type.name}.prototype`] = type.prototype;
  }
  const handlers = [window, document].flatMap(owner => {
    const names = [];
    for (const name in owner) {
      names.push(name);
    }
    return names.filter(name => name.startsWith('on')).map(name => [owner, name]);
  });

  let first;
  let usedPointer = { ever: false, now: false };

  storygen.onAttach.push(() => {
    first = {
      globals: readGlobals(),
      stored: stores().map(store => Array.from({ length: store.length }, (_, index) => store.key(index)).map(key => [key, store.getItem(key)])),
      cookie: document.cookie,
      history: history.length,
      sheets: document.adoptedStyleSheets.length,
    };
    storygen.rememberMarkup();
    storygen.importedModule = false;
    performance.clearResourceTimings();
  });

  storygen.rememberMarkup = () => first.markup = readMarkup();

  storygen.reset = async () => {
    await letShortWorkEnd();
    const hasHistory = await storygen.history.reset() || history.length > first.history;
    const newContext = leftovers.newContext ?? (document.cookie !== first.cookie ? 'a cookie was set' : null);
    if (newContext) {
      return { need: need.newContext, reason: newContext };
    }

    restore();
    storygen.forgetFindings();
    const reason = leftovers.newDocument ?? findRunningCode() ?? findChangedGlobal() ?? findChangedMarkup();
    return { need: reason ? need.newDocument : need.nothing, reason, hasHistory };
  };

  // A browser draws no focus ring for a script's focus() once it has seen a click, even one of an earlier run.
  addEventListener('pointerdown', () => usedPointer = { ever: true, now: true }, true);
  HTMLElement.prototype.focus = function (options) {
    return focus.call(this, usedPointer.ever && !usedPointer.now ? { focusVisible: true, ...options } : options);
  };

  // Running a leftover timeout now, such as a ripple's, leaves its library in the state that waiting would. One that
  // keeps setting more is given up on.
  async function letShortWorkEnd() {
    const unfinished = () => storygen.pending.size > 0 || leftovers.timers.size > 0;
    const canHurry = () => [...leftovers.timers.values()].every(timer => timer.runNow);
    for (let round = 0; round < 8 && unfinished() && canHurry(); round++) {
      storygen.isHurrying ||= leftovers.timers.size > 0;
      for (const key of [...leftovers.timers.keys()]) {
        try {
          leftovers.timers.get(key)?.runNow?.();
        } catch {
          leftovers.newDocument ??= 'a timer was left, and failed';
        }
      }
      await new Promise(resolve => later(resolve, round * 2));
    }
    storygen.isHurrying = false;
  }

  function restore() {
    stores().forEach((store, index) => {
      if (store.length > 0 || first.stored[index].length > 0) {
        store.clear();
        first.stored[index].forEach(([key, value]) => store.setItem(key, value));
      }
    });
    if (location.href !== storygen.home || history.state !== null) {
      storygen.showUrl(storygen.home);
    }
    window[Symbol.for('storygen.clipboard')]?.reset();
    if (window.name) {
      window.name = '';
    }
    if (touched) {
      touched = false;
      forgetFocusAndScroll();
    }
    getSelection().removeAllRanges();
    usedPointer.now = false;
  }

  // Only after these events, since the work below makes the browser lay the page out.
  let touched = false;
  ['focusin', 'pointerdown', 'keydown', 'scroll'].forEach(type => addEventListener(type, () => touched = true, true));
  ['scroll', 'scrollTo', 'scrollBy'].forEach(name => noteCallsOf(window, name));
  noteCallsOf(Element.prototype, 'scrollIntoView');

  function noteCallsOf(owner, name) {
    owner[name] = new Proxy(owner[name], { apply: (target, self, args) => (touched = true, Reflect.apply(target, self, args)) });
  }

  function forgetFocusAndScroll() {
    // Focusing the body also moves the point from which Tab starts.
    const { body } = document;
    if (!body.hasAttribute('tabindex')) {
      body.tabIndex = -1;
      focus.call(body, { preventScroll: true });
      body.blur();
      body.removeAttribute('tabindex');
    }
    if (scrollX !== 0 || scrollY !== 0) {
      scrollTo({ left: 0, top: 0, behavior: 'instant' });
    }
    touched = false;
  }

  function findRunningCode() {
    const isAlive = target => !(target instanceof Node) || target.isConnected;
    leftovers.listeners = leftovers.listeners.filter(({ target, signal }) => isAlive(target) && !signal?.aborted);
    const observing = [...leftovers.observers.values()].some(targets => [...targets].some(isAlive));
    leftovers.observers.clear();
    const loadedScript = performance.getEntriesByType('resource').some(entry => entry.initiatorType === 'script');
    performance.clearResourceTimings();
    const [timer] = leftovers.timers.values();
    return leftovers.listeners.length > 0 ? `a ${leftovers.listeners[0].type} listener was left`
      : observing ? 'an observer was left'
      : timer ? `a timer was left: ${timer.set}(${String(timer.callback).replace(/\s+/g, ' ').slice(0, 80)})`
      : storygen.pending.size > 0 ? 'a handler or a call never ended'
      : storygen.importedModule || loadedScript ? 'a JS module was loaded, and keeps its state'
      : document.fullscreenElement ? 'the page is in full screen'
      : null;
  }

  function ownNames(owner) {
    return Object.getOwnPropertyNames(owner).filter(name => owner !== window || !/^(__playwright|__pw)/.test(name));
  }

  // Each check reads its property directly, since there are more than a thousand and every run pays for them.
  function readGlobals() {
    const checks = handlers.map(([owner, name]) => ({ label: name, owner, name, value: owner[name] }));
    const sizes = Object.entries(owners).map(([path, owner]) => {
      const names = ownNames(owner);
      for (const name of owner === window ? [...Object.keys(window), ...oftenStubbed] : names) {
        const property = Object.getOwnPropertyDescriptor(owner, name);
        if (property && 'value' in property && !/^(__playwright|__pw|_blazor)/.test(name)) {
          checks.push({ label: `${path}.${name}`, owner, name, value: property.value });
        } else if (property && owner === window && !name.startsWith('on')) {
          checks.push({ label: `${path}.${name}`, owner, name, getter: property.get });
        }
      }
      return { path, owner, names: new Set(names), count: Object.getOwnPropertyNames(owner).length };
    });
    return { checks, sizes };
  }

  function findChangedGlobal() {
    for (const known of first.globals.sizes) {
      const count = Object.getOwnPropertyNames(known.owner).length;
      const added = count === known.count ? undefined : ownNames(known.owner).find(name => !known.names.has(name));
      if (added !== undefined) {
        return `${known.path}.${added} was added`;
      }
      known.count = count;
    }
    const changed = first.globals.checks.find(({ owner, name, value, getter }) =>
      getter ? Object.getOwnPropertyDescriptor(owner, name)?.get !== getter : !Object.is(owner[name], value));
    return changed ? `${changed.label} was changed` : null;
  }

  function readMarkup() {
    // Adding and removing a class or a style leaves the attribute behind, empty.
    return document.documentElement.outerHTML.replace(/ (class|style)=""|<!--.*?-->/g, '');
  }

  function findChangedMarkup() {
    return readMarkup() !== first.markup || document.adoptedStyleSheets.length !== first.sheets ? 'the document changed outside the canvas' : null;
  }
})();
