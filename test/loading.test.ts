import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { buildAndServe, type Files, newTab, scratchApp, type Site, startDevServer, until } from './support';
import { type Fault, faults, faultyServer } from './support/faulty-server';

const files: Files = {
  'app/pages/layout.html': `<a href="#/">Home</a> <a href="#/report">Report</a> <input aria-label="Note"> <router-outlet></router-outlet>`,
  'app/pages/home/home.html': `<h1>Home</h1>
    <input aria-label="Component" data-bind="textInput: name">
    <!-- ko if: name --><!-- ko component: name --><!-- /ko --><!-- /ko -->`,
  'app/pages/home/home.ts': `import ko from 'knockout'; export default class { name = ko.observable(''); }`,
  'app/pages/report/report.html': '<h1>Report</h1> <sales-chart></sales-chart>',
  'app/pages/report/report.css': 'h1 { color: rgb(0, 0, 255) }',
  'app/components/sales-chart/sales-chart.html': '<p class="chart" data-bind="text: label"></p>',
  'app/components/sales-chart/sales-chart.css': '.chart { color: rgb(0, 128, 0) }',
  'app/components/sales-chart/sales-chart.ts': `import { label } from '../../shared/labels';
    export default class { label = label; constructor() { if ('broken' in window) throw new Error('No <b>data</b>'); } }`,
  'app/shared/labels.ts': `import { total } from './totals'; export const label = 'Sales: ' + total;`,
  'app/shared/totals.ts': `if ('brokenModule' in window) throw new Error('No totals'); export const total = 42;`,
  // With a second user, totals.ts has a chunk of its own.
  'app/components/sales-total/sales-total.ts': `import { total } from '../../shared/totals'; export default { template: String(total) };`,
  'app/shared/ping.ts': `import { pong } from './pong'; export const ping = () => 'ping ' + pong();`,
  'app/shared/pong.ts': `import './ping'; export const pong = () => 'pong';`,
  'app/components/old-plot/old-plot.js': `define(['./plain', './wait!data'], (plain, data) => ({ template: plain + data }));`,
  'app/components/old-plot/plain.js': `var Plain = 'Plotted';`,
  'app/components/old-plot/wait.js': `define({ load: (name, require, done) => (window.answer ?? ((done) => done(' ' + name.slice(-4))))(done) });`,
  'app/components/no-export/no-export.html': '<p></p>',
  'app/components/no-export/no-export.ts': 'export class NoExport {}',
};

/** Where each kind of file is fetched from. In production the template is in the module's chunk. */
const modes: Record<
  string,
  { start: (app: ReturnType<typeof scratchApp>) => Promise<Site>; paths: Record<string, RegExp> }
> = {
  development: {
    start: startDevServer,
    paths: {
      module: /sales-chart\.js$/,
      dependency: /totals\.js$/,
      template: /sales-chart\.html$/,
      'style sheet': /sales-chart\.css$/,
    },
  },
  production: {
    start: buildAndServe,
    paths: { module: /sales-chart-\w+\.js$/, dependency: /totals-\w+\.js$/, 'style sheet': /sales-chart-\w+\.css$/ },
  },
};

const requestFaults: Array<[name: string, fault: Fault, cause: RegExp]> = [
  ['is missing', faults.status(404), /answered 404/],
  ['fails on the server', faults.status(503), /answered 503/],
  ['is dropped', faults.dropped, /could not be fetched/],
  ['is cut short', faults.cutShort, /could not be fetched|was cut short/],
  ['never answers', faults.hanging, /did not answer within/],
  ['is answered with index.html', faults.webPage, /web page|not served as/],
];

const show = (page: Page, name: string) => page.getByLabel('Component').fill(name);
const retry = (page: Page) => page.getByRole('button', { name: 'Retry' }).click();
const errorText = (page: Page) => page.locator('.southpaw-error[role=alert]').innerText();
const limitWait = (page: Page, waitSeconds: number) =>
  page.evaluate(`requirejs.config({ waitSeconds: ${waitSeconds} }), 0`);
const requireIn = (page: Page, id: string, use = 'module => module') =>
  page.evaluate(
    `new Promise((resolve, reject) => require(['${id}'], resolve, reject)).then(${use}, error => error.message)`,
  );

async function expectChart(page: Page): Promise<void> {
  const chart = page.getByText('Sales: 42');
  expect(await chart.evaluate((element) => getComputedStyle(element).color)).to.equal('rgb(0, 128, 0)');
  expect(await page.locator('.southpaw-error').count()).to.equal(0);
}

