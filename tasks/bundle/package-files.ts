import type { Resolver } from '../resolve';
import { packageFiles, packageName } from '../resolve/installed';
import { addressOf } from '../resolve/require-config-page';

/** Whatever looks like a path, wherever it stands: in `src`, `srcset`, `style`, a binding or a string of a script. */
export const pathLike = /(?<![\w@.%+~/-])[\w@.%+~-]*(?:\/[\p{L}\p{N}_@.%+~-]*)+/gu;

const isMedia = (file: string): boolean => /\.(svg|png|jpe?g|gif|webp|avif|ico|bmp|mp[34]|ogg|wav|webm)$/i.test(file);

/**
 * The addresses of the packages' files that a template or a script names. The development server has all of a
 * package, and the site gets these. Where an address is finished at run time, as in `'node_modules/flags/' + code`,
 * it gets every picture, sound and film that begins so.
 */
export function packageFilesNamedIn(resolver: Resolver, text: string): string[] {
  const addresses = new Set(text.match(pathLike)?.flatMap((url) => addressOf(url) ?? []));
  return [...addresses].flatMap((address) => {
    const specifier = address.replace(/^node_modules\//, '');
    const name = packageName(specifier);
    if (!resolver.packages.has(name)) return [];
    if (resolver.address(address)?.file) return [address];
    if (!address.startsWith(`node_modules/${name}/`)) return [];
    const beginningSo = packageFiles(resolver.project, specifier).map((file) => `node_modules/${file}`);
    return beginningSo.filter((each) => isMedia(each) && resolver.address(each));
  });
}
