import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Importer, Syntax } from 'sass';
import { packageName } from '../resolve/installed';
import type { Inputs } from './inputs';

export function syntaxOf(file: string): Syntax {
  if (file.endsWith('.sass')) return 'indented';
  return file.endsWith('.css') ? 'css' : 'scss';
}

/** Finds what `@use`, `@forward` and `@import` name, and reads it in any of the encodings that the app's files may have. */
export const sassImporter = (inputs: Inputs): Importer<'sync'> => ({
  /** Sass first asks with a `file:` URL beside the importing file, and then with the name as it was written. */
  canonicalize(url, { containingUrl }) {
    const folder = containingUrl ? path.dirname(fileURLToPath(containingUrl)) : undefined;
    if (url.startsWith('pkg:')) {
      // Sass's own importer comes next. This only notes the package.json that it goes by.
      inputs.findPackage(packageName(url.slice('pkg:'.length)), folder);
      return null;
    }
    const places = url.startsWith('file:')
      ? inputs.placesOfPath(fileURLToPath(url))
      : inputs.placesOfName(decodeURI(url), folder);
    const file = inputs.find(places.flatMap(spellingsOf));
    return file ? pathToFileURL(file) : null;
  },

  load(url) {
    const file = fileURLToPath(url);
    return { contents: inputs.read(file), syntax: syntaxOf(file), sourceMapUrl: url };
  },
});

/** The files that Sass takes a path to mean, in its order. */
function spellingsOf(base: string): string[] {
  const withPartial = (file: string): string[] => [path.join(path.dirname(file), `_${path.basename(file)}`), file];
  if (/\.(s[ac]ss|css)$/.test(base)) return withPartial(base);
  return [base, path.join(base, 'index')].flatMap((stem) =>
    ['.scss', '.sass', '.css'].flatMap((extension) => withPartial(stem + extension)),
  );
}
