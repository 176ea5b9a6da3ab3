/** The parity table: every file of rows/ is a subject, and each of its rows runs under the server and from dist/. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { buildSite } from '../../tasks/bundle/site';
import { serveSite } from '../../tasks/serve/static-site';
import { newTab, type Scratch, scratchApp, serve, type Site, startDevServer } from '../support';
import { packRows } from './pack';
import type { Row, Rows, WholeApp } from './row';

const folder = path.join(__dirname, 'rows');
const table = readdirSync(folder).flatMap((file) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  Object.entries(require(path.join(folder, file)).default as Rows).map(
    ([name, row]) => [`${path.parse(file).name}: ${name}`, row] as const,
  ),
);
const rows = table.filter((entry): entry is [string, Row] => 'files' in entry[1]);
const wholeApps = table.filter((entry): entry is [string, WholeApp] => 'app' in entry[1]);

/** One row's script spells out a path into this package, which the build cannot redirect. */
const isDropped = (url: string): boolean => /\/node_modules\/(?!skin\/)/.test(url);

/** dist/ is served under a path, as that is where a wrong address shows, and by a host that drops node_modules. */
async function serveBuilt(app: Scratch, isLax = false): Promise<Site> {
  (await buildSite(app.project)).writeTo(app.path('dist'));
  const files = isLax ? serveSite(app.path('dist'), '') : serveSite(app.path('dist'));
  const host = await serve((request, response) => {
    const notFound = (): void => void response.writeHead(404).end();
    if (!request.url!.startsWith('/site/') || isDropped(request.url!)) return notFound();
    request.url = request.url!.slice('/site'.length);
    files(request, response, notFound);
  });
  return { url: `${host.url}site/` };
}

async function serveBoth(app: Scratch, isLax?: boolean): Promise<Record<string, Site>> {
  const [served, built] = await Promise.all([startDevServer(app), serveBuilt(app, isLax)]);
  return { served, built };
}

/** What each site shows at `hash`. Both have a back end for `/api/`, which answers a module that gives its own path. */
async function shownBy(
  sites: Record<string, Site>,
  hash: string,
  logs: RegExp[] = [],
): Promise<Record<string, string>> {
  const shown = Object.entries(sites).map(async ([name, { url }]) => {
    const { page, allowErrors } = await newTab();
    allowErrors(/favicon/, ...logs);
    await page.route(`${new URL(url).origin}/api/**`, (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: `define(() => '${new URL(route.request().url()).pathname}')`,
      }),
    );
    await page.goto(url + hash);
    return [name, await page.locator('#out:not(:empty), .southpaw-error p').first().textContent()];
  });
  return Object.fromEntries(await Promise.all(shown));
}

describe('what works under the server and from dist/', () => {
  describe('in one app', () => {
    let sites: Record<string, Site>;
    before(async () => (sites = await serveBoth(packRows(rows.map(([, row]) => row)))));

    rows.forEach(([name, { gives, logs }], place) => {
      it(name, async () => {
        const wanted = JSON.stringify(gives);
        expect(await shownBy(sites, `#/row-${place}`, logs)).to.deep.equal({ served: wanted, built: wanted });
      });
    });
  });

  for (const [name, { app, shows, isLax }] of wholeApps) {
    it(name, async () => {
      expect(await shownBy(await serveBoth(scratchApp(app), isLax), '')).to.deep.equal({ served: shows, built: shows });
    });
  }
});
