// Starts Blazor, notes which calls over its connection are unfinished, and keeps the page on the story.
(() => {
  'use strict';

  const aDay = 24 * 60 * 60 * 1000;
  const pending = new Map();
  const imports = new Map();
  const earlyErrors = [];
  let server = null;
  let seesCalls = false;

  const storygen = {
    aDay,
    pending,
    home: location.href,
    isHurrying: false,
    onAttach: [],

    // A page that serves many runs replaces this.
    modules: { addressFor: specifier => specifier },

    start(stageId) {
      storygen.started = Blazor.start({
        enableClassicInitializers: true,
        ssr: { disableDomPreservation: true, circuitInactivityTimeoutMs: aDay },
        circuit: {
          reconnectionHandler: { onConnectionDown() {}, onConnectionUp() {} },
          configureSignalR: builder => storygen.connect(builder, `_blazor?stage=${stageId}`),
        },
      });
    },

    connect(builder, url) {
      const [webSockets, warnings] = [1, 3];
      builder
        .withUrl(url, { skipNegotiation: true, transport: webSockets })
        .withServerTimeout(aDay)
        .withKeepAliveInterval(aDay)
        .configureLogging(warnings);
      const build = builder.build.bind(builder);
      builder.build = () => (storygen.connection = watch(build()));
    },

    async whenLoaded() {
      await storygen.started;
      if (document.readyState !== 'complete') {
        await new Promise(resolve => addEventListener('load', resolve, { once: true }));
      }
    },

    attach(stage) {
      server = stage;
      keepOnStory();
      storygen.history.connect(stage);
      storygen.onAttach.forEach(callback => callback());
      return { error: earlyErrors[0], seesCalls };
    },

    prepare(url, layout, language) {
      storygen.showUrl((storygen.home = url));
      document.body.dataset.layout = layout;
      document.documentElement.lang = language;
      storygen.rememberMarkup();
    },

    showUrl: url => history.replaceState(null, '', url),

    async ping() {
      // Calls that came in the same packet answer first.
      await null;
      await null;
      for (const { promise } of imports.values()) {
        await promise;
      }
      for (const load of storygen.scripts.ownLoads()) {
        await load;
      }
      const { loading, missing, logged } = storygen.takeFindings();
      return { pending: [...pending, ...loading, ...storygen.scripts.pending()], missing, logged };
    },
  };
  Object.defineProperty(window, 'storygen', { value: storygen });

  // The last document's timers and unload handlers may have stored more after its reset.
  if (navigator.webdriver && location.pathname.startsWith('/_storygen/stage/')) {
    localStorage.clear();
    sessionStorage.clear();
    window.name = '';
    document.cookie
      .split('; ')
      .filter(Boolean)
      .forEach(cookie => (document.cookie = `${cookie.split('=')[0]}=; path=/; max-age=0`));
  }

  function watch(connection) {
    const send = connection.send.bind(connection);
    const on = connection.on.bind(connection);

    connection.send = (method, ...args) => {
      const id = String(args[0]);
      if (method === 'EndInvokeJSFromDotNet') {
        pending.delete(`js ${id}`);
        imports.get(id)?.resolve();
        imports.delete(id);
      } else if (method === 'BeginInvokeDotNetFromJS' && args[0]) {
        const event = args[2] === 'DispatchEventAsync' && /"eventName":"([^"]+)"/.exec(args[4])?.[1];
        pending.set(
          `dotnet ${id}`,
          event
            ? `a ${event} handler`
            : args[2] === 'NotifyChange'
              ? "a file input's handler"
              : `JavaScript's call of ${args[2]}`,
        );
      }
      return send(method, ...args);
    };

    connection.on = (method, handler) =>
      on(method, (...args) => {
        const id = String(args[0]);
        seesCalls ||= method === 'JS.BeginInvokeJS';
        if (method === 'JS.EndInvokeDotNet') {
          pending.delete(`dotnet ${id}`);
        } else if (method === 'JS.BeginInvokeJS' && args[0] && !args[1].startsWith('storygen.')) {
          pending.set(`js ${id}`, `the JS call ${args[1]}`);
          if (args[1] === 'import') {
            imports.set(id, Promise.withResolvers());
            const [specifier, ...rest] = JSON.parse(args[2]) ?? [];
            args[2] = JSON.stringify([storygen.modules.addressFor(specifier), ...rest]);
          }
        }
        return handler(...args);
      });
    return connection;
  }

  function report(error) {
    const message = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    if (storygen.isHurrying) {
      storygen.leftovers.newDocument ??= 'a timer was left, and failed';
    } else if (server) {
      server.invokeMethodAsync('OnScriptError', message, error?.stack ?? null).catch(() => {});
    } else {
      earlyErrors.push(error?.stack ?? message);
    }
  }

  const explain = message =>
    message === 'Script error.'
      ? `${message} The browser hides the errors of another site's script, unless its element has the attribute crossorigin.`
      : message;

  // The browser raises the ResizeObserver notice as an error event, though nothing threw.
  addEventListener(
    'error',
    event => event.message?.startsWith('ResizeObserver loop') || report(event.error ?? explain(event.message)),
  );
  addEventListener('unhandledrejection', event => report(event.reason));

  function keepOnStory() {
    const leave = (event, url, isLink) => {
      event.preventDefault();
      if (!isLink || !storygen.history.follow(url)) {
        server
          .invokeMethodAsync('OnNavigate', url, isLink, ['replace', 'reload'].includes(event.navigationType))
          .catch(() => {});
      }
    };

    addEventListener('click', event => {
      const link = event.composedPath().find(node => node.matches?.('a[href], area[href]'));
      const href = link?.getAttribute('href');
      if (link && !event.defaultPrevented && !link.hasAttribute('download') && !/^\s*javascript:/i.test(href)) {
        leave(event, URL.parse(href, document.baseURI)?.href ?? href, true);
      }
    });

    // Scripts that set location, plain forms, and clicks that never bubbled.
    window.navigation?.addEventListener('navigate', event => {
      if (event.cancelable && !event.destination.sameDocument && event.downloadRequest === null) {
        leave(event, event.destination.url, false);
      }
    });
  }
})();
