import path from 'node:path';
import { expect } from 'chai';
import { expectTexts } from '../../scripts/e2e';
import { serveSite } from '../../tasks/serve/static-site';
import { serve, visit } from '../support';
import type { Tool } from './npm';

/** What `southpaw new shop` shows. */
export async function expectShop(site: { url: string }): Promise<void> {
  const { page } = await visit(site);
  await expectTexts(page.locator('h1'), ['Welcome to Shop']);
  await expectTexts(page.locator('nav a'), ['Shop', 'Home']);
  expect(await page.title())
    .to.contain('Shop')
    .and.not.contain('Southpaw');
}

export async function expectTestsToPass(tool: Tool, app: string, ...flags: string[]): Promise<void> {
  const output = await tool.run(app, 'test', ...flags);
  expect(output).to.match(/Executed [1-9]\d* of \d+ .*SUCCESS/);
  expect(output).to.contain('opens on the home page');
}

export async function expectBuildToWork(tool: Tool, app: string): Promise<void> {
  await tool.run(app, 'run', 'build');
  const files = serveSite(path.join(app, 'dist'));
  await expectShop(await serve((request, response) => files(request, response, () => response.writeHead(404).end())));
}
