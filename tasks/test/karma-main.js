// Runs in karma's page: loads the app's RequireJS configuration and then the tests, and starts mocha.
/* global requirejs, it */
(async () => {
  const load = (id) => new Promise((resolve, reject) => requirejs([id], resolve, reject));

  // Mocha fails a test on an uncaught error, but lets a rejection pass.
  addEventListener('unhandledrejection', (event) => {
    throw event.reason;
  });

  // The app's `paths`, `map` and `shim` hold in its tests too, but `deps` would start it.
  const { config } = requirejs;
  requirejs.config = (settings) => config({ ...settings, deps: undefined, callback: undefined });
  await new Promise((resolve) => {
    const script = Object.assign(document.createElement('script'), { onload: resolve, onerror: resolve });
    script.src = '/app/boot/require.config.js';
    document.head.append(script);
  });
  requirejs.config = config;
  config({ baseUrl: '/', waitSeconds: 120 });

  // One at a time, so that tests run in the same order every time.
  for (const id of await load('southpaw/testing/files')) {
    await load(id).catch((error) => {
      it(`loads ${id}`, () => {
        throw error;
      });
    });
  }
  window.__karma__.start();
})().catch((error) => window.__karma__.error(String(error)));
