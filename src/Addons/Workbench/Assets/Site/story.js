// Gives a story's snapshot the state that markup cannot hold.
(() => {
  'use strict';

  // Styles often hide an element until it is defined.
  const names = document.currentScript.dataset.elements.split(' ').filter(Boolean);

  function restore(root) {
    for (const element of root.querySelectorAll('*')) {
      const { snapshotOpen, snapshotScroll, snapshotMixed } = element.dataset ?? {};
      if (snapshotOpen !== undefined && element.popover) {
        element.showPopover();
      } else if (snapshotOpen !== undefined) {
        element.close();
        element.showModal();
      }
      if (snapshotScroll) {
        element.scrollTo(...snapshotScroll.split(' ').map(Number));
      }
      if (snapshotMixed !== undefined) {
        element.indeterminate = true;
      }
      if (element.shadowRoot) {
        restore(element.shadowRoot);
      }
    }
  }

  addEventListener(
    'click',
    event => event.composedPath().some(node => node.getAttribute?.('href') === '#') && event.preventDefault(),
  );
  addEventListener('submit', event => event.preventDefault(), { capture: true });
  addEventListener('load', () => {
    names.forEach(name =>
      customElements.define(
        name,
        class extends HTMLElement {
          constructor() {
            super();
            const { states } = this.attachInternals();
            this.dataset.snapshotStates?.split(' ').forEach(state => states.add(state));
          }
        },
      ),
    );
    restore(document);
    const canvas = document.getElementById('storybook-root');
    const isWhole = !canvas || document.querySelector('[data-snapshot-open], [role=dialog]');
    parent.postMessage({ storyHeight: isWhole ? 480 : canvas.scrollHeight }, '*');
  });
})();
