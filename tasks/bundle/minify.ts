import { type Minified, minifyScript } from '../base/minify';
import type { Resource } from './resource';

export type Script = Pick<Resource, 'source' | 'text' | 'map' | 'hints' | 'isMinified'> & { isOwn?: boolean };

/** Minifies one script by itself, as far as that cannot change what it does. Its top-level names stay. */
export async function minify({ source, text = '', map, hints, isMinified, isOwn = false }: Script): Promise<Minified> {
  const untouched = { code: text, map, licences: [] };
  if (isMinified) return untouched;
  // An app may well read the name of a class of its own. Packages are used to bundlers.
  const keepNames = { function: isOwn, class: isOwn };
  const result = await minifyScript(
    { source, text, map },
    {
      module: false,
      compress: !hints?.hasWith && {
        keepNames,
        target: 'es2022',
        dropDebugger: false,
        treeshake: { annotations: !isOwn },
      },
      mangle: !hints?.hasWith && { keepNames, reserved: hints?.isSearched ? ['require'] : [] },
    },
  );
  return result && (!hints?.isSearched || searchedIds(result.code) === searchedIds(text)) ? result : untouched;
}

/**
 * What RequireJS finds when it searches a factory for `require('id')`. It does not parse, so in a minified line the
 * `//` of a string or a pattern can hide all that follows.
 */
function searchedIds(code: string): string {
  const uncommented = code.replace(/\/\*[^]*?\*\/|([^:"'=]|^)\/\/.*$/gm, '$1');
  return [...uncommented.matchAll(/[^.]\s*require\s*\(\s*["']([^'"\s]+)["']\s*\)/g)].map(([, id]) => id).join();
}
