import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import type { Scratch } from '../../test/support/scratch';
import { startDevServer } from '../../test/support/sites';
import type { Figure } from '../figure';
import { appWithPages, pageFiles } from './generated-app';

const edits = 7;

/** For each kind of file, an expression that reads the mark of its last edit off the page's heading. */
const readMark = { html: 'h1.dataset.template', css: 'getComputedStyle(h1).order', ts: 'h1.dataset.model' };

export async function measureEdits(browser: Browser): Promise<Figure[]> {
  const method = `From writing the file to the first frame that shows it, with the checker running and no reload: the median of ${edits} edits, for the slowest of template, style sheet and view model.`;
  return [
    { name: 'Hot swap', value: await slowestMedian(browser, appWithPages(1)), unit: 'ms', atMost: 300, method },
    {
      name: 'Hot swap with 500 generated pages',
      value: await slowestMedian(browser, appWithPages(500)),
      unit: 'ms',
      atMost: 1000,
      method,
    },
  ];
}

async function slowestMedian(browser: Browser, app: Scratch): Promise<number> {
  console.log('Editing files under the development server');
  const server = await startDevServer(app, { check: true });
  const page = await browser.newPage();
  try {
    await page.goto(`${server.url}#/generated/page-0`);
    await page.locator('greeter > *').waitFor();
    await page.evaluate('window.isFirstLoad = true');
    const medians: number[] = [];
    for (const kind of ['html', 'css', 'ts'] as const) {
      const times: number[] = [];
      for (let mark = 1; mark <= edits; mark++) {
        // Apart, as a person's saves are.
        await delay(400);
        const start = performance.now();
        app.write(pageFiles(0, mark)[kind]);
        await page.waitForFunction(`(h1 => h1 && ${readMark[kind]} === '${mark}')(document.querySelector('h1'))`);
        times.push(performance.now() - start);
      }
      medians.push(times.sort((a, b) => a - b)[Math.floor(edits / 2)]);
    }
    if (!(await page.evaluate('window.isFirstLoad'))) throw new Error('An edit reloaded the page.');
    return Math.max(...medians);
  } finally {
    await page.close();
    await server.stop();
  }
}
