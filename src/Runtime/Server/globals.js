// Compares the page's globals and built-ins with what they were before the first run.
(() => {
  'use strict';

  // Reading every global would make the browser build a thousand constructors, so of the hidden ones only these are
  // compared.
  const oftenStubbed = [
    'Date',
    'Intl',
    'Promise',
    'WebSocket',
    'XMLHttpRequest',
    'Notification',
    'IntersectionObserver',
    'ResizeObserver',
    'MutationObserver',
    'Audio',
    'Image',
    'URL',
  ];
  const owners = {
    window,
    document,
    navigator,
    console,
    Math,
    Date,
    JSON,
    URL,
    history,
    'navigator.clipboard': navigator.clipboard ?? {},
  };
  for (const type of [
    Object,
    Array,
    String,
    Date,
    EventTarget,
    Node,
    Element,
    HTMLElement,
    HTMLMediaElement,
    HTMLCanvasElement,
    Storage,
  ]) {
    owners[`${type.name}.prototype`] = type.prototype;
  }
  const handlers = [window, document].flatMap(owner => {
    const names = [];
    for (const name in owner) {
      names.push(name);
    }
    return names.filter(name => name.startsWith('on')).map(name => [owner, name]);
  });

  let first;

  storygen.onAttach.push(() => {
    Object.assign(owners, { 'document.body': document.body, 'document.documentElement': document.documentElement });
    first = readGlobals();
  });

  storygen.globals = { findAdded, findChanged };

  function ownNames(owner) {
    return Object.getOwnPropertyNames(owner).filter(name => owner !== window || !/^(__playwright|__pw)/.test(name));
  }

  // Each check reads its property directly, since there are more than a thousand and every run pays for them.
  function readGlobals() {
    const checks = handlers.map(([owner, name]) => ({ label: name, owner, name, value: owner[name] }));
    const sizes = Object.entries(owners).map(([path, owner]) => {
      const names = ownNames(owner);
      for (const name of owner === window ? [...Object.keys(window), ...oftenStubbed] : names) {
        const property = !/^(__playwright|__pw|_blazor)/.test(name) && Object.getOwnPropertyDescriptor(owner, name);
        if (property && 'value' in property) {
          checks.push({ label: `${path}.${name}`, owner, name, value: property.value });
        } else if (property && owner === window && !name.startsWith('on')) {
          checks.push({ label: `${path}.${name}`, owner, name, getter: property.get });
        }
      }
      return { path, owner, names: new Set(names), count: Object.getOwnPropertyNames(owner).length };
    });
    return { checks, sizes };
  }

  function findAdded() {
    return first.sizes.flatMap(known => {
      const { path, owner } = known;
      const count = Object.getOwnPropertyNames(owner).length;
      const added = count === known.count ? [] : ownNames(owner).filter(name => !known.names.has(name));
      known.count = count - added.length;
      return added.map(name => ({
        name: `${path}.${name} was added`,
        undo: Object.getOwnPropertyDescriptor(owner, name).configurable && (() => delete owner[name]),
      }));
    });
  }

  function findChanged() {
    const changed = first.checks.find(({ owner, name, value, getter }) =>
      getter ? Object.getOwnPropertyDescriptor(owner, name)?.get !== getter : !Object.is(owner[name], value),
    );
    return changed ? `${changed.label} was changed` : null;
  }
})();
