import path from 'node:path';
import { isFile } from '../base/files';
import { ProblemError } from '../base/problem';
import type { Project } from '../base/project';
import { readText } from '../base/read-text';
import { readPageScripts } from '../resolve/require-config-page';
import { bundleClient } from './client';
import { type Middleware, requestedAddress, send } from './respond';

const clientAddress = '__southpaw/client.js';

/** Serves index.html with the script for hot swap added, and that script. Both wait for `ready`. */
export function servePage(project: Project, ready: Promise<unknown>, version: () => string): Middleware {
  return async (request, response, next) => {
    const address = requestedAddress(request);
    if (address !== '' && address !== 'index.html' && address !== clientAddress) return next();
    await ready;
    if (address === clientAddress) send(response, 200, 'text/javascript', await bundleClient(project));
    else send(response, 200, 'text/html', withClient(readPage(project), version()));
  };
}

export function readPage({ root }: Project): string {
  const file = path.join(root, 'index.html');
  if (isFile(file)) return readText(file, root);
  throw new ProblemError([{ file: 'index.html', message: `is missing from ${root}. Run this in the app's folder.` }]);
}

/** The script must see every module load, so it runs right after RequireJS, and is deferred if that is. */
function withClient(page: string, version: string): string {
  const { requireJs } = readPageScripts(page);
  if (!requireJs) return page;
  const defer = 'defer' in requireJs.attributes ? ' defer' : '';
  const tag = `<script src="/${clientAddress}" data-version="${version}"${defer}></script>`;
  return page.slice(0, requireJs.end) + tag + page.slice(requireJs.end);
}
