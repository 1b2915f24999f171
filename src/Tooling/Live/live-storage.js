// All of a person's frames share one storage, so a story that declares what is stored gets a storage of its own.
(() => {
  'use strict';

  // The frame's name is what lasts from one document of a statically rendered story to the next.
  const mark = `${document.currentScript.src} `;
  const kept = window.name.startsWith(mark) ? JSON.parse(window.name.slice(mark.length)) : [];
  const keep = () => void (window.name = mark + JSON.stringify(stores.map(items => [...items])));

  const stores = ['localStorage', 'sessionStorage'].map((name, index) => {
    const items = new Map(kept[index]);
    const members = Object.setPrototypeOf(
      {
        get length() {
          return items.size;
        },
        key: position => [...items.keys()][position] ?? null,
        getItem: key => items.get(String(key)) ?? null,
        setItem: (key, value) => (items.set(String(key), String(value)), keep()),
        removeItem: key => (items.delete(String(key)), keep()),
        clear: () => (items.clear(), keep()),
      },
      Storage.prototype,
    );
    const storage = new Proxy(Object.create(members), {
      get: (_, key) => (key in members ? members[key] : items.get(key)),
      set: (_, key, value) => (members.setItem(key, value), true),
      has: (_, key) => key in members || items.has(key),
      deleteProperty: (_, key) => (members.removeItem(key), true),
      ownKeys: () => [...items.keys()],
      getOwnPropertyDescriptor: (_, key) =>
        items.has(key) ? { value: items.get(key), writable: true, enumerable: true, configurable: true } : undefined,
    });
    Object.defineProperty(window, name, { get: () => storage });
    return items;
  });
})();
