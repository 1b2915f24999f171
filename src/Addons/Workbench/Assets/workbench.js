// What cannot wait for the server, or is the browser's alone: sizes, focus, scrolling and frames.
(() => {
  'use strict';

  const root = document.documentElement;
  const find = selector => document.querySelector(selector);
  const { on } = workbench;

  workbench.replaceQuery = query => history.replaceState(history.state, '', query);

  // Splitters.
  function resize(name, pixels) {
    const size = Math.round(
      Math.max(name === 'sidebar' ? 200 : 41, Math.min(pixels, (name === 'sidebar' ? innerWidth : innerHeight) - 120)),
    );
    root.style.setProperty(`--${name}-size`, `${size}px`);
    find(`[data-resizes=${name}]`)?.setAttribute('aria-valuenow', size);
    localStorage.setItem(`storygen-${name}`, size);
  }

  ['sidebar', 'panels']
    .filter(name => localStorage.getItem(`storygen-${name}`))
    .forEach(name => resize(name, localStorage.getItem(`storygen-${name}`)));
  on('pointerdown', '[data-resizes]', (event, splitter) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  on('pointermove', '[data-resizes]', (event, splitter) => {
    const name = splitter.dataset.resizes;
    if (splitter.hasPointerCapture(event.pointerId)) {
      resize(name, name === 'sidebar' ? event.clientX : innerHeight - event.clientY);
    }
  });
  on('keydown', '[data-resizes]', (event, splitter) => {
    const name = splitter.dataset.resizes;
    const step = { ArrowRight: 20, ArrowUp: 20, ArrowLeft: -20, ArrowDown: -20 }[event.key];
    if (step) {
      resize(name, splitter.parentElement[name === 'sidebar' ? 'offsetWidth' : 'offsetHeight'] + step);
    }
  });

  // Keyboard.
  on(
    'keydown',
    '[role=tree]',
    event => /^(Arrow|Page|Home$|End$| $)/.test(event.key) && !event.altKey && !event.metaKey && event.preventDefault(),
  );
  on('keydown', '.search input', event => {
    if (event.key === 'ArrowDown') {
      event.preventDefault();
      find('[role=tree]')?.focus();
    }
  });
  on('keydown', '[data-roves]', (event, list) => {
    const tabs = [...list.children];
    const index = tabs.indexOf(event.target);
    const next = {
      ArrowRight: tabs.at((index + 1) % tabs.length),
      ArrowLeft: tabs.at(index - 1),
      Home: tabs.at(0),
      End: tabs.at(-1),
    }[event.key];
    next?.focus();
    next?.click();
  });
  on('keydown', 'html', event => {
    if (
      (event.key === 'k' && (event.ctrlKey || event.metaKey)) ||
      (event.key === '/' && !event.target.matches('input, textarea, select'))
    ) {
      event.preventDefault();
      find('.search input')?.focus();
      find('.search input')?.select();
    }
  });

  // Menus close when attention moves on, into a frame too.
  const closeMenus = within =>
    document.querySelectorAll('.menu[open]').forEach(menu => (menu.open = menu.contains(within)));
  ['pointerdown', 'focusin'].forEach(type => on(type, 'html', event => closeMenus(event.target)));
  addEventListener('blur', () => closeMenus(document.activeElement));
  on('keydown', '.menu[open]', (event, menu) => {
    if (event.key === 'Escape') {
      menu.open = false;
      menu.firstElementChild.focus();
    }
  });

  // Frames. A story's page is on another origin, and says nothing but its height.
  const paint = frame => frame.contentWindow?.postMessage({ background: frame.dataset.background }, '*');
  addEventListener('message', ({ source, data }) => {
    const frame = [...document.querySelectorAll('iframe')].find(candidate => candidate.contentWindow === source);
    if (frame && Number.isFinite(data?.storyHeight)) {
      paint(frame);
      if (frame.hasAttribute('data-fits-content')) {
        frame.style.height = `${Math.min(data.storyHeight + 33, 720)}px`;
      }
    }
  });

  // What follows a render. The active row may not exist yet, since only rows in view do.
  let shown = {};
  new MutationObserver(changes => {
    changes.filter(change => change.attributeName === 'data-background').forEach(change => paint(change.target));
    const tree = find('[role=tree]');
    const now = {
      tree,
      title: find('[data-title]')?.dataset.title,
      row: tree?.dataset.activeRow,
      step: find('.steps [aria-current]') ?? find('.steps .failed:not(.kind-step)'),
    };
    if (now.title && now.title !== shown.title) {
      document.title = now.title;
    }
    if (tree && (tree !== shown.tree || now.row !== shown.row)) {
      const height = parseFloat(getComputedStyle(tree).getPropertyValue('--row-height'));
      tree.scrollTop = Math.min(
        now.row * height,
        Math.max(tree.scrollTop, (Number(now.row) + 1) * height - tree.clientHeight),
      );
      now.tree = tree.scrollHeight >= (Number(now.row) + 1) * height ? tree : null;
    }
    const active = find(`#row-${now.row}`)?.id ?? null;
    if (tree && tree.getAttribute('aria-activedescendant') !== active) {
      tree[active ? 'setAttribute' : 'removeAttribute']('aria-activedescendant', active);
    }
    if (now.step !== shown.step) {
      now.step?.scrollIntoView({ block: 'nearest' });
    }
    shown = now;
  }).observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ['data-title', 'data-active-row', 'data-background', 'aria-current', 'style'],
  });

  // Under dotnet watch the server comes back after a restart, with no memory of this page.
  async function reloadWhenBack() {
    find('#offline').hidden = false;
    do {
      await new Promise(resolve => setTimeout(resolve, 500));
    } while (
      !(await fetch('logo.svg', { cache: 'no-store' }).then(
        response => response.ok,
        () => false,
      ))
    );
    location.reload();
  }

  addEventListener('DOMContentLoaded', () =>
    window.Blazor?.start({
      ssr: { disableDomPreservation: true },
      circuit: {
        reconnectionHandler: { onConnectionDown: reloadWhenBack, onConnectionUp() {} },

        // A breakpoint in a story stops the whole server.
        configureSignalR: builder => builder.withServerTimeout(24 * 60 * 60 * 1000).configureLogging('warning'),
      },
    }),
  );
})();
