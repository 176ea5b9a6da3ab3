import path from 'node:path';
import { isFile } from '../base/files';
import type { Project } from '../base/project';
import { readJson } from '../base/read-text';

/** Whether the development server passes this address on to a back end, so that the site is not to have it. */
export function isBackEnds({ root }: Project, address: string): boolean {
  const file = path.join(root, 'package.json');
  const settings = (isFile(file) ? readJson(file, root)['southpaw'] : undefined) as { proxy?: object } | undefined;
  return Object.keys(settings?.proxy ?? {}).some((prefix) => `/${address}/`.startsWith(prefix.replace(/\/?$/, '/')));
}
