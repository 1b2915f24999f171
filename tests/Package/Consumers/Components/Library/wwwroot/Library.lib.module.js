export function afterWebStarted() {
  (globalThis.initialized ??= []).push('library');
}
