import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isFile } from '../../tasks/base/files';
import { bundle } from './bundle';
import { benchFolder, type Contender } from './contenders';

/** What a contender's page is made of. */
export interface Site {
  /** The path of the page. */
  start: string;
  /** The paths of the scripts and the style sheet that the harness gives it. */
  files: string[];
  read(path: string): string | Buffer | undefined;
}

const blankPage = '<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="/style.css"><body></body>';

/** A foreign page imports `knockout`, and gets whichever runtime has been loaded. */
const importMap = { imports: { knockout: 'data:text/javascript,export default window.ko' } };

export async function siteOf({ entry, scripts, document }: Contender): Promise<Site> {
  const files = new Map(scripts.map((file) => [`/${basename(file)}`, readFileSync(file, 'utf8')]));
  files.set('/workload.js', await bundle(entry));
  const tags = [...files.keys()].map((path) => `<script src="${path}"></script>`).join('');
  files.set('/style.css', readFileSync(join(benchFolder, 'page/style.css'), 'utf8'));

  const start = document?.path ?? '/index.html';
  const page = document ? runningItsSource(readFileSync(join(document.root, start), 'utf8')) : blankPage;
  files.set(start, page.replace('</body>', `${tags}$&`));

  const fromRoot = (path: string): Buffer | undefined =>
    document && isFile(join(document.root, path)) ? readFileSync(join(document.root, path)) : undefined;
  return { start, files: [...files.keys()], read: (path) => files.get(path) ?? fromRoot(path) };
}

/** The browser runs a foreign page's source as it is, so the checkout needs nothing installed. */
function runningItsSource(page: string): string {
  const map = `<script type="importmap">${JSON.stringify(importMap)}</script>`;
  return page.replace(/<script src=.*?<\/script>/, `${map}<script type="module" src="src/Main.js"></script>`);
}
