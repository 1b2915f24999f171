export function beforeWebStart() {
  (globalThis.initialized ??= []).push('own');
}
