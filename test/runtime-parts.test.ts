import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import type { Page } from 'playwright-core';
import { EXTRA_BINDINGS } from '../scripts/ko/parts/extra-names';
import { gzippedSize } from '../tasks/bundle/sizes';
import {
  buildAndServe,
  type Files,
  newTab,
  productionSite,
  type Scratch,
  scratchApp,
  type Site,
  until,
} from './support';
import { faults, faultyServer } from './support/faulty-server';
import { openRuntimePage } from './support/runtime-page';

const extras = /knockout-extras-\w+\.js$/;

const model = (members: string): string => `import ko from 'knockout'; export default class { ${members} }`;

/** Each shows "done" only if the extras are there when it runs. */
const users: Record<string, [template: string, viewModel?: string]> = {
  binding: [
    `<select data-bind="options: ['done'], value: pick"></select> <p data-bind="text: pick"></p>`,
    model('pick = ko.observable();'),
  ],
  expression: [`<p data-bind="text: ko.toJS('done')"></p>`],
  member: ['<p data-bind="text: word"></p>', model(`word = ko.utils.arrayFirst(['done'], Boolean);`)],
  extender: [
    '<p data-bind="text: word"></p>',
    model(`word = ko.observable('').extend({ notify: 'always' }).equalityComparer === null && 'done';`),
  ],
  event: [
    '<p data-bind="text: word"></p>',
    model(`word = ''; constructor() {
      const list = ko.observableArray<string>();
      list.subscribe(([change]) => (this.word = change.value), null, 'arrayChange');
      list.push('done');
    }`),
  ],
  callback: [`<!-- ko foreach: { data: ['done'], afterAdd: Boolean } --><p data-bind="text: $data"></p><!-- /ko -->`],
  // The layout has copied the members of ko before the extras came.
  namespace: ['<p data-bind="text: word"></p>', `export default class { word = (window as any).early.toJS('done'); }`],
};

const files: Files = {
  'app/pages/layout.html': `<a href="#/" data-bind="activeLink">Home</a> <a href="#/broken">Broken</a> <router-outlet></router-outlet>`,
  'app/pages/layout.ts': `import * as ko from 'knockout'; (window as any).early = ko; export default class {}`,
  'app/pages/home/home.html': `<input data-bind="textInput: name, attr: { title: name }">
    <!-- ko foreach: { data: [name], as: 'each' } --><h1 data-bind="text: each, css: { on: true }"></h1><!-- /ko -->`,
  'app/pages/home/home.ts': model(`name = ko.observable('Home'); canLeave = () => true;`),
  'app/pages/broken/broken.html': '<p></p>',
  'app/pages/broken/broken.ts': model(`constructor() { throw new Error('Out of order'); }`),
};
for (const [name, [template, viewModel]] of Object.entries(users)) {
  files[`app/pages/${name}/${name}.html`] = template;
  if (viewModel) files[`app/pages/${name}/${name}.ts`] = viewModel;
}

/** A tab that fetches the extras only for a module that depends on them. */
async function tabWithoutLaterFetch() {
  const tab = await newTab();
  await tab.page.addInitScript('window.setInterval = () => 0');
  return tab;
}

const done = (page: Page) => page.locator('p', { hasText: /^done$/ }).waitFor();

const surfaceOf = (ko: any): string[] =>
  ['', 'utils', 'bindingHandlers', 'extenders']
    .flatMap((path) => Object.entries(ko[path] ?? ko).map(([name, value]) => `${path}.${name} ${typeof value}`))
    .filter((member) => !/activeLink|routerOutlet|onError/.test(member))
    .sort();

