// What the workbench and a published site share: the theme and the buttons that copy.
(() => {
  'use strict';

  const root = document.documentElement;
  const on = (type, selector, handle) =>
    document.addEventListener(type, event => {
      const target = event.target.closest?.(selector);
      if (target) {
        handle(event, target);
      }
    });

  window.workbench = { on };

  root.style.colorScheme = localStorage.getItem('storygen-theme') ?? '';
  on('click', '[data-toggles-theme]', () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const next = (root.style.colorScheme || system) === 'dark' ? 'light' : 'dark';
    localStorage.setItem('storygen-theme', (root.style.colorScheme = next === system ? '' : next));
  });

  on('click', '[data-copies]', async (_, button) => {
    await navigator.clipboard.writeText(button.dataset.copies);
    button.classList.add('copied');
    setTimeout(() => button.classList.remove('copied'), 1500);
  });
})();
