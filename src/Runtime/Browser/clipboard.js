// Gives each run a clipboard of its own. The browser has one for all its contexts, so that one is never read.
(() => {
  'use strict';

  const key = Symbol.for('storygen.clipboard');
  const listen = addEventListener.bind(window);
  const unlisten = removeEventListener.bind(window);

  // Its content maps each type to a string or a blob. A reset replaces the whole board, which leaves late writes
  // behind.
  const holder = (window[key] = holderOfPage() ?? {
    board: { content: new Map() },
    reset() {
      this.board = { content: new Map() };
    },
  });

  function holderOfPage() {
    try {
      return top[key];
    } catch {
      // A frame of another origin keeps its own.
      return null;
    }
  }

  if (window.Clipboard) {
    Object.assign(Clipboard.prototype, {
      async readText() {
        return holder.board.content.get('text/plain') ?? '';
      },

      async writeText(text) {
        if (arguments.length === 0) {
          throw new TypeError("Failed to execute 'writeText' on 'Clipboard': 1 argument required, but only 0 present.");
        }
        holder.board.content = new Map([['text/plain', String(text)]]);
      },

      async read() {
        const blobs = [...holder.board.content]
          .filter(([type]) => ClipboardItem.supports(type))
          .map(([type, value]) => [type, new Blob([value], { type })]);
        return blobs.length > 0 ? [new ClipboardItem(Object.fromEntries(blobs))] : [];
      },

      async write(items) {
        const { board } = holder;
        const [item, ...more] = items;
        const unsupported = item?.types.find(type => !ClipboardItem.supports(type));
        if (more.length > 0 || unsupported) {
          throw new DOMException(
            unsupported
              ? `Type ${unsupported} not supported on write.`
              : 'Support for multiple ClipboardItems is not implemented.',
            'NotAllowedError',
          );
        }
        if (item) {
          board.content = new Map(
            await Promise.all(
              item.types.map(async type => {
                const blob = await item.getType(type);
                return [type, type.startsWith('text/') ? await blob.text() : blob];
              }),
            ),
          );
        }
      },
    });

    const { query } = Permissions.prototype;
    Permissions.prototype.query = async function (permission) {
      // Only Chromium knows these names, so another's status stands in.
      const isOurs = /^clipboard-(read|write)$/.test(permission?.name);
      const status = await query.call(this, isOurs ? { name: 'geolocation' } : permission);
      return isOurs
        ? Object.defineProperties(status, { name: { value: permission.name }, state: { value: 'granted' } })
        : status;
    };
  }

  // Keys and execCommand raise the browser's own events. Only their data is swapped, and what a paste inserts.
  for (const type of ['copy', 'cut']) {
    intercept(
      type,
      () => new DataTransfer(),
      (event, data) => {
        // A script that copies may have removed its selection by the time that a stopped event is finished.
        const atFirst = readSelection(type);
        return () => {
          const content = event.defaultPrevented
            ? new Map(data.types.map(known => [known, data.getData(known)]))
            : event.eventPhase === Event.NONE
              ? atFirst
              : readSelection(type);
          if (content.size > 0) {
            holder.board.content = content;
          }
        };
      },
    );
  }

  intercept('paste', dataOfBoard, (event, data) => {
    const [target] = event.composedPath();
    return () => {
      if (!event.defaultPrevented) {
        event.preventDefault();
        insert(data, target);
      }
    };
  });

  // Calls begin before the page's handlers, and what it returns after them, before the browser's own action.
  function intercept(type, createData, begin) {
    listen(
      type,
      event => {
        if (!event.isTrusted) {
          return;
        }

        const data = createData();
        let finish = begin(event, data);
        const end = () => {
          unlisten(type, end);
          finish?.();
          finish = null;
        };
        const stopping = stop => () => (stop.call(event), void Promise.resolve().then(end));
        Object.defineProperties(event, {
          clipboardData: { value: data },
          stopPropagation: { value: stopping(event.stopPropagation) },
          stopImmediatePropagation: { value: stopping(event.stopImmediatePropagation) },
          cancelBubble: {
            get: () => Reflect.get(Event.prototype, 'cancelBubble', event),
            set: value => value && event.stopPropagation(),
          },
        });
        listen(type, end);
      },
      true,
    );
  }

  function readSelection(type) {
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) {
      focused = focused.shadowRoot.activeElement;
    }

    const selection = getSelection();
    const isField = focused?.matches('input, textarea');
    const text =
      isField && focused.selectionStart !== focused.selectionEnd
        ? focused.value.slice(focused.selectionStart, focused.selectionEnd)
        : String(selection);
    if (text === '' || focused?.type === 'password' || (type === 'cut' && !focused?.matches(':read-write'))) {
      return new Map();
    }

    const markup = document.createElement('div');
    markup.append(isField ? '' : selection.getRangeAt(0).cloneContents());
    return new Map([['text/plain', text], ...(isField ? [] : [['text/html', markup.innerHTML]])]);
  }

  function dataOfBoard() {
    const data = new DataTransfer();
    for (const [type, value] of holder.board.content) {
      if (typeof value === 'string') {
        data.setData(type, value);
      } else {
        data.items.add(new File([value], type.replace('/', '.'), { type }));
      }
    }
    return data;
  }

  function insert(data, target) {
    const isRich = !target.matches?.('input, textarea') && target.isContentEditable;
    const [text, markup] = [
      data.getData('text/plain'),
      isRich && !target.closest('[contenteditable=plaintext-only]') ? data.getData('text/html') : '',
    ];
    const announcement = {
      inputType: 'insertFromPaste',
      bubbles: true,
      cancelable: true,
      composed: true,
      ...(isRich ? { dataTransfer: data } : { data: text }),
    };
    if (
      (text || markup) &&
      target.matches?.(':read-write') &&
      target.dispatchEvent(new InputEvent('beforeinput', announcement))
    ) {
      document.execCommand(markup ? 'insertHTML' : 'insertText', false, markup || text);
    }
  }
})();
