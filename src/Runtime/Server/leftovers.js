// Notices what scripts leave running or stored. A library would go on believing that it is set up if that were removed,
// so a page with leftovers is loaded again, unless DecoratorTraces.cs has seen them come back.
(() => {
  'use strict';

  const leftovers = (storygen.leftovers = {
    listeners: [],
    observers: new Map(),
    timers: new Map(),
    newDocument: null,
    newContext: null,
  });
  let watching = false;
  let requests = 0;
  storygen.onAttach.push(() => (watching = true));

  function wrap(owner, name, around) {
    const original = owner?.[name];
    if (typeof original === 'function') {
      owner[name] = new Proxy(original, {
        apply: (target, self, args) =>
          watching
            ? around(() => Reflect.apply(target, self, args), self ?? window, args)
            : Reflect.apply(target, self, args),
      });
    }
  }

  function flag(need, reason, owner, ...names) {
    names.forEach(name =>
      wrap(owner, name, call => {
        leftovers[need] ??= reason;
        return call();
      }),
    );
  }

  // Blazor and Playwright install their listeners once, at first use, for every run.
  function callerOutsideFramework() {
    const stack = new Error().stack;
    const caller = stack.split('\n').find(frame => /\d:\d/.test(frame) && !frame.includes('/_storygen/')) ?? 'unknown';
    return caller.includes('/_framework/blazor.') || /new InjectedScript|^_?InjectedScript@/m.test(stack)
      ? null
      : caller.replace(/[?&]storygen-run=\d+/, '');
  }

  const outlivesRun = target =>
    target instanceof Node
      ? target.isConnected && !document.getElementById('storybook-root')?.contains(target.parentNode)
      : target === window ||
        /^(VisualViewport|Navigation|MediaQueryList|MediaDevices|FontFaceSet|Screen|ScreenOrientation|SpeechSynthesis|NetworkInformation|PermissionStatus|ServiceWorkerContainer|CookieStore)$/.test(
          target.constructor?.name,
        );
  const captures = options => Boolean(typeof options === 'object' ? options?.capture : options);
  const indexOfListener = (target, [type, callback, options]) =>
    leftovers.listeners.findIndex(
      known =>
        known.target === target &&
        known.type === type &&
        known.callback === callback &&
        known.capture === captures(options),
    );

  wrap(EventTarget.prototype, 'addEventListener', (call, target, args) => {
    const caller = outlivesRun(target) && indexOfListener(target, args) < 0 && callerOutsideFramework();
    if (caller) {
      const [type, callback, options] = args;
      leftovers.listeners.push({ target, type, callback, capture: captures(options), signal: options?.signal, caller });
    }
    return call();
  });
  wrap(EventTarget.prototype, 'removeEventListener', (call, target, args) => {
    const index = indexOfListener(target, args);
    if (index >= 0) {
      leftovers.listeners.splice(index, 1);
    }
    return call();
  });

  for (const { prototype } of [MutationObserver, ResizeObserver, IntersectionObserver]) {
    wrap(prototype, 'observe', (call, observer, [target]) => {
      if (outlivesRun(target) && callerOutsideFramework()) {
        leftovers.observers.set(observer, (leftovers.observers.get(observer) ?? new Set()).add(target));
      }
      return call();
    });
    wrap(
      prototype,
      'unobserve',
      (call, observer, [target]) => (leftovers.observers.get(observer)?.delete(target), call()),
    );
    wrap(prototype, 'disconnect', (call, observer) => (leftovers.observers.delete(observer), call()));
  }

  for (const [set, clear, kind] of [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
    ['requestIdleCallback', 'cancelIdleCallback', 'idle'],
  ]) {
    wrap(window, set, (call, _, args) => {
      const [callback, delay, ...extra] = args;
      const runsOnce = typeof callback === 'function' && set !== 'setInterval';
      if (runsOnce) {
        args[0] = (...given) => (leftovers.timers.delete(`${kind} ${id}`), callback(...given));
      }
      // SignalR sets its two timers again at each message, to the day that stage.js gives it.
      const id = call();
      if (!(Math.abs(delay - storygen.aDay) < 60_000)) {
        const runNow = () => (window[clear](id), callback(...(kind === 'timer' ? extra : [performance.now()])));
        leftovers.timers.set(`${kind} ${id}`, { set, callback, runNow: runsOnce && kind !== 'idle' ? runNow : null });
      }
      return id;
    });
    wrap(window, clear, (call, _, [id]) => (leftovers.timers.delete(`${kind} ${id}`), call()));
  }

  function trackRequest() {
    const id = `request ${++requests}`;
    storygen.pending.set(id, "a script's request");
    return () => storygen.pending.delete(id);
  }

  wrap(window, 'fetch', call => call().finally(trackRequest()));
  wrap(XMLHttpRequest.prototype, 'send', (call, request) => {
    request.addEventListener('loadend', trackRequest());
    return call();
  });

  for (const name of [
    'WebSocket',
    'EventSource',
    'Worker',
    'SharedWorker',
    'BroadcastChannel',
    'RTCPeerConnection',
    'AudioContext',
    'PerformanceObserver',
  ].filter(known => known in window)) {
    window[name] = new Proxy(window[name], {
      construct(target, args, newTarget) {
        leftovers.newDocument ??= watching ? `a ${name} was opened` : null;
        return Reflect.construct(target, args, newTarget);
      },
    });
  }

  flag('newDocument', 'a custom element was defined', CustomElementRegistry.prototype, 'define');
  flag('newDocument', 'a stylesheet was edited', CSSStyleSheet.prototype, 'insertRule', 'deleteRule');
  flag('newDocument', 'a media query has a listener', MediaQueryList.prototype, 'addListener');
  flag('newDocument', 'a font was added', window.FontFaceSet?.prototype, 'add');
  flag('newDocument', 'a CSS property was registered', CSS, 'registerProperty');
  flag('newDocument', 'a Trusted Types policy was made', window.TrustedTypePolicyFactory?.prototype, 'createPolicy');
  flag('newDocument', 'the position is being watched', window.Geolocation?.prototype, 'watchPosition');
  storygen.onAttach.push(() =>
    flag('newDocument', 'an event was registered with Blazor', Blazor, 'registerCustomEventType', 'addEventListener'),
  );
  flag('newContext', 'IndexedDB was opened', IDBFactory.prototype, 'open');
  flag('newContext', 'a cache was opened', window.CacheStorage?.prototype, 'open');
  flag('newContext', 'a service worker was registered', window.ServiceWorkerContainer?.prototype, 'register');
  flag('newContext', 'the private file system was opened', window.StorageManager?.prototype, 'getDirectory');
  flag('newContext', 'a cookie was set', window.CookieStore?.prototype, 'set');

  // A cookie for another path would not show in document.cookie.
  const cookie = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie');
  Object.defineProperty(Document.prototype, 'cookie', {
    ...cookie,
    set(value) {
      leftovers.newContext ??= watching ? 'a cookie was set' : null;
      cookie.set.call(this, value);
    },
  });
})();
