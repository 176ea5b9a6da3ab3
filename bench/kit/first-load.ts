import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser, Page, Route } from 'playwright-core';
import { gzippedSize } from '../../tasks/bundle/sizes';
import { discoverOrThrow } from '../../tasks/discover';
import { copyOfApp } from '../../test/support/scratch';
import { buildAndServe, type Site } from '../../test/support/sites';
import type { Figure } from '../figure';

/** How long the page must ask for nothing before a round of answers is let go. */
const quietMilliseconds = 300;

/** Fills a route's parameter. A code that no part has would add the round trip of the not-found page. */
const samplePart = 'P-00001';

/** True once there is a new heading, and every component that a template names as an element has rendered. */
const hasShown = `(() => {
  const heading = document.querySelector('main h1');
  if (!heading || heading === window.lastHeading) return false;
  if (document.querySelector('.southpaw-error')) throw new Error(document.querySelector('.southpaw-error').textContent);
  const { components } = require('knockout');
  return [...document.querySelectorAll('*')].every(node => !components.isRegistered(node.localName) || components.mountedOn(node));
})()`;

interface Load {
  roundTrips: number;
  scripts: string[];
}

export async function measureFirstLoad(browser: Browser): Promise<Figure[]> {
  console.log('Counting the round trips of the sample app');
  const app = copyOfApp();
  const site = await buildAndServe(app);
  const routes = discoverOrThrow(app.root).pages.map(({ path }) =>
    path.replace(/\/\[(\[|\.{3}).*/, '').replace(/\[\w+\]/g, samplePart),
  );

  const deepLinks: Load[] = [];
  const navigations: Load[] = [];
  for (const route of routes) {
    deepLinks.push(await load(browser, site, route));
    navigations.push(await load(browser, site, route, route === '/not-found' ? '/' : '/not-found'));
  }

  const bytes = deepLinks[routes.indexOf('/')].scripts.reduce(
    (sum, file) => sum + gzippedSize(readFileSync(site.folder + file)),
    0,
  );
  const most = (loads: Load[]): number => Math.max(...loads.map(({ roundTrips }) => roundTrips));
  const method = `The most over the sample app's ${routes.length} pages, with an empty cache and no prefetch. Answers are held and let go in rounds until the page and its components show; a component that is named at run time, such as a tab's, takes one more.`;
  return [
    {
      name: 'Gzipped script before the home page shows',
      value: bytes / 1000,
      unit: 'kB',
      atMost: 80,
      method: 'Every script that the production build has fetched by then, each gzipped at level 9.',
    },
    { name: 'Deep link, after the HTML', value: most(deepLinks), unit: 'round trips', atMost: 2, method },
    { name: 'Navigation', value: most(navigations), unit: 'round trips', atMost: 1, method },
  ];
}

/** Opens `route` in a new tab: as a deep link, or by a navigation from the route `from`. */
async function load(browser: Browser, site: Site, route: string, from?: string): Promise<Load> {
  const page = await browser.newPage();
  try {
    if (!from) return await countRounds(page, () => page.goto(`${site.url}#${route}`, { waitUntil: 'commit' }));
    await page.goto(`${site.url}#${from}`);
    await page.locator('main h1').waitFor();
    return await countRounds(page, () =>
      page.evaluate(`lastHeading = document.querySelector('main h1'), location.hash = '${route}'`),
    );
  } finally {
    await page.close();
  }
}

async function countRounds(page: Page, start: () => Promise<unknown>): Promise<Load> {
  const held: Route[] = [];
  const scripts: string[] = [];
  await page.route(/\.(js|css)$/, (route) => void held.push(route));
  await start();

  const deadline = Date.now() + 30_000;
  for (let roundTrips = 0; Date.now() < deadline;) {
    const count = held.length;
    await delay(quietMilliseconds);
    if (await page.evaluate(hasShown)) return { roundTrips, scripts };
    if (!count || held.length > count) continue;
    roundTrips++;
    const round = held.splice(0);
    scripts.push(
      ...round.map((route) => new URL(route.request().url()).pathname).filter((file) => file.endsWith('.js')),
    );
    await Promise.all(round.map((route) => route.continue()));
  }
  throw new Error(`${page.url()} did not show.`);
}
