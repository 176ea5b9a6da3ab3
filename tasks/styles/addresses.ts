import path from 'node:path';
import type { Problem } from '../base/problem';
import { type Project, sourceName } from '../base/project';

/** Whether a URL names a file of the site. It does not if it has a scheme or a host, or is only a fragment. */
export const isLocal = (url: string): boolean => !/^\s*([a-z][a-z\d+.-]*:|[/\\]{2}|#|$)/i.test(url);

/** The query and fragment of a URL. */
export const suffixOf = (url: string): string => /[?#].*/.exec(url)?.[0] ?? '';

/** The URL by which the file at the address `from` names the one at `to`. */
export function urlBetween(from: string, to: string): string {
  const route = path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`);
  return route.split('/').map(encodeURIComponent).join('/');
}

/** The address of a file of the app, of a library or of a package. */
export function addressOfFile(project: Project, file: string): string | undefined {
  return /.*\/(node_modules\/.*)/.exec(file.split(path.sep).join('/'))?.[1] ?? sourceName(project, file);
}

/** Names the sheet that was being compiled, if the problem lies in another file. */
export const loadedBy = (problem: Problem, sheet: string): Problem =>
  problem.file === sheet ? problem : { ...problem, message: `${problem.message} (loaded by ${sheet})` };
