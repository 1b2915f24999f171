// Puts the page back as it was before the first run, and says so when it cannot.
(() => {
  'use strict';

  const { leftovers } = storygen;
  const later = setTimeout.bind(window);
  const focus = HTMLElement.prototype.focus;
  const stores = () => [localStorage, sessionStorage];

  let first;
  let traces = [];
  let usedPointer = { ever: false, now: false };

  storygen.onAttach.push(() => {
    first = {
      stored: stores().map(store =>
        Array.from({ length: store.length }, (_, index) => store.key(index)).map(key => [key, store.getItem(key)]),
      ),
      cookie: document.cookie,
      history: history.length,
      sheets: document.adoptedStyleSheets.length,
    };
    storygen.rememberMarkup();
    performance.clearResourceTimings();
  });

  storygen.rememberMarkup = () => (first.markup = readMarkup());

  // Returns a PageState of PageVerdict.cs.
  storygen.reset = async () => {
    await letShortWorkEnd();
    const keepsHistory = (await storygen.history.reset()) || history.length > first.history;
    const storedData = leftovers.newContext ?? (document.cookie !== first.cookie ? 'a cookie was set' : null);
    if (storedData) {
      return { storedData };
    }

    restore();
    storygen.forgetFindings();
    traces = [...findListeners(), ...storygen.globals.findAdded()];
    const documentChange =
      leftovers.newDocument ??
      findRunningCode() ??
      traces.find(trace => !trace.undo)?.name ??
      storygen.globals.findChanged() ??
      findChangedMarkup();
    return { documentChange, keepsHistory, traces: traces.map(trace => trace.name).sort() };
  };

  // Called only when the server knows that the next run will leave these traces again.
  storygen.removeTraces = () => traces.splice(0).forEach(trace => trace.undo());

  // A browser draws no focus ring for a script's focus() once it has seen a click, even one of an earlier run.
  addEventListener('pointerdown', () => (usedPointer = { ever: true, now: true }), true);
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
  ['focusin', 'pointerdown', 'keydown', 'scroll'].forEach(type => addEventListener(type, () => (touched = true), true));
  ['scroll', 'scrollTo', 'scrollBy'].forEach(name => noteCallsOf(window, name));
  noteCallsOf(Element.prototype, 'scrollIntoView');

  function noteCallsOf(owner, name) {
    owner[name] = new Proxy(owner[name], {
      apply: (target, self, args) => ((touched = true), Reflect.apply(target, self, args)),
    });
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

  const isAlive = target => !(target instanceof Node) || target.isConnected;

  // The second line of a name tells one library's listener from another's.
  function findListeners() {
    leftovers.listeners = leftovers.listeners.filter(({ target, signal }) => isAlive(target) && !signal?.aborted);
    return leftovers.listeners.map(({ target, type, callback, capture, caller }) => ({
      name: `a ${type} listener was left\n${target.constructor.name} ${caller}`,
      undo: () => target.removeEventListener(type, callback, capture),
    }));
  }

  function findRunningCode() {
    const observing = [...leftovers.observers.values()].some(targets => [...targets].some(isAlive));
    leftovers.observers.clear();
    performance.clearResourceTimings();
    const [timer] = leftovers.timers.values();
    return observing
      ? 'an observer was left'
      : timer
        ? `a timer was left: ${timer.set}(${String(timer.callback).replace(/\s+/g, ' ').slice(0, 80)})`
        : storygen.pending.size > 0
          ? 'a handler or a call never ended'
          : document.fullscreenElement
            ? 'the page is in full screen'
            : (storygen.modules.reset() ?? storygen.scripts.reset());
  }

  function readMarkup() {
    // Adding and removing a class or a style leaves the attribute behind, empty.
    return document.documentElement.outerHTML.replace(/ (class|style)=""|<!--.*?-->/g, '');
  }

  function findChangedMarkup() {
    return readMarkup() !== first.markup || document.adoptedStyleSheets.length !== first.sheets
      ? 'the document changed outside the canvas'
      : null;
  }
})();
