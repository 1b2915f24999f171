export function afterStarted() {
  (globalThis.initialized ??= []).push('standalone');
}
