export function afterWebAssemblyStarted() {
  (globalThis.initialized ??= []).push('client');
}
