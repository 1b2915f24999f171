// Added to a story's page when a person's browser shows it, in a tool's frame or alone.
(() => {
  'use strict';

  const { requests, log, canvas, hasEndpoints } = document.currentScript.dataset;
  const isAlone = window === parent;

  // No Playwright routes this page's requests, so they are sent to the mocks from here.
  function throughMocks(address) {
    const url = new URL(address, document.baseURI);

    // The app's own endpoints need the browser's cookies.
    const isPlumbing =
      url.origin === location.origin &&
      (hasEndpoints === 'True' || /^\/_(framework|content|blazor|storygen)\b/.test(url.pathname));
    return isPlumbing || !url.protocol.startsWith('http') ? null : `${requests}?url=${encodeURIComponent(url)}`;
  }

  const { fetch } = window;
  window.fetch = async (input, options) => {
    const request = new Request(input, options);
    const { method, headers, signal } = request;
    const url = headers.get('accept')?.includes('blazor-enhanced-nav') ? null : throughMocks(request.url);
    return url
      ? fetch(url, { method, headers, signal, body: ['GET', 'HEAD'].includes(method) ? null : await request.blob() })
      : fetch(request);
  };

  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method, url, ...rest) {
    return open.call(this, method, throughMocks(url) ?? url, ...rest);
  };

  // Nor does Playwright listen to its console, and a statically rendered page has no circuit to tell of errors over.
  if (log) {
    let room = 100;
    storygen.watchConsoleErrors(
      () => room-- > 0,
      text => fetch(log, { method: 'POST', body: text }).catch(() => {}),
    );
  }

  // A tool shows errors beside its frame.
  storygen.showError = text => {
    if (isAlone) {
      const alert = Object.assign(document.createElement('pre'), { role: 'alert', textContent: text });
      alert.style.cssText =
        'margin:0;padding:1rem;white-space:pre-wrap;font:13px/1.5 monospace;color:#8c1d18;background:#fdecea';
      document.getElementById('storybook-root').style.display = 'none';
      document.body.prepend(alert);
    } else {
      document.head.append(
        Object.assign(document.createElement('style'), {
          textContent: '#storybook-root > pre[role=alert] { display: none }',
        }),
      );
    }
  };

  if (isAlone) {
    // The story's route would not survive a reload.
    storygen.showUrl = () => {};
    Object.assign(storygen.history ?? {}, { hidesAddress: true });
    return;
  }

  // For the reset between stories: the focus is the tool's, which a focusable body is spared.
  document.body.tabIndex = -1;

  const backdrop = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, backdrop];
  addEventListener('message', ({ source, data }) => {
    if (source === parent && typeof data?.background === 'string') {
      backdrop.replaceSync(
        CSS.supports('color', data.background) ? `html, body { background: ${data.background} !important }` : '',
      );
    }
  });

  const root = document.querySelector(canvas);
  const report = () => parent.postMessage({ storyHeight: root.scrollHeight }, '*');
  new ResizeObserver(report).observe(root);
  report();
})();
