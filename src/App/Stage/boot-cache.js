// Keeps WebAssembly's files from run to run, since Playwright turns the browser's own cache off while it routes
// requests.
(() => {
  'use strict';

  // A person's browser has its cache, and would keep these on disk for good.
  if (!navigator.webdriver || !window.caches) {
    return;
  }

  const download = fetch.bind(window);
  const open = caches.open.bind(caches);
  let opened;

  // Only what is asked for by its hash, so a kept file cannot be stale.
  window.fetch = (request, options) =>
    options?.integrity && typeof request === 'string' && request.includes('_framework/')
      ? fetchOnce(request, options)
      : download(request, options);

  async function fetchOnce(url, options) {
    const [cache, key] = [await (opened ??= open('storygen')), `/${encodeURIComponent(options.integrity)}`];
    const kept = await cache.match(key);
    if (kept) {
      return kept;
    }

    const response = await download(url, options);
    if (response.ok) {
      await cache.put(key, response.clone()).catch(() => {});
    }
    return response;
  }
})();
