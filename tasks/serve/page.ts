import path from 'node:path';
import * as esbuild from 'esbuild';
import { isFile } from '../files';
import { ProblemError } from '../problem';
import type { Project } from '../project';
import { readText } from '../read-text';
import { type Middleware, send } from './files';

const clientPath = '/__southpaw/client.js';

const requireJsTag = /<script\b[^>]*\brequire\.js\b[^>]*>\s*<\/script>/i;

/** Serves index.html with the script for hot swap added, and that script. */
export async function servePage(project: Project, version: () => string): Promise<Middleware> {
  const entry = path.join(project.kit, 'scripts', 'dev', 'index.ts');
  const { outputFiles } = await esbuild.build({ entryPoints: [entry], bundle: true, write: false, tsconfigRaw: {} });

  return (request, response, next) => {
    const [url] = (request.url ?? '').split('?');
    if (url === clientPath) return send(response, 200, 'text/javascript', outputFiles[0].text);
    if (url !== '/' && url !== '/index.html') return next();
    try {
      // It must see every module load, so it runs right after RequireJS.
      const tag = `<script src="${clientPath}" data-version="${version()}"></script>`;
      send(response, 200, 'text/html', readPage(project).replace(requireJsTag, `$&${tag}`));
    } catch (error) {
      send(response, 500, 'text/plain', (error as Error).message);
    }
  };
}

export function readPage({ root }: Project): string {
  const file = path.join(root, 'index.html');
  if (isFile(file)) return readText(file, root);
  throw new ProblemError([{ file: 'index.html', message: `is missing from ${root}. Run this in the app's folder.` }]);
}
