import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { expectTexts } from '../scripts/e2e/reading';
import { formatProblem } from '../tasks/base/problem';
import { Checker } from '../tasks/check/checker';
import { buildAndServe, copyOfApp, repository, runGulp, visit } from './support';
import { brokenLinks, examplesOf, readManual } from './support/manual';
import { describeSamples } from './support/samples';

const manual = readManual();
const examples = examplesOf(manual);
const files = Object.fromEntries(examples.map(({ file, code }) => [file, code]));
const tests = Object.keys(files).filter((file) => file.endsWith('.test.ts'));

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    expect(brokenLinks(manual)).to.eql([]);
    const wrong = { 'docs/a.md': '# A `b`\n[right](#a-b) [heading](a.md#c) ![file](none.png)' };
    expect(brokenLinks(wrong)).to.eql(['docs/a.md: a.md#c', 'docs/a.md: none.png']);
  });

  it('has each public name of ko and ko.utils in its reference', () => {
    const load = (file) => createRequire(__filename)(path.join(repository, file));
    const ours = load('lib/knockout.debug.js');
    const [released, debug] = ['', '.debug'].map((kind) =>
      load(`node_modules/knockout/build/output/knockout-latest${kind}.js`),
    );
    const publicNames = (of) => Object.keys(of(ours)).filter((name) => name in of(released) || !(name in of(debug)));
    const names = [...publicNames((ko) => ko), ...publicNames((ko) => ko.utils)].filter((name) => name[0] !== '_');
    expect(names).to.include.members(['batch', 'setTemplateEngine', 'arrayFirst']);
    expect(names.filter((name) => !new RegExp(`\`(ko\\.)?${name}\\b`).test(manual['docs/ko.md']))).to.eql([]);
  });

  it("has no example that hides another page's file", () => {
    const hidden = examples.filter((a) => examples.findLast((b) => b.file === a.file).page !== a.page);
    expect(hidden.map(({ page, file }) => `${page}: ${file}`)).to.eql([]);
  });

  describeSamples('as one app', () => {
    let app;
    let site;

    before(async () => {
      app = copyOfApp({
        ...files,
        'karma.conf.js': `module.exports = require(${JSON.stringify(path.join(repository, 'karma.conf.js'))});`,
      });
      const tsconfig = {
        ...JSON.parse(app.read('tsconfig.json')),
        files: tests,
        compilerOptions: { types: ['mocha'] },
      };
      app.write({ 'tsconfig.json': JSON.stringify(tsconfig) });
      site = await buildAndServe(app);
    });

    it('passes the check, which prints what the manual says for its typos', () => {
      const checker = new Checker(app.project);
      const findings = () => Object.values(checker.run('app')).flat().map(formatProblem);
      expect(findings()).to.eql([]);

      const card = 'app/components/book-card/book-card.html';
      const orders = 'app/pages/orders/orders.html';
      app.write({
        [card]: files[card].replace('author', 'auther'),
        [orders]: files[orders].replace('!open()', '!open').replace('customer', 'custmer'),
      });
      const found = findings();
      app.write({ [card]: files[card], [orders]: files[orders] });
      expect(found).to.have.members(
        Object.values(manual).flatMap((text) => text.match(/^app\/\S+:\d+:\d+ .*/gm) ?? []),
      );
    });

    it('passes its own tests', async () => {
      const task = runGulp(app, ['app', '--only', tests.join()]);
      expect(await task.exited, task.output()).to.equal(0);
    });

    it('passes its own browser tests', async () => {
      const args = [
        'app:e2e',
        '--only',
        Object.keys(files)
          .filter((file) => file.endsWith('.e2e.ts'))
          .join(),
        '--url',
        site.url,
      ];
      const task = runGulp(app, args);
      expect(await task.exited, task.output()).to.equal(0);
    });

    it('runs each script that stands alone, and its assertions hold', async () => {
      const { page } = await visit(site);
      await page.locator('h1').waitFor();
      const scripts = examples.filter(({ file }) => file.startsWith('app/examples/'));
      expect(scripts.filter(({ code }) => code.includes('console.assert'))).to.have.length.above(1);

      for (const { file, code } of scripts) {
        const results = await page.evaluate(`new Promise((resolve, reject) => {
          const results = [];
          console.assert = (result) => results.push(result);
          require([${JSON.stringify(file.replace(/\.[jt]s$/, ''))}], () => resolve(results), reject);
        })`);
        expect(results, file).to.eql([...code.matchAll(/console\.assert/g)].map(() => true));
      }
    });

    it('shows each page and component without an error', async () => {
      const { page, errors } = await visit(site);
      await page.route('**/api/people?*', (route) => route.fulfill({ json: [] }));
      await page.route('**/api/notes/1', (route) => route.fulfill({ body: 'A note' }));
      await page.route('**/api/posts/1', (route) => route.fulfill({ json: { title: 'A post', likes: 0 } }));
      await page.evaluate("sessionStorage.setItem('user', 'Ann')");
      await page.locator('h1').waitFor();

      const folders = Object.keys(files).flatMap(
        (file) => /^app\/pages(\/.*)\/(?!layout).*\.html$/.exec(file)?.[1] ?? [],
      );
      for (const folder of folders.filter((folder) => !folder.startsWith('/books'))) {
        const address = folder.replace(/\[\w+\]/g, '1');
        const isShown = await page.evaluate(`require('southpaw/router').navigate('${address}')`);
        expect({ isShown, errors }, folder).to.eql({ isShown: true, errors: [] });
      }

      for (const [name, text] of [
        ['like-button', '0 likes'],
        ['live-clock', /\d:\d\d/],
        ['cart-count', '0'],
      ]) {
        const element = `document.body.appendChild(document.createElement('${name}'))`;
        await page.evaluate(`require('knockout').applyBindings({}, ${element})`);
        await page.locator(name, { hasText: text }).waitFor();
      }
    });

    it("greets on the README's page", async () => {
      const { page } = await visit(site, '#/hello');
      await expectTexts(page.locator('h1'), ['Hello, world!']);
      await page.getByLabel('Name').fill('Ann');
      await expectTexts(page.locator('h1'), ['Hello, Ann!']);
    });

    it("lends a book in the tutorial's app", async () => {
      const { page } = await visit(site);
      await page.getByRole('link', { name: 'Books', exact: true }).click();
      await expectTexts(page.locator('book-card h2'), ['Emma', 'Dracula', 'Middlemarch']);
      await page.getByLabel('Search').fill('zz');
      await page.getByText('No book has that title.').waitFor();
      await page.getByLabel('Search').fill('drac');
      await page.getByRole('link', { name: 'Borrow' }).click();
      await expectTexts(page.locator('h1'), ['Borrow Dracula']);

      await page.getByRole('button', { name: 'Borrow' }).click();
      await page.locator('input[aria-invalid=true]').waitFor();

      await page.getByLabel('Email').fill('ann@example.com');
      const question = page.waitForEvent('dialog').then(async (dialog) => {
        await dialog.dismiss();
        return dialog.message();
      });
      await page.getByRole('link', { name: 'All books' }).click();
      expect(await question).to.equal('Leave without borrowing?');
      await page.waitForURL(/#\/books\/dracula$/);

      await page.getByRole('button', { name: 'Borrow' }).click();
      await page.locator('toast-list').getByText('Dracula is reserved for ann@example.com.').waitFor();
      await expectTexts(page.locator('h1'), ['Books']);
    });
  });
});
