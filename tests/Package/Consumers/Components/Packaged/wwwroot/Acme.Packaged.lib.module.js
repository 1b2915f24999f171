export let started = false;

export function afterStarted() {
  started = true;
  (globalThis.initialized ??= []).push('packaged');
}
