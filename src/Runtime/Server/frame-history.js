// A frame shares its history with the page around it, so in a tool's frame the entries are kept in a list instead.
// The same serves a browser that cannot list its own.
(() => {
  'use strict';

  if (window === parent && window.navigation) {
    return;
  }

  const { replaceState } = History.prototype;
  let entries = [null];
  let index = 0;

  const here = () => [history.state, '', location.href];

  Object.defineProperty(History.prototype, 'length', { get: () => entries.length });
  Object.assign(History.prototype, {
    pushState(...args) {
      const left = here();
      replaceState.apply(this, args);
      entries = [...entries.slice(0, index++), left, null];
    },

    go(delta) {
      const target = index + Number(delta);
      if (target !== index && target in entries) {
        queueMicrotask(() => {
          [entries[index], index] = [here(), target];
          replaceState.apply(history, entries[index]);
          dispatchEvent(new PopStateEvent('popstate', { state: history.state }));
        });
      }
    },

    back: () => history.go(-1),
    forward: () => history.go(1),
  });

  storygen.frameHistory = {
    position: () => ({ index, count: entries.length }),
    reset() {
      [entries, index] = [[null], 0];
    },
  };
})();
