import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { buildSite } from '../tasks/bundle/site';
import { gzippedSize } from '../tasks/bundle/sizes';
import { strictPolicy } from '../tasks/serve/policy';
import { serveSite } from '../tasks/serve/static-site';
import {
  buildAndServe,
  type BuiltSite,
  type Files,
  newTab,
  productionSite,
  runGulp,
  type Scratch,
  scratchApp,
  serve,
  type Site,
  until,
  visit,
} from './support';
import { describeSamples } from './support/samples';

const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const files: Files = {
  'app/boot/require.config.ts': `requirejs.config({
    deps: ['app/boot/startup'],
    paths: { shout: 'app/vendor/jquery.shout' },
    shim: { shout: ['jquery'] },
    map: { '*': { units: 'app/shared/metric' } },
  });`,
  'app/pages/layout.html': '<a href="#/shop/7">Shop</a> <router-outlet></router-outlet>',
  'app/pages/home/home.html': '<h1>Home</h1>',

  // Three levels of components below two layouts, with a chain of shared modules at the bottom.
  'app/pages/shop/layout.html': '<shop-menu></shop-menu> <router-outlet></router-outlet>',
  'app/pages/shop/[id]/id.html': `<h1>Item</h1> <item-card></item-card>
    <button data-bind="click: () => tab('item-reviews')">Reviews</button>
    <!-- ko if: tab --><div data-bind="component: tab"></div><!-- /ko -->`,
  'app/pages/shop/[id]/id.ts': `import ko from 'knockout'; export default class { tab = ko.observable(''); }`,
  'app/components/shop-menu/shop-menu.html': '<p>Menu</p>',
  'app/components/item-card/item-card.html': `<!-- ko component: 'item-facts' --><!-- /ko -->`,
  'app/components/item-facts/item-facts.js': `define(['text!./item-facts.html'], template => ({ template }));`,
  'app/components/item-facts/item-facts.html': '<item-price></item-price>',
  'app/components/item-price/item-price.html': '<p class="price" data-bind="text: price"></p>',
  'app/components/item-price/item-price.css': '.price { color: rgb(0, 128, 0); background: url("the tag.svg?v=1") }',
  'app/components/item-price/the tag.svg': svg,
  'app/components/item-price/item-price.ts': `import { format } from '../../shared/format'; export default class { price = format(5); }`,
  'app/components/item-reviews/item-reviews.html': '<p>No reviews</p>',
  'app/shared/format.ts': `import { sign } from './currency'; export const format = (amount: number) => amount + sign;`,
  'app/shared/currency.ts': `export const sign = ' €';`,

  // What an app that comes from Knockout and RequireJS brings along.
  'app/pages/legacy/legacy.html': `<h1 data-bind="text: title"></h1> <old-clock></old-clock> <old-badge></old-badge>
    <img alt="Map" src="app/pages/legacy/legacy.svg"> <p data-bind="text: later"></p>`,
  'app/pages/legacy/legacy.js': `define(function (require) {
    var ko = require('knockout'), $ = require('jquery'), units = require('units');
    require('shout');
    return { template: require('text!./legacy.html'), viewModel: function () {
      var later = this.later = ko.observable();
      this.title = $.shout(units.length);
      var name = 'note';
      require(['./_parts/' + name, 'text!./_parts/' + name + '.html', 'text!./legacy.' + 'txt'], function (note, html, text) {
        later([note.default, html, text, require('text!./_parts/page.html!strip')].join(' '));
      });
    } };
  });`,
  'app/pages/legacy/legacy.svg': svg,
  'app/pages/legacy/legacy.txt': 'three',
  'app/pages/legacy/_parts/note.ts': `export default 'one';`,
  'app/pages/legacy/_parts/note.html': 'two',
  'app/pages/legacy/_parts/page.html': '<!doctype html><body>four</body>',
  'app/components/old-clock/old-clock.html': '<p data-bind="text: time"></p>',
  'app/components/old-clock/old-clock.js': `define([], function () { return function Clock() { this.time = 'Noon'; }; });`,
  'app/components/old-badge/old-badge.js': `define({ template: '<p>Badge</p>' });`,
  'app/shared/metric.js': `define({ length: 'metres' });`,
  'app/vendor/jquery.shout.js': `jQuery.shout = function (text) { return text.toUpperCase(); };`,
};

async function expectShop(page: Page): Promise<void> {
  await page.getByText('Menu').waitFor();
  expect(await page.getByText('5 €').evaluate((element) => getComputedStyle(element).color)).to.equal('rgb(0, 128, 0)');
}

async function expectLegacy(page: Page): Promise<void> {
  for (const text of ['METRES', 'Noon', 'Badge', 'one two three four'])
    await page.getByText(text, { exact: true }).waitFor();
  await until(() => page.getByAltText('Map').evaluate((image: HTMLImageElement) => image.naturalWidth === 7));
}

const isCode = (file: string): boolean => /\.(js|css)$/.test(file);

