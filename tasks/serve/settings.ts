/** What the servers read under `southpaw` in package.json. */
import path from 'node:path';
import { isFile } from '../base/files';
import { ProblemError } from '../base/problem';
import type { Project } from '../base/project';
import { readJson } from '../base/read-text';

/** A path with no closing slash, and the URL of the back end that answers it. */
export type Route = [prefix: string, target: string];

function readSetting({ root }: Project, name: string): unknown {
  const file = path.join(root, 'package.json');
  return isFile(file) ? (readJson(file, root)['southpaw'] as Record<string, unknown> | undefined)?.[name] : undefined;
}

function refuse(cause: string, example: string): never {
  throw new ProblemError([{ file: 'package.json', message: `${cause}. Write it like "southpaw": { ${example} }.` }]);
}

/** `southpaw.proxy`, the longest path first. */
export function readRoutes(project: Project): Route[] {
  const example = '"proxy": { "/api": "http://127.0.0.1:3000" }';
  const proxy = readSetting(project, 'proxy') ?? {};
  if (typeof proxy !== 'object') refuse('The proxy setting is not an object', example);
  return Object.entries(proxy)
    .map(([prefix, target]): Route => {
      if (!/^\/[^/]/.test(prefix)) refuse(`The proxy's "${prefix}" is not a path below /`, example);
      if (!/^https?:\/\//.test(target) || !URL.canParse(target))
        refuse(`The proxy's "${target}" is not an http or https URL`, example);
      return [prefix.replace(/\/+$/, ''), target];
    })
    .sort(([a], [b]) => b.length - a.length);
}

/** The back end that answers a path from the site's root, if any. */
export function backEndOf(routes: Route[], url: string): string | undefined {
  return routes.find(([prefix]) => url.startsWith(prefix) && /^([/?]|$)/.test(url.slice(prefix.length)))?.[1];
}

/** `southpaw.policy`: the Content Security Policy that the app's host sends. Empty for none. */
export function readPolicy(project: Project): string | undefined {
  const policy = readSetting(project, 'policy');
  if (policy === undefined || (typeof policy === 'string' && /^[ -~]*$/.test(policy))) return policy;
  return refuse('The policy setting is not one line of ASCII text', `"policy": "script-src 'self'"`);
}
