// Gives each run its own instance of a module that .NET imports, by adding to its address. ModuleInstances.cs answers
// those.
(() => {
  'use strict';

  // A document never lets go of an instance.
  const mostBytes = 32e6;
  const shared = new Set();
  const own = new Set();
  let [run, bytes, sharesState, isOn] = [0, 0, false, false];

  const loads = new PerformanceObserver(list => list.getEntries().forEach(note));
  loads.observe({ type: 'resource' });

  function note({ name, initiatorType, decodedBodySize }) {
    if (own.has(name)) {
      bytes += decodedBodySize;
    } else if (!isOn || initiatorType === 'script') {
      shared.add(name);
      sharesState = true;
    }
  }

  storygen.onAttach.push(() => {
    loads.takeRecords().forEach(note);
    [sharesState, isOn] = [false, true];
  });

  // As Blazor and the browser resolve it. Null for a name that only an import map gives a meaning, and for other sites.
  function resolve(specifier) {
    const base = specifier.startsWith('./') ? document.baseURI : `${location.origin}/_framework/`;
    const url = /^(\.{0,2}\/|http:)/.test(specifier) ? URL.parse(specifier, base) : null;
    return url?.origin === location.origin && /^(?!\/_framework\/).*\.m?js$/.test(url.pathname) && !url.hash
      ? url
      : null;
  }

  const isMapped = url =>
    [...document.querySelectorAll('script[type=importmap]')].some(map =>
      map.text.includes(url.pathname.split('/').pop()),
    );

  storygen.modules = {
    addressFor(specifier) {
      const url =
        isOn && window[Symbol.for('storygen.modules')] && typeof specifier === 'string' ? resolve(specifier) : null;
      if (!url || shared.has(url.href) || isMapped(url)) {
        sharesState = true;
        return specifier;
      }
      const address = `${url.href}${url.href.includes('?') ? '&' : '?'}storygen-run=${run}`;
      own.add(address);
      return address;
    },

    // Returns why the document cannot serve another run, if it cannot.
    reset() {
      loads.takeRecords().forEach(note);
      run++;
      return sharesState
        ? 'a script or a JS module with imports was loaded, and keeps its state'
        : bytes > mostBytes
          ? 'its JS modules have filled its memory'
          : null;
    },
  };
})();
