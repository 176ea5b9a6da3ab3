import { extname } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { Contender } from './contenders';
import { untilIdle } from './idle';
import type { Options } from './options';
import { type Site, siteOf } from './site';

/** An isolated page has a timer of 5 µs in place of 100 µs. */
const isolation = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const contentTypes: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

export function headersFor(path: string): Record<string, string> {
  return { ...isolation, 'content-type': contentTypes[extname(path)] ?? 'application/octet-stream' };
}

/** Lends a page to `use`, and then throws what the page has thrown outside a call, as from an event handler. */
type Visit = <T>(use: (page: Page) => Promise<T>) => Promise<T>;

export interface Player extends Contender {
  visit: Visit;
}

interface Tab {
  visit: Visit;
  close(): Promise<void>;
}

export interface Conditions extends Pick<Options, 'cpuTime' | 'profile'> {
  /** Gives every visit a new page, in which no code has run yet. */
  cold?: boolean;
}

/** Each page has a context of its own, and so its own process, heap, caches and optimised code. */
async function open(browser: Browser, { title, entry }: Contender, site: Site): Promise<Tab> {
  const page = await browser.newPage();
  const errors: Error[] = [];
  const checkErrors = (): void => {
    if (errors.length) throw new Error(`${title} failed in ${entry}:\n${errors[0].stack}`);
  };
  page.on('pageerror', (error) => errors.push(error));
  // Answered from memory. The address only has to be one that counts as secure.
  await page.route('**', (route) => {
    const path = decodeURIComponent(new URL(route.request().url()).pathname);
    const body = site.read(path);
    return route.fulfill({ status: body ? 200 : 404, body, headers: headersFor(path) });
  });
  await page.goto(`http://localhost${site.start}`);
  checkErrors();
  if (!(await page.evaluate('crossOriginIsolated')))
    throw new Error('The page is not isolated, so its timer is too coarse.');

  return {
    async visit(use) {
      const result = await use(page);
      checkErrors();
      return result;
    },
    close: () => page.close(),
  };
}

/** Gives each contender its page, for as long as `play` runs. */
export async function withPlayers<T>(
  browser: Browser,
  contenders: Contender[],
  { cold, cpuTime, profile }: Conditions,
  play: (players: Player[]) => Promise<T>,
): Promise<T> {
  const settle = async (): Promise<void> => (cpuTime || profile ? undefined : untilIdle(browser));
  const tabs: Tab[] = [];

  async function warmVisits(contender: Contender, site: Site): Promise<Visit> {
    const tab = await open(browser, contender, site);
    tabs.push(tab);
    return tab.visit;
  }

  function coldVisits(contender: Contender, site: Site): Visit {
    return async (use) => {
      const tab = await open(browser, contender, site);
      try {
        await settle();
        return await tab.visit(use);
      } finally {
        await tab.close();
      }
    };
  }

  try {
    const players: Player[] = [];
    for (const contender of contenders) {
      const visit = await (cold ? coldVisits : warmVisits)(contender, await siteOf(contender));
      players.push({ ...contender, visit });
    }
    await settle();
    return await play(players);
  } finally {
    await Promise.all(tabs.map((tab) => tab.close()));
  }
}
