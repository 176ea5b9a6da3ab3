import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { bundle } from './bundle';
import { benchFolder, type Contender } from './contenders';
import { untilIdle } from './idle';

/** The flags give pages `gc()` and an exact heap size. */
export const browserFlags = ['--js-flags=--expose-gc', '--enable-precise-memory-info'];

/** An isolated page has a timer of 5 µs in place of 100 µs. */
const isolation = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const contentTypes: Record<string, string> = { html: 'text/html', css: 'text/css', js: 'text/javascript' };

export interface Player extends Contender {
  page: Page;
  /** Throws what the page has thrown outside a call, as from an event handler. */
  checkErrors(): void;
}

async function siteOf({ entry, scripts }: Contender): Promise<Map<string, string>> {
  const site = new Map(scripts.map((file) => [basename(file), readFileSync(file, 'utf8')]));
  site.set('workload.js', await bundle(entry));
  const tags = [...site.keys()].map((name) => `<script src="${name}"></script>`).join('');
  site.set('style.css', readFileSync(join(benchFolder, 'page/style.css'), 'utf8'));
  site.set('index.html', `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="style.css"><body>${tags}`);
  return site;
}

/** Each page has a context of its own, and so its own process, heap and optimised code. */
async function open(browser: Browser, contender: Contender): Promise<Player> {
  const site = await siteOf(contender);
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  // Answered from memory. The address only has to be one that counts as secure.
  await page.route('**', (route) => {
    const name = decodeURIComponent(basename(route.request().url()));
    const contentType = contentTypes[name.split('.').pop()!];
    return route.fulfill({ status: site.has(name) ? 200 : 404, body: site.get(name), contentType, headers: isolation });
  });
  await page.goto('http://localhost/index.html');

  const checkErrors = (): void => {
    if (errors.length) throw new Error(`${contender.title} failed in ${contender.entry}:\n${errors[0].stack}`);
  };
  checkErrors();
  if (!(await page.evaluate('crossOriginIsolated')))
    throw new Error('The page is not isolated, so its timer is too coarse.');
  return { ...contender, page, checkErrors };
}

/** Opens a page for each contender, for as long as `use` runs. */
export async function withPlayers<T>(
  browser: Browser,
  contenders: Contender[],
  use: (players: Player[]) => Promise<T>,
): Promise<T> {
  const players: Player[] = [];
  try {
    for (const contender of contenders) players.push(await open(browser, contender));
    await untilIdle(browser);
    return await use(players);
  } finally {
    await Promise.all(players.map(({ page }) => page.close()));
  }
}
