import { expect } from 'chai';
import { expectTexts } from '../scripts/e2e/reading';
import { writeSite } from '../tasks/bundle/out-dir';
import { buildSite } from '../tasks/bundle/site';
import { startPreview } from '../tasks/serve/preview';
import { defer, newTab, scratchApp, serve, startDevServer, visit } from './support';

const files = {
  'app/components/order-total/order-total.html': '<output data-bind="text: `Total ${total}`"></output>',
  'app/components/order-total/order-total.css': 'order-total output { color: rgb(1, 2, 3) }',
  'app/components/order-total/order-total.ts': `import { publish } from 'southpaw/pubsub';
    export default class OrderTotal {
      total: number;
      constructor({ total }: { total: number }) { publish('shown', (this.total = total)); }
    }`,
  'app/orders/main.css': 'body { margin: 0 }\n/*# sourceMappingURL=gone.css.map */',
  'app/orders/main.ts': `import ko from 'knockout';
    import { registerComponents } from 'southpaw/loader';
    import manifest from 'southpaw/manifest';
    import { subscribe } from 'southpaw/pubsub';
    const heard = ko.observable('');
    subscribe('shown', (total: number) => void heard('Heard ' + total));
    registerComponents(manifest);
    ko.applyBindings({ ...JSON.parse(document.getElementById('model')!.textContent!), heard });`,
  // No entry, and with a baseUrl that the build does not know.
  'app/stock/main.js': `require.config({ baseUrl: '/Scripts' });
    require(['knockout', 'southpaw/pubsub', 'legacy', 'hasher'], function (ko, pubsub, legacy, hasher) {
      document.querySelector('h1').textContent = [typeof ko.southpawVersion, typeof pubsub.publish, legacy, typeof hasher.init];
    });`,
  'app/menu/main.js': `define(['words', 'jquery'], function (words, $) { document.querySelector('nav').textContent = words + $; });`,
  'app/lib/words.js': `define(function () { return 'Menu'; });`,
  'app/pages/home/home.html': '<h1>Routed</h1>',
};

const tag = (main) => `<script src="/static/southpaw.js" data-main="${main}"></script>`;
const order = (tags) => `<head>${tags}</head><nav></nav>
  <order-total params="total: total"></order-total><p data-bind="text: heard"></p>
  <form method="post"><input name="note"><button>Send</button></form>
  <script id="model" type="application/json">{ "total": 7 }</script>`;

