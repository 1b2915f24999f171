// Notices logged errors and missing assets on a warm page, and tells which assets are still on their way.
(() => {
  'use strict';

  const isOwn = url => url?.startsWith(`${location.origin}/`);
  const short = url => url.slice(location.origin.length);
  const sheets = new WeakMap();
  const probes = new Map();
  let [logged, missing, missingFromStart] = [[], [], null];

  storygen.watchConsoleErrors = (isWanted, report) =>
    (console.error = new Proxy(console.error, {
      apply(target, self, args) {
        if (isWanted()) {
          report(args.map(describe).join(' ').slice(0, 2000));
        }
        return Reflect.apply(target, self, args);
      },
    }));

  storygen.watchConsoleErrors(
    () => missingFromStart && logged.length < 100,
    text => logged.push(text),
  );

  function describe(value) {
    try {
      return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
    } catch {
      return Object.prototype.toString.call(value);
    }
  }

  const loads = new PerformanceObserver(list => list.getEntries().forEach(note));
  loads.observe({ type: 'resource' });

  function note({ name, initiatorType, responseStatus }) {
    if (
      responseStatus === 404 &&
      isOwn(name) &&
      ['img', 'image', 'input', 'css', 'link', 'script', 'other'].includes(initiatorType)
    ) {
      missing.push(short(name));

      // A document asks only once for a font, so the next run would not notice.
      if (missingFromStart && initiatorType !== 'img') {
        storygen.leftovers.newDocument ??= `${short(name)} was not found`;
      }
    }
  }

  // What the page's own stylesheets lack is missing for every run. What single rules ask for depends on the run.
  storygen.onAttach.push(() => {
    loads.takeRecords().forEach(note);
    missingFromStart = missing.splice(0);
  });

  storygen.takeFindings = () => {
    if (!missingFromStart) {
      return { loading: [], missing: [], logged: [] };
    }

    const loading = [...loadingImages(), ...loadingSheets(), ...loadingFonts()].map(url => [
      `asset ${url}`,
      `the asset ${url}`,
    ]);
    loads.takeRecords().forEach(note);
    return { loading, missing: [...missingFromStart, ...missing.splice(0)], logged: logged.splice(0) };
  };

  // Nothing tells when a background has loaded, or makes a lazy image load, so those are asked for as plain images.
  function loadingImages() {
    const images = [...document.images].filter(image => !image.complete && isOwn(image.currentSrc || image.src));
    const wanted = [
      ...images.filter(image => image.loading === 'lazy').map(image => image.src),
      ...[...document.querySelectorAll('[style*="url("]')].flatMap(element =>
        urlsIn(element.style.cssText, document.baseURI),
      ),
      ...[...document.styleSheets]
        .flatMap(sheet => read(sheet).images)
        .filter(({ selector }) => isUsed(selector))
        .flatMap(({ urls }) => urls),
    ];
    wanted.filter(url => !probes.has(url)).forEach(url => probes.set(url, Object.assign(new Image(), { src: url })));
    return [...images.filter(image => image.loading !== 'lazy'), ...probes.values()]
      .filter(image => !image.complete)
      .map(image => short(image.currentSrc || image.src));
  }

  function loadingSheets() {
    const isWanted = link =>
      !link.sheet && !link.disabled && isOwn(link.href) && performance.getEntriesByName(link.href).length === 0;
    return [...document.querySelectorAll('link[rel=stylesheet]')]
      .filter(isWanted)
      .map(link => short(link.href))
      .filter(url => !missingFromStart.includes(url));
  }

  function loadingFonts() {
    // A font is asked for when text is laid out.
    const hasFonts = [...document.styleSheets].some(sheet => read(sheet).hasFonts);
    return hasFonts && document.body.offsetWidth >= 0
      ? [...document.fonts].filter(font => font.status === 'loading').map(font => font.family)
      : [];
  }

  function isUsed(selector) {
    try {
      return document.querySelector(selector.replace(/::?(before|after)/g, '')) !== null;
    } catch {
      return false;
    }
  }

  function urlsIn(css, base) {
    return [...css.matchAll(/url\("((?!data:|#)[^"]+)"\)/g)].map(([, url]) => URL.parse(url, base)?.href).filter(isOwn);
  }

  function read(sheet) {
    if (!sheets.has(sheet)) {
      const found = { images: [], hasFonts: false };
      collect(sheet, found);
      sheets.set(sheet, found);
    }
    return sheets.get(sheet);
  }

  function collect(parent, found, base = parent.href ?? document.baseURI) {
    for (const rule of isOwn(base) ? parent.cssRules : []) {
      const urls =
        rule instanceof CSSFontFaceRule
          ? urlsIn(rule.cssText, base)
          : rule.selectorText && rule.style.backgroundImage
            ? urlsIn(rule.style.backgroundImage, base)
            : [];
      if (urls.length > 0 && rule.selectorText) {
        found.images.push({ selector: rule.selectorText, urls });
      }
      found.hasFonts ||= urls.length > 0 && !rule.selectorText;
      if (rule.styleSheet) {
        collect(rule.styleSheet, found);
      } else if (rule.cssRules && !rule.selectorText) {
        collect(rule, found, base);
      }
    }
  }

  storygen.forgetFindings = () => {
    loads.takeRecords();
    [logged, missing] = [[], []];
    probes.clear();
  };
})();
