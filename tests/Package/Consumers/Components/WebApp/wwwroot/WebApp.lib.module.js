export function afterServerStarted() {
  (globalThis.initialized ??= []).push('webapp');
}
