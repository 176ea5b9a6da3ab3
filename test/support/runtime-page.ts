import { readFileSync } from 'node:fs';
import path from 'node:path';
import { shared } from '../../scripts/e2e/cleanup';
import { openProject } from '../../tasks/base/project';
import { prepareRuntime } from '../../tasks/compile';
import { newTab, type Visit } from './browser';
import { repository } from './scratch';
import { serve } from './sites';

export interface RuntimePage {
  markup?: string;
  /** Script files from the repository's root. Others under lib/ can be asked for by the page. */
  scripts?: string[];
  /** A Content Security Policy. */
  policy?: string;
}

/** Builds the runtime's scripts in lib/, once. */
export const builtRuntime = shared(async () => prepareRuntime(openProject(repository), { minified: true }));

/**
 * Opens a bare page, by default on lib/knockout.js. `main` is served as the page's last script, so that it is held
 * to the page's policy. It gets the global `ko`, and cannot see the variables of its test.
 */
export async function openRuntimePage(
  { markup = '', scripts = ['lib/knockout.js'], policy }: RuntimePage,
  main: (ko: never) => unknown,
): Promise<Visit & { result: unknown }> {
  await builtRuntime();
  const tags = [...scripts, 'main.js'].map((file) => `<script src="${file}"></script>`).join('');
  const site = await serve((request, response) => {
    const file = request.url!.slice(1);
    const send = (type: string, body: string | Buffer): void =>
      void response
        .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': policy ?? '' })
        .end(body);

    if (!file) send('text/html', `<!doctype html><body>${markup}${tags}`);
    else if (file === 'main.js') send('text/javascript', `window.result = (${main})(window.ko);`);
    else if (scripts.includes(file) || /^lib\/[\w.]+$/.test(file))
      send('text/javascript', readFileSync(path.join(repository, file)));
    else response.writeHead(204).end();
  });
  const tab = await newTab();
  await tab.page.goto(site.url);
  return { ...tab, result: await tab.page.evaluate('window.result') };
}
