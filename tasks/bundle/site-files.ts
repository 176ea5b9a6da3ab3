import path from 'node:path';
import { packageFile, sourcePath } from '../compile';
import { isFile } from '../files';
import type { Project } from '../project';

/** Whether a URL leads off the site, or holds its own content. */
export const isExternal = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/|#|$)/i.test(url);

/** The path from the site's root that `url` names, when the file at the path `from` holds it. */
export function sitePathOf(url: string, from: string): string {
  const { pathname } = new URL(url, `file:///${from.split('/').map(encodeURIComponent).join('/')}`);
  return path.posix.normalize(pathname.replace(/(%[\da-f]{2})+/gi, decodeURIComponent)).slice(1);
}

/** The file that the development server has at a path, if any. */
export function siteFile(project: Project, sitePath: string): string | undefined {
  if (sitePath.startsWith('node_modules/')) return packageFile(project, sitePath.slice('node_modules/'.length));
  const file = sourcePath(project, sitePath);
  return file && isFile(file) ? file : undefined;
}
