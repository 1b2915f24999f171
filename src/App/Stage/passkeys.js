// A login page offers passkeys as autofill, which waits until a person picks one. The virtual authenticator would
// answer at once.
(() => {
  'use strict';

  const credentials = window.CredentialsContainer?.prototype;
  const get = credentials?.get;
  if (get) {
    credentials.get = function (options) {
      const { mediation, signal } = options ?? {};
      return mediation === 'conditional' && !signal?.aborted
        ? new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason)))
        : get.call(this, options);
    };
  }
})();
