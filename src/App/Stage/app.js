// Watches a page that the app itself serves: whether all its interactive parts are live, and what it still waits for.
(() => {
  'use strict';

  const { pending } = storygen;
  const later = setTimeout.bind(window);
  let [count, navigations, leftAt, awaitsContent, isNavigating, isInteractive, isStandalone] = [
    0,
    0,
    -Infinity,
    false,
    false,
    false,
    false,
  ];

  // Blazor's script names itself just before it decides whether to start, which is the moment to take that over.
  Object.defineProperty(window, 'Blazor', {
    configurable: true,
    set(blazor) {
      Object.defineProperty(window, 'Blazor', { value: blazor, writable: true, configurable: true, enumerable: true });
      const script = document.currentScript;
      isStandalone = script.src.includes('blazor.webassembly');
      if (!isStandalone) {
        const startsItself = script.getAttribute('autostart') !== 'false';
        script.setAttribute('autostart', 'false');
        queueMicrotask(() => takeOver(blazor, startsItself));
      }
      queueMicrotask(watchWebAssembly);
    },
  });

  function takeOver(blazor, startsItself) {
    const { start } = blazor;
    blazor.start = (options = {}) => {
      const configureSignalR = builder => {
        (options.circuit ?? options).configureSignalR?.(builder);
        storygen.connect(builder, builder.url);
      };
      const started = start({ ...options, configureSignalR, circuit: { ...options.circuit, configureSignalR } });
      blazor.addEventListener?.(
        'enhancednavigationstart',
        () => (navigations++, (awaitsContent = isNavigating = true)),
      );
      blazor.addEventListener?.('enhancedload', () => (awaitsContent = false));
      blazor.addEventListener?.('enhancednavigationend', () => (awaitsContent = isNavigating = false));
      return started;
    };
    if (startsItself) {
      blazor.start();
    }
  }

  function track(promise, name) {
    const id = `script ${++count}`;
    pending.set(id, name);

    // A moment longer, for what is chained to it.
    const end = () => later(() => pending.delete(id));
    promise.then(end, end);
  }

  function watchCalls(owner, method, name, counts = () => true) {
    const original = owner[method];
    owner[method] = function (...args) {
      const before = pending.size;
      const promise = original.apply(this, args);
      if (counts(before, this, ...args)) {
        track(promise, name);
      }
      return promise;
    };
  }

  // The server knows more about the pages that it streams, and an Auto page does not wait for WebAssembly's files.
  const isOfPage = url => !isNavigating && !String(url).includes('_framework/');
  watchCalls(window, 'fetch', "a script's request", (_, __, request) => isOfPage(request?.url ?? request));
  watchCalls(ReadableStreamDefaultReader.prototype, 'read', "a script's request", () => !isNavigating);
  ['arrayBuffer', 'json', 'text'].forEach(method =>
    watchCalls(Response.prototype, method, "a script's request", (_, response) => isOfPage(response.url)),
  );

  // Nothing tells of WebAssembly's lifecycle methods, but they wait for requests and timers.
  function watchWebAssembly() {
    watchCalls(
      DotNet.DotNetObject.prototype,
      'invokeMethodAsync',
      'a handler in WebAssembly',
      before => pending.size === before,
    );
    const cancel = clearTimeout.bind(window);
    window.clearTimeout = id => (pending.delete(`timer ${id}`), cancel(id));
    window.setTimeout = (callback, delay = 0, ...rest) => {
      if (typeof callback !== 'function' || delay > 2000 || !new Error().stack.includes('/_framework/dotnet.')) {
        return later(callback, delay, ...rest);
      }
      const id = later(() => (pending.delete(`timer ${id}`), callback(...rest)), delay);
      pending.set(`timer ${id}`, 'a delay in WebAssembly');
      return id;
    };
  }

  window.navigation?.addEventListener('navigate', ({ destination, downloadRequest }) => {
    navigations++;
    if (!destination.sameDocument && downloadRequest === null && destination.url.startsWith(`${location.origin}/`)) {
      leftAt = performance.now();
    }
  });

  // A component's marker stays until its first interactive render, which leaves only "!".
  function isLive() {
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    let [waits, hasRendered] = [false, false];
    while (comments.nextNode()) {
      waits ||= /^bl-root$|^\s*Blazor:\{.*"type":/.test(comments.currentNode.data);
      hasRendered ||= comments.currentNode.data === '!';
    }
    isInteractive = waits || hasRendered;
    return !waits && (hasRendered || !isStandalone);
  }

  // Falsy until the page is ready to be used, or has content and is still arriving. A navigation that has brought no
  // new document within a second, such as a download, never will.
  storygen.look = () => {
    const isArriving = document.readyState === 'loading' || isNavigating;
    const isLoaded = isArriving ? 'Blazor' in window : document.readyState === 'complete' && isLive();
    const images = [...document.images]
      .filter(image => !image.complete && image.loading !== 'lazy')
      .map(image => [`asset ${image.src}`, 'an image']);
    return (
      isLoaded &&
      !awaitsContent &&
      performance.now() - leftAt > 1000 &&
      JSON.stringify({
        stamp: `${performance.timeOrigin} ${navigations}`,
        isArriving,
        isInteractive: isInteractive || isArriving,
        hasCircuit: storygen.connection?.state === 'Connected',
        pending: [...pending, ...images, ...storygen.scripts.pending()],
      })
    );
  };
})();
