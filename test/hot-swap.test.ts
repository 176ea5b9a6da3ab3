import { readFileSync, renameSync, symlinkSync, unlinkSync } from 'node:fs';
import { expect } from 'chai';
import { listFiles } from '../tasks/base/files';
import { buildAndServe, repository, scratchApp, startDevServer, visit } from './support';

const counter = 'app/components/click-counter/click-counter';
const counterHtml = (label, binding = 'text: count') =>
  `<button data-bind="click: add">${label}</button>\n<output data-bind="${binding}"></output>`;
const counterTs = (start, extra = '') => `import ko from 'knockout';
import { step } from '@/shared/step';
export default class Counter {
  readonly count = ko.observable(${start});
  constructor() { ${extra} }
  add(): void { this.count(this.count() + step); }
}
`;
const homeHtml = (title) => `<h1>${title}</h1><input data-bind="textInput: draft"><click-counter></click-counter>`;

const files = {
  [`${counter}.html`]: counterHtml('Add'),
  [`${counter}.ts`]: counterTs(0),
  [`${counter}.scss`]: '@use "../../styles/colours";\noutput { color: colours.$count; }',
  'app/styles/_colours.scss': '$count: rgb(1, 1, 1);',
  'app/shared/step.ts': 'export const step = 1;',
  'app/styles/theme.css': '@import "./parts.css";',
  'app/styles/parts.css': '@import "./h1%23.css";',
  'app/styles/h1#.css': 'h1 { color: rgb(1, 1, 1); }',
  'app/pages/layout.html': '<nav>Menu</nav><router-outlet></router-outlet>',
  'app/pages/home/home.html': homeHtml('Home'),
  'app/pages/home/home.ts':
    "import ko from 'knockout';\nexport default class Home { readonly draft = ko.observable(''); }",
};

