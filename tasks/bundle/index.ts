import { once } from 'node:events';
import { createServer } from 'node:http';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { prepareRuntime } from '../compile';
import { isFile } from '../files';
import { TaskError } from '../problem';
import type { Project } from '../project';
import { send } from '../serve/files';
import { refuseForeignHosts } from '../serve/guard';
import { listen } from '../serve/listen';
import { buildSite } from './site';
import { describeSizes } from './sizes';
import { serveSite, strictPolicy } from './static-site';

/** `npm run build`: writes dist/, and in Southpaw's own repository lib/ before it. */
export async function build(project: Project): Promise<void> {
  const assetUrl = readAssetUrl(
    parseArgs({ strict: false, options: { 'asset-url': { type: 'string' } } }).values['asset-url'],
  );
  await prepareRuntime(project, { minified: true });
  const output = await buildSite(project, { assetUrl });
  output.writeTo(path.join(project.root, 'dist'));
  console.log(describeSizes(output));
}

/** `npm run preview`: serves dist/ as a well-configured host would, until the process ends. */
export async function preview({ root }: Project): Promise<void> {
  const folder = path.join(root, 'dist');
  if (!isFile(path.join(folder, 'index.html')))
    throw new TaskError('There is no dist/ to preview. Run "npm run build" first.');
  const site = serveSite(folder);
  const server = createServer((request, response) =>
    refuseForeignHosts(request, response, () =>
      site(request, response, () => send(response, 404, 'text/plain', `Not found: ${request.url}`)),
    ),
  );
  console.log(`dist/ is running at ${await listen(server, 8080)} under "${strictPolicy}". Ctrl+C stops it.`);
  await once(server, 'close');
}

function readAssetUrl(flag: string | boolean | undefined): string {
  if (flag === undefined) return '';
  if (typeof flag !== 'string' || !/^(https?:\/\/[^/]|\/)[^\s?#]*$/i.test(flag)) {
    throw new TaskError(
      '--asset-url needs the address of a folder, such as https://cdn.example.com/shop/ or /static/.',
    );
  }
  return flag.endsWith('/') ? flag : `${flag}/`;
}
