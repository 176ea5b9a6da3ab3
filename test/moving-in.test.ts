import { rmSync } from 'node:fs';
import { expect } from 'chai';
import { expectTexts } from '../scripts/e2e/reading';
import { buildSite } from '../tasks/bundle/site';
import { startPreview } from '../tasks/serve/preview';
import { defer, scratchApp, startDevServer, visit } from './support';

const otherPage = (app) => `<!doctype html><h1 data-bind="text: word"></h1>
  <script data-main="${app}office/main" src="../node_modules/requirejs/require.js"></script>`;

const files = {
  'package.json': JSON.stringify({
    dependencies: { gauge: '1.0.0' },
    southpaw: { fallback: true, base: '/shop/', policy: '' },
  }),
  'node_modules/gauge/package.json': '{ "name": "gauge", "version": "1.0.0" }',
  'node_modules/gauge/dist/gauge.js': `define(function () { return 'gauge'; });`,
  'node_modules/gauge/dist/gauge.css': 'h1 { color: rgb(1, 2, 3) }',
  'node_modules/gauge/words/de.js': `define(function () { return 'de'; });`,
  'index.html': `<!doctype html><link rel="stylesheet" href="app/node_modules/gauge/dist/gauge.css">
    <h1 data-bind="shout: word"></h1>
    <script src="knockout.js"></script><script src="app/js/plugin.js"></script><script src="plain.js"></script>
    <script data-main="app/js/main" src="app/node_modules/requirejs/require.js"></script>`,
  'public/plain.js': `var plain = 'plain';`,
  'app/js/plugin.js': `ko.bindingHandlers.shout = { update: function (node, value) { node.textContent = value() + '!'; } };`,
  'app/js/knockout.js': `throw new Error('The old copy ran.');`,
  'app/js/main.js': `require.config({ paths: { gauge: '../node_modules/gauge/dist/gauge', words: '../node_modules/gauge/words' } });
    require(['knockout', 'gauge', 'words/' + 'de', 'text!view.html'], function (ko, gauge, de, view) {
      ko.applyBindings({ word: [ko === window.ko, plain, gauge, de, view, location.pathname].join() });
    });`,
  'app/js/view.html': 'view',
  'app/office.html': otherPage(''),
  'public/help/index.html': otherPage('../app/'),
  'app/office/jquery.js': `define(function () { return 'own jquery'; });`,
  'app/office/main.js': `require(['knockout', 'southpaw/pubsub', 'jquery'], function (ko, pubsub, $) {
    ko.applyBindings({ word: [typeof ko.southpawVersion, typeof pubsub.publish, $].join() });
  });`,
};

describe('an app that was moved in', () => {
  let sites;

  before(async () => {
    const app = scratchApp();
    rmSync(app.path('node_modules'));
    app.remove('app');
    app.write(files);
    const [served, output] = await Promise.all([startDevServer(app), buildSite(app.project)]);
    output.writeTo(app.path('dist'));
    const built = await startPreview(app.project, app.path('dist'), 0);
    defer(() => built.close());
    sites = { served, built };
  });

  async function expectHeading(site, path, text) {
    const { page, allowErrors } = await visit(site, path);
    allowErrors(/favicon/);
    await expectTexts(page.locator('h1'), [text]);
    return page;
  }

  for (const mode of ['served', 'built']) {
    it(`opens at a deep path, with Knockout by a tag and paths to ../node_modules, when ${mode}`, async () => {
      const page = await expectHeading(sites[mode], 'orders/7/', 'true,plain,gauge,de,view,/shop/orders/7/!');
      expect(await page.locator('h1').evaluate((node) => getComputedStyle(node).color)).to.equal('rgb(1, 2, 3)');
    });

    it(`has the runtime on other pages, under another baseUrl, when ${mode}`, async () => {
      for (const path of ['app/office.html', 'help/'])
        await expectHeading(sites[mode], path, 'string,function,own jquery');
    });
  }
});
