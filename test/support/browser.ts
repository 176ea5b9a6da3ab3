import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { openProject } from '../../tasks/project';
import { findBrowser } from '../../tasks/test/browser';
import { defer, shared } from './cleanup';

export interface Visit {
  page: Page;
  /** The path of every request so far, decoded and without its query: `/app/pages/home/home.js`. */
  requests: string[];
  /** Console errors and uncaught errors so far. Any that is not allowed fails the test when it ends. */
  errors: string[];
  allowErrors(...patterns: RegExp[]): void;
}

export const browser = shared<Browser>(async (deferToEnd) => {
  const launched = await chromium.launch({ executablePath: await findBrowser(openProject()) });
  deferToEnd(() => launched.close());
  return launched;
});

/** A blank tab with storage of its own, for a test that has something to set up before it loads the app. */
export async function newTab(options: BrowserContextOptions = {}): Promise<Visit> {
  const context = await (await browser()).newContext(options);
  context.setDefaultTimeout(45_000);
  const page = await context.newPage();
  const requests: string[] = [];
  const errors: string[] = [];
  const allowed: RegExp[] = [];

  page.on('request', (request) => requests.push(decodeURI(new URL(request.url()).pathname)));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
  });
  defer(async () => {
    const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
    await context.close();
    if (unexpected.length) throw new Error(`The page reported errors:\n${unexpected.join('\n')}`);
  });
  return { page, requests, errors, allowErrors: (...patterns) => void allowed.push(...patterns) };
}

/** Opens the site in a new tab, at a hash such as `#/docs`. */
export async function visit(site: { url: string }, hash = '', options: BrowserContextOptions = {}): Promise<Visit> {
  const tab = await newTab(options);
  await tab.page.goto(site.url + hash);
  return tab;
}
