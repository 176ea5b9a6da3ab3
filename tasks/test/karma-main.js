// Runs in karma's page: loads the app's RequireJS configuration and then the tests, and starts mocha or jasmine.
(async () => {
  const { requirejs, define } = window;
  const load = (id) => new Promise((resolve, reject) => requirejs([id], resolve, reject));

  const runScript = (attributes) =>
    new Promise((resolve) => {
      const script = Object.assign(document.createElement('script'), attributes, { onload: resolve, onerror: resolve });
      document.head.append(script);
      if (!attributes.src) resolve();
    });

  /** The app's `paths`, `map` and `shim` hold in its tests too, but nothing that would start it runs. */
  async function configure(scripts) {
    const config = (settings) => {
      requirejs.config({ ...settings, deps: undefined, callback: undefined });
      return standIn;
    };
    const standIn = Object.assign((first) => (first.constructor === Object ? config(first) : standIn), requirejs, {
      config,
    });
    const defineNamed = Object.assign((id, ...rest) => typeof id === 'string' && define(id, ...rest), define);

    for (const script of scripts) {
      Object.assign(window, { require: standIn, requirejs: standIn, define: defineNamed });
      await runScript(script);
      // As in `var require = { ... }`.
      for (const global of [window.require, window.requirejs]) if (typeof global === 'object') config(global);
    }
    Object.assign(window, { require: requirejs, requirejs, define });
  }

  // Mocha fails a test on an uncaught error, but lets a rejection pass.
  addEventListener('unhandledrejection', (event) => {
    throw event.reason;
  });

  const answer = await fetch('/southpaw/testing/plan.json');
  if (!answer.ok) throw new Error(await answer.text());
  const { globalScripts, globalChai, scripts, baseUrl, tests } = await answer.json();
  window.define = undefined;
  for (const src of globalScripts) await runScript({ src });
  window.define = define;
  if (globalScripts.length) define('knockout', [], () => window.ko);
  await configure(scripts);
  requirejs.config({ baseUrl, waitSeconds: 120 });
  // So that modules load as they do in the app.
  await load('southpaw/loader/requirejs');

  if (globalChai) {
    const chai = await load('chai');
    Object.assign(window, { chai, expect: chai.expect, assert: chai.assert, should: chai.should() });
  }

  // One at a time, so that tests run in the same order every time.
  for (const id of tests) {
    await load(id).catch((error) => {
      window.it(`loads ${id}`, () => {
        throw error;
      });
    });
  }
  window.__karma__.start();
})().catch((error) => window.__karma__.error(String(error)));
