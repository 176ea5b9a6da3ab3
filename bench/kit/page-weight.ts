import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { gzippedSize } from '../../tasks/bundle/sizes';
import { serveSite } from '../../tasks/serve/static-site';
import { serve } from '../../test/support/sites';
import { benchFolder } from '../harness/contenders';
import { peerVersions } from '../harness/peers';
import type { App } from './twin-apps';

export interface Weight {
  requests: number;
  /** Gzipped bytes. */
  bytes: number;
}

const packages = ['date-fns', 'lodash-es'];

/** The pages that are weighed: for each, its route and a text that it shows once it has loaded. */
export const weighedPages = {
  plain: { route: '/generated/page-0', text: 'Hello, Page 0' },
  withPackages: { route: '/report', text: '2 Gruppen im März' },
};

/** Adds a page that imports a function from lodash-es, and a function and a locale from date-fns. */
export function addPageWithPackages({ root }: App): void {
  const folder = join(root, 'app/pages/report');
  mkdirSync(folder);
  writeFileSync(join(folder, 'report.html'), '<h1 data-bind="text: title"></h1>\n');
  writeFileSync(
    join(folder, 'report.ts'),
    `import { format } from 'date-fns';
import { de } from 'date-fns/locale';
import { groupBy } from 'lodash-es';

export default class Report {
  readonly groups = Object.keys(groupBy([1.1, 1.2, 2.1], Math.floor));
  readonly title = this.groups.length + ' Gruppen im ' + format(new Date(2024, 2, 15), 'MMMM', { locale: de });
}
`,
  );
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const name of packages) {
    symlinkSync(join(benchFolder, 'node_modules', name), join(root, 'node_modules', name), 'junction');
    manifest.dependencies = { ...manifest.dependencies, [name]: peerVersions[name] };
  }
  writeFileSync(join(root, 'package.json'), JSON.stringify(manifest));
}

/** All that a browser with an empty cache fetches from the app's dist/ to show a page: markup, scripts, styles and images. */
export async function weighPage(
  browser: Browser,
  { root }: App,
  { route, text }: typeof weighedPages.plain,
): Promise<Weight> {
  const folder = join(root, 'dist');
  const files = serveSite(folder, '');
  const fetched: string[] = [];
  const { url } = await serve((request, response) => {
    fetched.push(request.url === '/' ? 'index.html' : decodeURIComponent(request.url!));
    files(request, response, () => response.writeHead(404).end());
  });
  const page = await browser.newPage();
  try {
    await page.goto(`${url}#${route}`);
    await page.getByText(text).waitFor();
    await page.waitForLoadState('networkidle');
  } finally {
    await page.close();
  }
  const bytes = fetched.reduce((sum, file) => sum + gzippedSize(readFileSync(join(folder, file))), 0);
  return { requests: fetched.length, bytes };
}