describe('pages that a back end renders', () => {
  let app, sites;

  before(async () => {
    const pages = {
      '/orders/7/edit': () => order(tag('app/orders/main') + tag('app/menu/main')),
      '/orders/by-tags': () => {
        const { scripts, styles } = JSON.parse(app.read('wwwroot/static/southpaw.json'))['app/orders/main'];
        const links = styles.map((file) => `<link rel="stylesheet" href="/static/${file}">`);
        return order([...links, ...scripts.map((file) => `<script src="/static/${file}"></script>`)].join(''));
      },
      '/stock/': () => `<h1></h1>${tag('app/stock/main.js')}`,
      '/': () => `<div id="app"></div>${tag('app/boot/startup')}`,
    };
    const backEnd = await serve(({ url, method, headers }, response) => {
      if (url === '/Scripts/legacy.js') return response.end(`define(() => 'legacy')`);
      if (!pages[url]) return response.writeHead(url === '/favicon.ico' ? 204 : 404).end();
      const policy = "script-src 'self'; require-trusted-types-for 'script'";
      response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': policy });
      const posted = headers.origin === `http://${headers.host}` ? '<h1>Sent</h1>' : '<h1>Refused</h1>';
      response.end(`<!doctype html>${method === 'POST' ? posted : pages[url]()}`);
    });
    const southpaw = {
      proxy: { '/': '$BACK_END' },
      base: '/static/',
      entries: ['app/{orders,menu}/main', 'app/boot/startup'],
      outDir: 'wwwroot/static',
    };
    app = scratchApp({ ...files, 'package.json': JSON.stringify({ southpaw }), '.env': `BACK_END=${backEnd.url}` });
    const config = 'app/boot/require.config.ts';
    app.write({
      [config]: `${app.read(config)}requirejs.config({ baseUrl: '/static/app/lib' }); define('jquery', [], () => '!');`,
    });
    app.remove('index.html');

    const [served, output] = await Promise.all([startDevServer(app), buildSite(app.project)]);
    writeSite(app.project, output);
    const built = await startPreview(app.project, app.path('wwwroot/static'), 0);
    defer(() => built.close());
    sites = { served, built };
  });

  async function openOrder(site, path = 'orders/7/edit') {
    const tab = await visit(site, path);
    await expectTexts(tab.page.locator('output, p'), ['Total 7', 'Heard 7']);
    return tab;
  }

  for (const mode of ['served', 'built']) {
    it(`start by one tag, with a model, a component, pub/sub and a form, when ${mode}`, async () => {
      const { page, requests } = await openOrder(sites[mode]);
      await expectTexts(page.locator('nav'), ['Menu!']);
      expect(await page.locator('output').evaluate((node) => getComputedStyle(node).color)).to.equal('rgb(1, 2, 3)');
      expect(requests.filter((path) => /router|startup/.test(path))).to.eql([]);
      if (mode === 'built')
        expect(requests.filter((path) => /^\/static\/(?!assets|southpaw.js)/.test(path))).to.eql([]);
      await page.click('text=Send');
      await expectTexts(page.locator('h1'), ['Sent']);
    });

    it(`may start the router, or set a baseUrl of their own, when ${mode}`, async () => {
      const { page, allowErrors } = await visit(sites[mode]);
      await expectTexts(page.locator('h1'), ['Routed']);
      // A package is looked for under the page's baseUrl first.
      allowErrors(/Scripts\/(hasher|signals)\.js/);
      await page.goto(`${sites[mode].url}stock/`);
      await expectTexts(page.locator('h1'), ['string,function,legacy,function']);
    });
  }

  it('start by the tags that southpaw.json lists, with no request of the loader before the entry runs', async () => {
    const { page, requests } = await openOrder(sites.built, 'orders/by-tags');
    const loaded = await page
      .locator('script[data-requiremodule]')
      .evaluateAll((all) => all.map(({ src }: any) => src));
    expect(loaded.filter((url) => !/order-total|text/.test(url))).to.eql([]);
    expect(requests).to.not.include('/static/southpaw.js');
    expect(await page.evaluate(() => getComputedStyle(document.body).margin)).to.equal('0px');
  });

  it('find no link to a missing source map, and the script under a hashed name', async () => {
    expect(app.read('wwwroot/static/app/orders/main.css')).to.include('margin').and.not.include('gone.css.map');
    expect(await (await fetch(`${sites.served.url}static/southpaw.0a1b2c3d.js`)).text()).to.include('southpawPage');
  });

  it('get hot swap, and the overlay with the line of an error', async () => {
    const { page, allowErrors } = await openOrder(sites.served);
    await page.fill('input', 'typed');
    const component = 'app/components/order-total/order-total';
    app.write({ [`${component}.html`]: files[`${component}.html`].replace('Total', 'Sum') });
    await expectTexts(page.locator('output'), ['Sum 7']);
    app.write({ [`${component}.css`]: 'order-total output { color: rgb(3, 2, 1) }' });
    await page.waitForFunction(() => getComputedStyle(document.querySelector('output')).color === 'rgb(3, 2, 1)');
    allowErrors(/Broken/);
    app.write({ [`${component}.ts`]: `export default class A {\n  constructor() { throw new Error('Broken'); }\n}` });
    await page.locator('southpaw-overlay article', { hasText: `${component}.ts:2` }).waitFor();
    expect(await page.inputValue('input')).to.equal('typed');
  });

  it('reload when their chunk has gone with a deployment', async () => {
    const { page, allowErrors } = await newTab();
    allowErrors(/404|did not load/);
    await page.route('**/assets/home-*.js', (route) => route.fulfill({ status: 404 }), { times: 1 });
    await page.route('**/southpaw.js', (route) =>
      route.request().resourceType() === 'fetch' ? route.fulfill({ body: '// data-southpaw-entry' }) : route.continue(),
    );
    await page.goto(sites.built.url);
    await page.getByRole('heading', { name: 'Routed' }).waitFor();
  });
});
