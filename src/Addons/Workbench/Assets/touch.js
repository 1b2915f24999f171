// Sends what a person does on the picture of the test's page to the server, which does it to that page.
workbench.forwardInput = (pad, server) => {
  'use strict';

  const modifiersOf = event =>
    [event.altKey && 'Alt', event.ctrlKey && 'Control', event.metaKey && 'Meta', event.shiftKey && 'Shift'].filter(
      Boolean,
    );
  const send = input => void server.invokeMethodAsync('Receive', input).catch(() => {});

  function sendAt(kind, event, more) {
    const box = pad.getBoundingClientRect();
    const scale = pad.dataset.width / box.width;
    send({
      kind,
      x: (event.clientX - box.x) * scale,
      y: (event.clientY - box.y) * scale,
      button: Math.max(0, event.button),
      modifiers: modifiersOf(event),
      ...more,
    });
  }

  function on(type, handle) {
    pad.addEventListener(type, event => handle(event) === false || event.preventDefault(), { passive: false });
  }

  // A drag may end outside the picture.
  pad.addEventListener('pointerdown', event => pad.setPointerCapture(event.pointerId));
  on('mousemove', event => sendAt('move', event));
  on('mouseup', event => sendAt('up', event));
  on('wheel', event => {
    // A picture that is taller than its place scrolls into view first.
    const { scrollTop, scrollHeight, clientHeight } = pad.closest('.screen');
    return (
      (event.deltaY < 0 ? scrollTop < 1 : event.deltaY === 0 || scrollTop + clientHeight > scrollHeight - 1) &&
      sendAt('wheel', event, { deltaX: event.deltaX, deltaY: event.deltaY })
    );
  });
  on('contextmenu', () => {});
  on('paste', event => send({ kind: 'paste', text: event.clipboardData.getData('text') }));
  on('mousedown', event => {
    pad.focus({ preventScroll: true });
    sendAt('down', event, { clicks: Math.max(1, event.detail) });
  });

  let lastKey;
  on('keydown', event => {
    const { key } = event;
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
    const isLeaving = key === 'Escape' && lastKey === key;
    lastKey = isLeaving ? null : key;
    event.stopPropagation();
    if (isLeaving) {
      return document.querySelector('.toolbar button')?.focus();
    }

    // The person's own browser keeps its function keys, and makes the paste and composition events.
    if (
      event.isComposing ||
      /^(F\d+|Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/.test(key) ||
      (isShortcut && key.toLowerCase() === 'v')
    ) {
      return false;
    }

    send({ kind: 'key', text: key, modifiers: [...key].length === 1 && !isShortcut ? [] : modifiersOf(event) });
  });

  function flush() {
    if (pad.value) {
      send({ kind: 'paste', text: pad.value });
      pad.value = '';
    }
  }

  pad.addEventListener('input', event => event.isComposing || flush());
  pad.addEventListener('compositionend', flush);
  pad.disabled = false;
  pad.focus({ preventScroll: true });
};