describe('hot swap', () => {
  let app, server, page, allowErrors;

  const overlay = () => page.locator('southpaw-overlay');
  const reportOf = (text) => overlay().locator('article', { hasText: text }).waitFor();
  const countIs = (count) => page.locator('output', { hasText: new RegExp(`^${count}$`) }).waitFor();
  const colourIs = (selector, colour) =>
    page.waitForFunction(
      ([query, value]) => getComputedStyle(document.querySelector(query)).color === value,
      [selector, colour],
    );
  /** What was typed is lost if the page reloads, or if its view model is replaced. */
  const expectDraftKept = async () => expect(await page.inputValue('input')).to.equal('typed');

  function newApp() {
    const made = scratchApp(files);
    const tsconfig = JSON.parse(made.read('tsconfig.json'));
    const paths = {
      '@/*': ['./app/*'],
      knockout: [`${repository}/scripts/ko/knockout.d.ts`],
      'southpaw/*': [`${repository}/scripts/*/index.ts`],
    };
    return made.write({ 'tsconfig.json': JSON.stringify({ ...tsconfig, compilerOptions: { paths } }) });
  }

  async function open(options = {}) {
    app = newApp();
    server = await startDevServer(app, options);
    ({ page, allowErrors } = await visit(server));
    await page.fill('input', 'typed');
    await page.click('text=Add');
    await countIs(1);
  }

  it("replaces a template or a style sheet, and keeps the view model's state", async () => {
    await open();
    await page.locator('h1').evaluate((h1) => void (h1.dataset.mark = 'kept'));
    app.write({ [`${counter}.html`]: counterHtml('More') });
    await page.click('text=More');
    await countIs(2);

    app.write({ 'app/styles/_colours.scss': '$count: ;' });
    await reportOf(/Compile error.*_colours\.scss:1:9/);
    await colourIs('output', 'rgb(1, 1, 1)');
    app.write({ 'app/styles/_colours.scss': '$count: rgb(2, 2, 2);' });
    await colourIs('output', 'rgb(2, 2, 2)');
    app.write({ 'app/styles/h1#.css': 'h1 { color: rgb(3, 3, 3); }' });
    await colourIs('h1', 'rgb(3, 3, 3)');
    app.write({ 'app/styles/theme.css': 'h1 { color: rgb(4, 4, 4); }' });
    await colourIs('h1', 'rgb(4, 4, 4)');
    expect(await page.textContent('output')).to.equal('2');
    expect(await page.getAttribute('h1', 'data-mark'), 'the page around the component').to.equal('kept');

    // Many editors write a new file and move it over the old one.
    app.write({ 'app/pages/home/home.html.tmp': homeHtml('Start') });
    renameSync(app.path('app/pages/home/home.html.tmp'), app.path('app/pages/home/home.html'));
    await page.getByRole('heading', { name: 'Start' }).waitFor();
    await expectDraftKept();

    app.write({ [`${counter}.html`]: '' });
    await page.locator('output').waitFor({ state: 'detached' });
    app.write({ [`${counter}.html`]: counterHtml('Add') });
    await countIs(0);
    await expectDraftKept();

    app.write({ 'app/pages/layout.html': '<nav>Links</nav><router-outlet></router-outlet>' });
    await page.getByText('Links').waitFor();
    await page.getByRole('heading', { name: 'Start' }).waitFor();
  });

  it('replaces a view model, also through an alias or JSON that it imports, and leaves the rest of the page alone', async () => {
    await open();
    app.write({ [`${counter}.ts`]: counterTs(40) });
    await countIs(40);
    await page.click('text=Add');
    await countIs(41);

    app.write({ 'app/shared/step.ts': 'export const step = 5;' });
    await countIs(40);
    await page.click('text=Add');
    await countIs(45);

    // An import that is missing is reported, and mended by its file's arrival.
    app.write({ [`${counter}.ts`]: `import start from './start.json';\n${counterTs('start')}` });
    await reportOf('Cannot import "./start.json"');
    for (const start of [7, 8]) {
      app.write({ 'app/components/click-counter/start.json': `${start}` });
      await countIs(start);
    }
    expect(await overlay().count()).to.equal(0);
    await expectDraftKept();
  });

  it('reloads for index.html, settings and start-up code, and when the server comes back', async () => {
    await open();
    const reloadedBy = async (action) => {
      await page.fill('input', 'typed');
      await Promise.all([page.waitForEvent('load'), action()]);
      await countIs(0);
      expect(await page.inputValue('input')).to.equal('');
    };
    for (const file of ['index.html', 'tsconfig.json', 'app/boot/require.config.ts', 'app/boot/routes.ts']) {
      await reloadedBy(() => app.write({ [file]: `${app.read(file)}\n` }));
    }
    await reloadedBy(() => app.write({ '.env': 'PUBLIC_NAME=Ann' }));
    allowErrors(/WebSocket/);
    await server.stop();
    await reloadedBy(() => startDevServer(app, { env: { PORT: new URL(server.url).port } }));
  });

  it('shows compile, binding and view model errors with file and line, and clears them when they are fixed', async () => {
    await open();
    allowErrors(/cuont/, /closing comment/, /<b>Out of order/);
    const mend = async (file, count) => {
      app.write({ [file]: files[file] });
      await overlay().waitFor({ state: 'detached' });
      await countIs(count);
      await expectDraftKept();
    };

    app.write({ [`${counter}.html`]: counterHtml('Add', 'text: cuont') });
    await reportOf(/Binding error.*click-counter\.html:2:20.*cuont/s);
    await mend(`${counter}.html`, 1);

    app.write({ [`${counter}.html`]: `${counterHtml('Add')}\n<!-- ko if: count -->` });
    await reportOf(/Binding error.*click-counter\.html:3:6.*closing comment/s);
    await mend(`${counter}.html`, 1);

    app.write({ [`${counter}.ts`]: counterTs('0 +') });
    await reportOf(/Compile error.*click-counter\.ts:4:37.*Unexpected/);
    await page.click('text=Add');
    await countIs(2);
    await mend(`${counter}.ts`, 0);

    app.write({ [`${counter}.ts`]: counterTs(0, "throw new Error('<b>Out of order');") });
    await reportOf(/click-counter\.ts:5:\d+.*<b>Out of order/);
    await mend(`${counter}.ts`, 0);
  });

  it('reloads an app that registers its own components, whatever its folders, and for a linked package', async () => {
    app = scratchApp({
      'index.html':
        '<link rel="icon" href="data:,"><h1></h1><script data-main="app/main" src="node_modules/requirejs/require.js"></script>',
      'app/main.js':
        "require(['tax', 'components/vat/text'], (tax, text) => (document.querySelector('h1').textContent = text + tax.rate));",
      'app/components/vat/text.js': "define(() => 'Rate ');",
      'package.json': '{ "dependencies": { "tax": "file:tax" } }',
      'tax/package.json': '{ "name": "tax", "version": "1.0.0", "type": "module", "main": "dist/index.js" }',
      'tax/dist/index.js': 'export const rate = 19;',
    });
    // In place of the link to this repository's, which must not be written to.
    unlinkSync(app.path('node_modules'));
    app.write({ 'node_modules/.keep': '' });
    symlinkSync(app.path('tax'), app.path('node_modules/tax'), 'junction');
    ({ page } = await visit(await startDevServer(app)));
    await page.getByText('Rate 19').waitFor();

    app.write({ 'app/components/vat/text.js': "define(() => 'VAT ');" });
    await page.getByText('VAT 19').waitFor();
    app.remove('tax/dist');
    app.write({ 'tax/dist/index.js': 'export const rate = 21;' });
    await page.getByText('VAT 21').waitFor();
    expect(await overlay().count()).to.equal(0);
  });

  it('shows what the checker finds, after the edit has reached the page', async () => {
    await open({ check: true });
    app.write({
      [`${counter}.html`]: `${counterHtml('More')}\n<!-- ko if: count() > 9 --><p data-bind="text: cuont"></p><!-- /ko -->`,
    });
    await page.getByText('More', { exact: true }).waitFor();
    await server.waitFor(/click-counter\.html:3:\d+ .*cuont/);
    await reportOf(/Check.*click-counter\.html:3:.*cuont/);

    await overlay().getByRole('button', { name: 'Close' }).click();
    expect(await overlay().count()).to.equal(0);

    app.write({ [`${counter}.html`]: counterHtml('Add'), 'app/shared/step.ts': 'export const step: number = "1";' });
    await reportOf(/Check.*step\.ts:1:14/);
    app.write({ 'app/shared/step.ts': files['app/shared/step.ts'] });
    await overlay().waitFor({ state: 'detached' });
  });

  it('leaves no trace in the production build', async () => {
    const { folder } = await buildAndServe(newApp());
    const built = listFiles(folder)
      .map((file) => readFileSync(file, 'utf8'))
      .join();
    expect(built).to.include('click-counter');
    expect(/__southpaw|southpaw-overlay|LoadedModules/.exec(built)?.[0]).to.equal(undefined);
  });
});
