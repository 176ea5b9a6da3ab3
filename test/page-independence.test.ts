import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expectTexts } from '../scripts/e2e/reading';
import { readText } from '../tasks/base/read-text';
import { buildAndServe, copyOfApp, repository, visit } from './support';
import { describeSamples } from './support/samples';

const app = path.join(repository, 'app');
const pages = [
  'home',
  'docs',
  'settings',
  'not-found',
  ...['cart', 'files', 'table', 'board'].map((name) => `samples/${name}`),
];
const files = readdirSync(app, { recursive: true, encoding: 'utf8' }).map((file) => path.join(app, file));
const matchesIn = (file: string, pattern: RegExp) => [...readText(file).matchAll(pattern)].map(([, match]) => match);

describeSamples('the parts of the sample app', () => {
  it('import from no page but their own, and link literally to none', () => {
    const pageOf = (file: string) => pages.find((page) => file.startsWith(path.join(app, 'pages', page, '/')));
    for (const file of files.filter((name) => /\.(ts|html)$/.test(name) && !name.endsWith('.e2e.ts'))) {
      const imported = matchesIn(file, /['!](\.\.?\/[^']+)'/g).map((id) => pageOf(path.join(file, '..', id)));
      expect(
        imported.filter((page) => page && page !== pageOf(file)),
        file,
      ).to.be.empty;
      const isAddedPage = path.dirname(file).startsWith(path.join(app, 'pages', '/')) && !pageOf(file);
      if (!isAddedPage && !file.endsWith('.test.ts')) expect(matchesIn(file, /href="(#\/[^"]*)"/g), file).to.be.empty;
    }
  });

  it('run with all other pages deleted, and their nav links gone', async () => {
    const scratch = copyOfApp();
    for (const page of pages.filter((name) => name !== 'samples/cart')) scratch.remove(`app/pages/${page}`);
    const { page } = await visit(await buildAndServe(scratch), '#/samples/cart');
    await page.getByText('$75.54').waitFor();
    await expectTexts(page.locator('.nav-link'), ['Cart']);
  });

  it('style nothing through a component’s tag, which it lacks when it is shown by name', () => {
    for (const file of files.filter((name) => name.startsWith(path.join(app, 'components')) && name.endsWith('.css'))) {
      const belowTag = new RegExp(`(?:^|\\s)(${path.basename(file, '.css')} [^{]+)\\{`, 'g');
      expect(matchesIn(file, belowTag), file).to.be.empty;
    }
  });
});
