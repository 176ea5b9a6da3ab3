import type { Project } from '../base/project';
import { proxiedPaths, readSetting } from '../base/settings';

/**
 * Whether the development server passes this address on to a back end, so that the site is not to have it.
 * A back end that takes whatever is left does not count, or no missing file would be reported.
 */
export function isBackEnds(project: Project, address: string): boolean {
  const base = readSetting(project, 'base');
  const prefixes = proxiedPaths(project).map((prefix) => `${prefix}/`);
  return prefixes.some((prefix) => !base.startsWith(prefix) && `${base}${address}/`.startsWith(prefix));
}
