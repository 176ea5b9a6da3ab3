import path from 'node:path';

/** Matches the ids of the package's own modules. */
export const ownId = /knockout|southpaw\/[\w/-]+/.source;

/**
 * The path from one file of lib/ to another, as an import spells it. The package refers to its own modules by path,
 * since it may be installed as `southpaw`, as `knockout`, or beside Knockout itself.
 */
export function relativeId(importer: string, target: string): string {
  return `./${path.posix.relative(path.posix.dirname(importer), target)}`.replace(/^\.\/(?=\.\.)/, '');
}