describe('the production build', () => {
  let app: Scratch;
  let site: BuiltSite;
  before(async () => (site = await buildAndServe((app = scratchApp(files)))));

  it('is served under a policy that blocks eval and unchecked markup', async () => {
    const { page, allowErrors } = await visit(site, '#/shop/7');
    allowErrors(/TrustedHTML/);
    await expectShop(page);
    expect(await page.evaluate(`try { document.body.innerHTML = '<b>'; } catch (error) { error.name; }`)).to.equal(
      'TypeError',
    );
  });

  it('works under a sub-path', async () => {
    const dist = serveSite(site.folder);
    const host = await serve((request, response) => {
      const notFound = (): void => void response.writeHead(404).end();
      if (!request.url!.startsWith('/assets/v2/')) return notFound();
      request.url = request.url!.slice('/assets/v2'.length);
      dist(request, response, notFound);
    });
    await expectShop((await visit(host, 'assets/v2/#/shop/7')).page);
    await expectLegacy((await visit(host, 'assets/v2/index.html?from=mail#/legacy')).page);
  });

  it('works with its assets on another origin, which needs CORS only for text that is not in a chunk', async () => {
    const folder = app.path('dist-cdn');
    const cdn: Site = await serve((request, response) => {
      if (/\.(txt|html)$/.test(request.url!)) response.setHeader('Access-Control-Allow-Origin', '*');
      serveSite(folder)(request, response, () => response.writeHead(404).end());
    });
    (await buildSite(app.project, { assetUrl: cdn.url })).writeTo(folder);
    const own = serveSite(
      folder,
      `${strictPolicy.replace("'self'", cdn.url)}; trusted-types knockout southpaw; style-src ${cdn.url}`,
    );
    const host = await serve((request, response) => {
      const notFound = (): void => void response.writeHead(404).end();
      return /^\/$|\.svg$/.test(request.url!) ? own(request, response, notFound) : notFound();
    });
    await expectShop((await visit(host, '#/shop/7')).page);
    await expectLegacy((await visit(host, '#/legacy')).page);
  });

  describe('round trips', () => {
    /** Answers none of these files until all have been asked for, which never happens if one waits for another. */
    async function holdTogether(page: Page, paths: string[]): Promise<void> {
      const waiting = new Set(paths);
      await page.route(
        (url) => paths.includes(url.pathname),
        async (route) => {
          waiting.delete(new URL(route.request().url()).pathname);
          await until(
            () => !waiting.size,
            () => `Not asked for: ${[...waiting]}`,
          );
          await route.continue();
        },
      );
    }

    let linked: string[];
    let onDemand: string[];
    before(async () => {
      const { page, requests } = await visit(site, '#/shop/7');
      await expectShop(page);
      const html = app.read('dist/index.html');
      linked = requests.filter((file) => isCode(file) && html.includes(file.slice(1)));
      onDemand = requests.filter((file) => isCode(file) && !linked.includes(file));
    });

    it('fetches one chunk for each page, layout and component that shows, and one for the modules that they share', () => {
      expect(onDemand.map((file) => file.replace(/^\/assets\/|-[\da-f]{8}/g, ''))).to.have.members([
        'layout.js',
        'id.js',
        'shop-menu.js',
        'item-card.js',
        'item-facts.js',
        'item-price.js',
        'item-price.css',
        'format.js',
      ]);
    });

    it('shows a deep link in two after the HTML', async () => {
      const { page } = await newTab();
      await holdTogether(page, linked);
      await holdTogether(page, onDemand);
      await page.goto(`${site.url}#/shop/7`);
      await expectShop(page);
    });

    it('navigates in one, and fetches a component that is named at run time only when it shows', async () => {
      const { page, requests } = await visit(site);
      await page.getByRole('heading', { name: 'Home' }).waitFor();
      await holdTogether(page, onDemand);
      await page.evaluate(`location.hash = '#/shop/7'`);
      await expectShop(page);
      expect(requests.join()).not.to.include('reviews');
      await page.getByRole('button', { name: 'Reviews' }).click();
      await page.getByText('No reviews').waitFor();
    });
  });

  it('is built and previewed by the commands, with the same bytes from another folder and process', async () => {
    const other = scratchApp(files);
    const early = runGulp(other, ['preview']);
    expect(await early.exited).to.equal(1);
    expect(early.output()).to.include('Run "npm run build" first');

    const build = runGulp(other.write({ 'dist/stale.js': '' }), ['build']);
    expect(await build.exited, build.output()).to.equal(0);
    expect(build.output()).to.match(/assets\/item-price-\w+\.js +[\d.]+ kB +[\d.]+ kB/);
    const contents = (folder: string) =>
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => path.join(entry.parentPath, entry.name))
        .map((file) => [path.relative(folder, file), readFileSync(file, 'latin1')]);
    expect(Object.fromEntries(contents(other.path('dist')))).to.deep.equal(Object.fromEntries(contents(site.folder)));

    const [, url] = await runGulp(other, ['preview'], { env: { PORT: '0' } }).waitFor(/running at (http:\S+)/);
    const { headers } = await fetch(url);
    expect(headers.get('content-security-policy')).to.equal("script-src 'self'");
    expect(headers.get('cache-control')).to.equal('no-cache');
    expect((await fetch(url + linkedScript(other))).headers.get('cache-control')).to.include('immutable');
    expect((await fetch(`${url}assets/gone.js`)).status).to.equal(404);
  });

  it('refuses an --asset-url that is not the address of a folder', async () => {
    const build = runGulp(app, ['build', '--asset-url', 'cdn.example.com']);
    expect(await build.exited).to.equal(1);
    expect(build.output()).to.include('--asset-url needs the address of a folder');
  });
});

const linkedScript = (app: Scratch): string => /assets\/entry-\w+\.js/.exec(app.read('dist/index.html'))![0];

describeSamples("the sample app's production build", () => {
  it("shows the home page after at most 80 kB of gzipped script, without jQuery or Bootstrap's", async () => {
    const site = await productionSite();
    const { page, requests } = await visit(site);
    await page.locator('greeter > *').first().waitFor();
    expect(await page.evaluate(`['jquery', 'bootstrap'].filter(id => require.specified(id))`)).to.be.empty;
    const sizes = requests
      .filter((file) => file.endsWith('.js'))
      .map((file) => gzippedSize(readFileSync(site.folder + file)));
    expect(sizes.reduce((sum, size) => sum + size)).to.be.at.most(80_000);
  });
});