describe('the two parts of the runtime in a production build', () => {
  let site: Site;
  before(async () => (site = await buildAndServe(scratchApp(files))));

  it('show pages, navigate and report a failure with the core alone', async () => {
    const { page, requests, allowErrors } = await tabWithoutLaterFetch();
    allowErrors(/Out of order/);
    await page.goto(site.url);
    await page.getByRole('textbox').fill('Typed');
    await page.getByRole('heading', { name: 'Typed' }).waitFor();
    await page.getByRole('link', { name: 'Broken' }).click();
    await page.getByText('Out of order').waitFor();
    await page.goBack();
    await page.getByRole('heading', { name: 'Home' }).waitFor();
    expect(requests.filter((file) => extras.test(file))).to.be.empty;
  });

  for (const name of Object.keys(users)) {
    it(`bring the extras for a page that needs them for its ${name}, in the page's own round trip`, async () => {
      const { page, requests } = await tabWithoutLaterFetch();
      await page.route(new RegExp(`/${name}-\\w+\\.js$`), async (route) => {
        await until(() => requests.some((file) => extras.test(file)));
        await route.continue();
      });
      await page.goto(`${site.url}#/${name}`);
      await done(page);
    });
  }

  it('make up the whole runtime soon after the first page, with no page asking', async () => {
    const { page } = await newTab();
    const handlers = () => page.evaluate<string[]>(`Object.keys(require('knockout').bindingHandlers)`);
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route(extras, (route) => released.then(() => route.continue()));
    await page.goto(site.url);
    await page.getByRole('heading', { name: 'Home' }).waitFor();
    const early = await handlers();
    release();
    await until(() => page.evaluate(`require.defined('knockout.extras')`));

    expect((await handlers()).filter((name) => !early.includes(name))).to.have.members(EXTRA_BINDINGS);
    const { result: whole } = await openRuntimePage({}, surfaceOf);
    expect(await page.evaluate(`(${surfaceOf})(require('knockout'))`)).to.eql(whole);
  });

  it('show an error view when the extras fail to load, and recover on Retry', async () => {
    const server = await faultyServer(site);
    const mend = server.inject(extras, faults.status(503));
    const { page, allowErrors } = await tabWithoutLaterFetch();
    allowErrors(/503/);
    await page.goto(`${server.url}#/expression`);
    await page.getByText(/knockout-extras.* answered 503/).waitFor();
    mend();
    await page.getByRole('button', { name: 'Retry' }).click();
    await done(page);
  });

  const wholeSites: Record<string, (app: Scratch) => Files> = {
    'start-up code that names an extra': (app) => ({
      'app/boot/startup.ts': `import ko from 'knockout'; void ko.toJS;\n${app.read('app/boot/startup.ts')}`,
    }),
    'a script tag of its own': (app) => ({
      'index.html': app.read('index.html').replace('</body>', '<script type="text/html" id="row"></script></body>'),
    }),
    'a module on another site': () => ({
      'app/shared/remote.js': `define(['require'], (require) => () => require(['https://cdn.example.com/plugin.js']));`,
    }),
    'a shimmed script': () => ({
      'app/boot/require.config.ts': `requirejs.config({ deps: ['app/boot/startup'], shim: { 'app/old': [] } });`,
      'app/old.js': 'window.old = true;',
      'app/shared/user.js': `define(['app/old'], () => {});`,
    }),
  };
  for (const [name, filesFor] of Object.entries(wholeSites)) {
    it(`come as one on a site with ${name}`, async () => {
      const app = scratchApp({ 'app/pages/home/home.html': '<h1>Home</h1>' });
      const { page, requests } = await tabWithoutLaterFetch();
      await page.goto((await buildAndServe(app.write(filesFor(app)))).url);
      await page.getByRole('heading', { name: 'Home' }).waitFor();
      expect(await page.evaluate(`typeof require('knockout').toJS`)).to.equal('function');
      expect(requests.filter((file) => extras.test(file))).to.be.empty;
    });
  }

  const wrapperConfig = `requirejs.config({
    deps: ['app/boot/startup'],
    map: { '*': { knockout: 'app/shared/wrapper' }, 'app/shared/wrapper': { knockout: 'knockout' } },
  });`;

  it('work behind a module that the configuration puts in the place of knockout', async () => {
    const app = scratchApp({
      'app/boot/require.config.ts': wrapperConfig,
      'app/shared/wrapper.js': `define(['knockout'], (ko) => ko);`,
      'app/pages/home/home.html': users.expression[0],
    });
    const { page } = await tabWithoutLaterFetch();
    await page.goto((await buildAndServe(app)).url);
    await done(page);
  });

  it('work behind such a module that has ko as its default export', async () => {
    const app = scratchApp({
      'app/boot/require.config.ts': wrapperConfig,
      'app/shared/wrapper.ts': `import ko from 'knockout'; export default ko;`,
      'app/pages/home/home.html': users.expression[0],
    });
    const { page } = await tabWithoutLaterFetch();
    await page.goto((await buildAndServe(app)).url);
    await done(page);
  });

  it("leave the sample app's home page at most 55 kB of gzipped script to wait for", async () => {
    const sample = await productionSite();
    const { page, requests } = await tabWithoutLaterFetch();
    await page.goto(sample.url);
    for (const name of ['greeter', 'click-to-edit']) await page.locator(`${name} > *`).first().waitFor();
    const sizes = requests
      .filter((file) => file.endsWith('.js'))
      .map((file) => gzippedSize(readFileSync(sample.folder + file)));
    expect(sizes.reduce((sum, size) => sum + size)).to.be.at.most(55_000);
  });
});