for (const [mode, { start, paths }] of Object.entries(modes)) {
  describe(`loading, in ${mode}`, () => {
    let site: Site;
    before(async () => (site = await start(scratchApp(files))));

    async function open(hash = '') {
      const server = await faultyServer(site);
      const tab = await newTab();
      // Hot swap's overlay would cover the page, and its socket does not pass the server in front.
      await tab.page.routeWebSocket(/__southpaw/, () => {});
      tab.allowErrors(/did not load/, /Failed to load resource/, /Refused to (apply|execute)/);
      await tab.page.goto(server.url + hash);
      await tab.page.getByRole('heading').waitFor();
      return { ...tab, server };
    }

    for (const [kind, path] of Object.entries(paths)) {
      it(`names the cause of each fault of a ${kind}, and retries until it is gone`, async () => {
        const { page, server } = await open();
        await page.getByLabel('Note').fill('kept');
        for (const [index, [name, fault, cause]] of requestFaults.entries()) {
          await limitWait(page, fault === faults.hanging ? 1 : 0);
          const mend = server.inject(path, fault);
          await (index ? retry(page) : show(page, 'sales-chart'));
          await page.locator('.southpaw-error:not(:has([aria-disabled]))').waitFor();
          const text = await errorText(page);
          expect(text, `when it ${name}`).to.match(cause).and.include('Component "sales-chart" did not load');
          // On a slow machine, another file may be the first to miss the short limit.
          if (fault !== faults.hanging)
            expect(/\S+\.(js|html|css)\b/.exec(text)?.[0], `when it ${name}`).to.match(path);
          mend();
        }
        await retry(page);
        await expectChart(page);
        expect(await page.getByLabel('Note').inputValue()).to.equal('kept');
      });

      it(`gets past a wrong answer for a ${kind} that the browser has cached`, async () => {
        const { page, server } = await open();
        const mend = server.inject(path, faults.webPage);
        await show(page, 'sales-chart');
        expect(await errorText(page)).to.match(/web page|not served as/);
        mend();
        await retry(page);
        await expectChart(page);
      });
    }

    for (const [name, code, cause] of [
      ['is empty', '', /is empty/],
      ['is not valid JavaScript', 'define(function () {', /did not run: .*SyntaxError/],
      ['throws after its define', 'define(() => ({ total: 0 })); throw new Error("Late")', /did not run: .*Late/],
    ] as const) {
      it(`reports a script that ${name}`, async () => {
        const { page, server } = await open();
        const mend = server.inject(paths.dependency, faults.script(code));
        await show(page, 'sales-chart');
        expect(await errorText(page)).to.match(cause);
        mend();
        await retry(page);
        await expectChart(page);
      });
    }

    for (const [name, flag, cause] of [
      ['view model', 'broken', 'No <b>data</b>'],
      ['module', 'brokenModule', 'app/shared/totals threw while it loaded: No totals'],
    ]) {
      it(`shows what a ${name} throws as text, and retries`, async () => {
        const { page } = await open();
        await page.evaluate(`window.${flag} = true`);
        await show(page, 'sales-chart');
        expect(await errorText(page)).to.include(cause);
        await page.evaluate(`delete window.${flag}`);
        await retry(page);
        await expectChart(page);
      });
    }

    it('reports a dependency of a shim that fails, and retries', async () => {
      const { page, server } = await open();
      const shim = { 'app/components/old-plot/plain': { deps: ['app/shared/totals'], exports: 'Plain' } };
      await page.evaluate(`requirejs.config(${JSON.stringify({ shim })}), 0`);
      const mend = server.inject(paths.dependency, faults.status(503));
      await show(page, 'old-plot');
      expect(await errorText(page)).to.match(/totals.* answered 503/);
      mend();
      await retry(page);
      await page.getByText('Plotted data').waitFor();
    });

    it('reports a plugin that fails or never answers, and retries', async () => {
      const { page } = await open();
      await page.evaluate(`window.answer = (done) => done.error(new Error('No data')), 0`);
      await show(page, 'old-plot');
      expect(await errorText(page)).to.include('No data');
      await page.evaluate(`window.answer = () => {}, 0`);
      await limitWait(page, 1);
      await retry(page);
      await page.getByText(/wait!\S*data did not answer within 1 s/).waitFor();
      await page.evaluate(`delete window.answer`);
      await retry(page);
      await page.getByText('undefined data').waitFor();
    });

    it('says so when a module has no default export', async () => {
      const { page } = await open();
      await show(page, 'no-export');
      expect(await errorText(page)).to.include('app/components/no-export/no-export has no view model');
    });

    it('keeps the layout when a page fails, and the focus on Retry when it fails again', async () => {
      const { page, server } = await open();
      const mend = server.inject(/report[-.]\w*\.?css$/, faults.status(500));
      await page.getByRole('link', { name: 'Report' }).click();
      expect(await errorText(page)).to.match(/"page:\/report" did not load: .*answered 500/);
      await page.getByRole('link', { name: 'Home' }).click();
      await show(page, 'no-export');
      await page.getByRole('button', { name: 'Retry' }).press('Enter');
      await page.locator('button:focus:not([aria-disabled])').waitFor();

      await page.getByRole('link', { name: 'Report' }).click();
      await page.getByText('answered 500').waitFor();
      mend();
      await retry(page);
      await expectChart(page);
    });

    it('does not run a script that arrives after its time, and still resolves circular imports', async () => {
      const { page, server } = await open();
      let arrive: (() => void) | undefined;
      const mend = server.inject(
        paths.dependency,
        (response, pass) => (arrive = () => faults.script('window.late = 1; define({})')(response, pass)),
      );
      await limitWait(page, 1);
      expect(await requireIn(page, 'app/shared/totals')).to.match(/did not answer within 1 s/);
      await limitWait(page, 0);
      mend();
      const finished = page.waitForEvent('requestfinished');
      (await until(() => arrive))();
      await finished;
      expect(await requireIn(page, 'app/shared/ping', 'module => module.ping()')).to.equal('ping pong');
      expect(await requireIn(page, 'app/shared/totals', 'module => module.total')).to.equal(42);
      expect(await page.evaluate('window.late')).to.equal(undefined);
    });

    it('lets any later require try a failed module again, after one that had no errback', async () => {
      const { page, server, errors, allowErrors } = await open();
      allowErrors(/answered 404/);
      const mend = server.inject(paths.dependency, faults.status(404));
      await page.evaluate(`require(['app/shared/labels']), 0`);
      await until(() => errors.some((error) => /totals.* answered 404/.test(error)));
      expect(await requireIn(page, 'app/shared/labels')).to.match(/answered 404/);
      mend();
      expect(await requireIn(page, 'app/shared/labels', 'module => module.label')).to.equal('Sales: 42');
    });

    it('reports a failure that one require has no errback for, though another has', async () => {
      const { page, server, errors, allowErrors } = await open();
      allowErrors(/answered 404/);
      server.inject(paths.dependency, faults.status(404));
      await page.evaluate(`require(['app/shared/totals'], null, () => {}), require(['app/shared/totals']), 0`);
      expect(await until(() => errors.find((error) => /answered 404/.test(error)))).to.include('totals');
    });

    it('goes on to the next of several paths', async () => {
      const { page } = await open();
      await page.route('**/second.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body: 'define(() => "second")' }),
      );
      await page.evaluate(`requirejs.config({ paths: { either: ['first', 'second'] } }), 0`);
      expect(await requireIn(page, 'either')).to.equal('second');
    });

    for (const action of ['hover', 'focus'] as const) {
      it(`prefetches a page on ${action} of its link, without applying its styles`, async () => {
        const { page, requests } = await open();
        const reportFiles = () => requests.filter((path) => /(pages|assets)\/report/.test(path));
        expect(reportFiles()).to.be.empty;
        await page.getByRole('link', { name: 'Report' })[action]();
        await until(() => page.evaluate(`document.querySelector('link[href*=report]')?.sheet != null`));
        const color = () => page.getByRole('heading').evaluate((element) => getComputedStyle(element).color);
        expect(await color()).not.to.equal('rgb(0, 0, 255)');

        await page.getByRole('link', { name: 'Report' }).click();
        await expectChart(page);
        expect(await color()).to.equal('rgb(0, 0, 255)');
        expect(reportFiles()).to.have.lengthOf(2);
      });
    }

    it('says nothing when a prefetch fails, and tries again on the click', async () => {
      const { page, server } = await open();
      const mend = server.inject(/(pages|assets)\/report/, faults.status(503));
      await page.getByRole('link', { name: 'Report' }).hover();
      await page.evaluate(`require('southpaw/loader').loadComponent('page:/report').catch(() => {})`);
      await until(() => page.evaluate(`!document.querySelector('link[href*=report], script[src*="assets/report"]')`));
      expect(await page.locator('.southpaw-error').count()).to.equal(0);
      mend();
      await page.getByRole('link', { name: 'Report' }).click();
      await expectChart(page);
    });
  });
}
