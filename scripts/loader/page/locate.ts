import type { Context } from '../amd';

/** Reads each module's relative URL from `root`, and not from the page, which may be at any path. */
export function locateFrom(context: Context, root: string): void {
  const { nameToUrl } = context;
  context.nameToUrl = (...parts) => new URL(nameToUrl(...parts), root).href;
}

/**
 * Finds the kit's modules on a page that sets a `baseUrl` of its own. The site has them only under the app's, `home`.
 *
 * @param fixed The first parts of the ids that always come from `home`.
 * @param fallbacks Those that come from there only if the page's `baseUrl` has no such file, such as its own jquery.js.
 */
export function keepKitIds(context: Context, root: string, home: string, fixed: string[], fallbacks: string[]): void {
  const { nameToUrl } = context;
  context.nameToUrl = (id, extension, isFile) => {
    const url = nameToUrl(id, extension, isFile);
    const { baseUrl, paths } = context.config;
    const [first] = id.split('/');
    if (first in paths || !url.startsWith(baseUrl + first) || new URL(baseUrl, root).href === home) return url;
    if (fixed.includes(first)) return home + url.slice(baseUrl.length);
    if (!isFile && fallbacks.includes(id.split('/', id.startsWith('@') ? 2 : 1).join('/')))
      paths[id] ??= [id, home + id];
    return url;
  };
}
