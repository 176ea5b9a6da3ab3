import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { beginTest, endRun, endTest } from '../../scripts/e2e/cleanup';
import { npm } from '../../test/package/npm';
import type { Figure } from '../figure';
import { untilIdle } from '../harness/idle';
import { median } from '../harness/statistics';
import { addPageWithPackages, weighedPages, weighPage, type Weight } from '../kit/page-weight';
import { type App, twinApps } from '../kit/twin-apps';
import { formatNumber } from '../report/table';
import type { Suite } from './suite';

const PAGES = 50;

type Timer = (app: App) => Promise<number>;

/** Southpaw's milliseconds, and Vite's. */
type Pair = [southpaw: number, vite: number];

async function timeStart(browser: Browser, { root }: App): Promise<number> {
  const page = await browser.newPage();
  // The server ends with this "test".
  beginTest();
  try {
    await untilIdle(browser);
    const start = performance.now();
    const { url } = await npm.start(root);
    await page.goto(`${url}#/generated/page-0`, { waitUntil: 'commit' });
    await page.waitForFunction("document.querySelector('greeter')?.textContent.includes('Hello, Page 0')");
    const time = performance.now() - start;
    // Both write their caches only once the page is quiet.
    await page.waitForLoadState('networkidle');
    return time;
  } finally {
    await page.close();
    await endTest();
  }
}

async function timeBuild({ root }: App): Promise<number> {
  const start = performance.now();
  await npm.run(root, 'run', 'build');
  const time = performance.now() - start;
  const chunks = readdirSync(join(root, 'dist/assets')).filter((name) => /^page-\d+-.*\.js$/.test(name));
  if (chunks.length < PAGES) throw new Error(`${PAGES} pages gave ${chunks.length} chunks in ${root}.`);
  return time;
}

/** The first run has no cache, and is given apart. After it the apps take turns. */
async function race(apps: [App, App], time: Timer, rounds: number): Promise<{ first: Pair; later: Pair }> {
  const times: number[][] = apps.map(() => []);
  for (const { cache } of apps) rmSync(cache, { recursive: true, force: true });
  for (let round = 0; round <= rounds; round++) {
    for (const index of round % 2 ? [1, 0] : [0, 1]) times[index].push(await time(apps[index]));
  }
  return { first: times.map(([first]) => first) as Pair, later: times.map((all) => median(all.slice(1))) as Pair };
}

const overVite = (name: string, [ours, theirs]: Pair, atMost: number): Figure => ({
  name: `${name}: time over Vite's`,
  value: ours / theirs,
  unit: '×',
  atMost,
  aim: 1,
});

/** One row for each page. It adds a page to the apps, so it comes after the timing. */
async function weigh(browser: Browser, apps: [App, App]): Promise<Array<[Weight, Weight]>> {
  const weighBoth = async (page: typeof weighedPages.plain): Promise<[Weight, Weight]> => [
    await weighPage(browser, apps[0], page),
    await weighPage(browser, apps[1], page),
  ];
  const plain = await weighBoth(weighedPages.plain);
  for (const app of apps) {
    addPageWithPackages(app);
    await npm.run(app.root, 'run', 'build');
  }
  return [plain, await weighBoth(weighedPages.withPackages)];
}

const weightRows = (name: string, pair: Weight[]): string[][] => [
  [`${name}: requests`, ...pair.map(({ requests }) => String(requests))],
  [`${name}: gzipped kB`, ...pair.map(({ bytes }) => formatNumber(bytes / 1000))],
];

/** What a person waits for: the whole npm command, in an app that has the package installed. */
export const commands: Suite = {
  id: 'commands',
  async measure(browser, options) {
    try {
      const { southpaw, vite } = await twinApps(PAGES);
      const rounds = Math.ceil(options.rounds / 4);
      const start = await race([southpaw, vite], (app) => timeStart(browser, app), rounds);
      const build = await race([southpaw, vite], timeBuild, rounds);
      const rows = Object.entries({
        '`npm start` to the first page': start.later,
        '`npm start` with no cache': start.first,
        '`npm run build`': build.later,
        '`npm run build` with no cache': build.first,
      }).map(([name, pair]) => [name, ...pair.map((time) => formatNumber(time))]);
      const [plain, withPackages] = await weigh(browser, [southpaw, vite]);
      return {
        tables: [
          { title: `Commands, in an app of ${PAGES} pages`, head: ['Milliseconds', 'Southpaw', 'Vite'], rows },
          {
            title: 'What a built page fetches, with an empty cache: markup, scripts, style sheets and images',
            head: ['Page', 'Southpaw', 'Vite'],
            rows: [
              ...weightRows('With one component', plain),
              ...weightRows('With date-fns and lodash-es', withPackages),
            ],
          },
        ],
        figures: [
          overVite('A second `npm start`, to the first page', start.later, 1.5),
          overVite("An app's `npm run build`", build.later, 2),
          { name: "Bytes for a page, over Vite's", value: plain[0].bytes / plain[1].bytes, unit: '×' },
          {
            name: "Bytes for a page with two packages, over Vite's",
            value: withPackages[0].bytes / withPackages[1].bytes,
            unit: '×',
          },
        ],
      };
    } finally {
      await endRun();
    }
  },
};
