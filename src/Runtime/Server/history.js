// Keeps the browser's history and the story's NavigationManager in step, as Blazor's own script does for an app.
(() => {
  'use strict';

  const later = setTimeout.bind(window);
  const cancel = clearTimeout.bind(window);
  const position =
    storygen.frameHistory?.position ??
    (() => {
      const entries = navigation.entries().filter(entry => entry.sameDocument);
      return { index: entries.indexOf(navigation.currentEntry), count: entries.length };
    });

  let server = null;
  let isLocked = false;
  let hasGrown = false;
  let shownFromServer = 0;
  let index = 0;
  let question = 0;
  let move = null;

  storygen.history = {
    connect(stage) {
      server = stage;
      index = position().index;
    },

    lock(value) {
      isLocked = value;
    },

    show({ url, state, replace }) {
      shownFromServer++;
      save(url, state, replace);
    },

    // A link's entry is there at once, unless the server has to be asked first.
    follow(url) {
      const isFree = !isLocked && url.startsWith(`${location.origin}/`);
      if (isFree) {
        save(url, null, false);
        arrive(url, null, true);
      }
      return isFree;
    },

    // For a page that has to stay at its own address.
    hidesAddress: false,

    // Returns whether the browser has entries to forget.
    async reset() {
      question++;
      await move?.ended;
      const hadGrown = hasGrown;
      [isLocked, hasGrown, shownFromServer, index] = [false, false, 0, 0];
      storygen.frameHistory?.reset();
      return hadGrown;
    },
  };

  function save(url, state, replace) {
    question++;
    history[replace ? 'replaceState' : 'pushState'](
      { userState: state ?? undefined, storyUrl: url },
      '',
      storygen.history.hidesAddress ? null : url,
    );
  }

  function arrive(url, state, isLink) {
    server.invokeMethodAsync('OnArrived', url, state, isLink, shownFromServer).catch(() => {});
  }

  const { pushState, go } = History.prototype;
  Object.assign(History.prototype, {
    pushState(...args) {
      pushState.apply(this, args);
      [hasGrown, index] = [true, position().index];
    },

    go(delta) {
      expectMove(Number(delta), false);
      go.call(this, delta);
    },

    back: () => history.go(-1),
    forward: () => history.go(1),
  });

  // The browser moves in its own time. A move that only concerns a frame in the story raises no event here.
  function expectMove(delta, isOwn) {
    const { index: from, count } = position();
    if (delta !== 0 && from + delta >= 0 && from + delta < count) {
      move?.end();
      const { promise, resolve } = Promise.withResolvers();
      const timer = later(() => move.end(), 2000);
      move = { isOwn, ended: promise, end: () => (cancel(timer), (move = null), resolve()) };
    }
  }

  function moveQuietly(delta) {
    expectMove(delta, true);
    go.call(history, delta);
    return move?.ended;
  }

  addEventListener('popstate', async () => {
    const [isOwn, delta] = [move?.isOwn, position().index - index];
    index += delta;
    move?.end();
    if (isOwn || !server) {
      return;
    }

    const url = storygen.history.hidesAddress ? (history.state?.storyUrl ?? storygen.home) : location.href;
    const state = history.state?.userState ?? null;
    const asked = ++question;
    if (isLocked && delta !== 0) {
      // The move is undone while the handlers decide, since they may navigate themselves.
      await moveQuietly(-delta);
      if (!(await server.invokeMethodAsync('OnLeaving', url, state).catch(() => false)) || asked !== question) {
        return;
      }
      await moveQuietly(delta);
    }
    arrive(url, state, false);
  });

  // The page is not idle while it is between two entries.
  const { ping } = storygen;
  storygen.ping = async (...args) => {
    let pulse = await ping(...args);
    while (move) {
      await move.ended;
      pulse = await ping(...args);
    }
    return pulse;
  };
})();
