import path from 'node:path';
import { appMentions, libraryScripts } from '../prebundle/scan';
import type { Resolver } from '../resolve';

/** The page defines this library's part by its id, before any module is fetched. */
const standsAlone = 'southpaw/loader/requirejs/';

/**
 * A library is smaller as one module, so the build joins its files. It does not if anything imports one of them
 * by itself, which would then run twice.
 */
export class Joining {
  /** The names or ids that are imported across the edge of a library. */
  private readonly reached: string[];

  constructor(resolver: Resolver) {
    const { imported, quoted, prefixes } = appMentions(resolver);
    const across = libraryScripts(resolver).flatMap(({ name, facts }) =>
      facts.imports
        .map((specifier) => (specifier.startsWith('.') ? path.posix.join(name, '..', specifier) : specifier))
        .filter((target) => libraryOf(target) !== libraryOf(name)),
    );
    this.reached = [...imported, ...quoted, ...prefixes, ...across].filter((id) => !`${id}/`.startsWith(standsAlone));
  }

  /** The start of the names of the files that become part of the file `name`, if any do. */
  folderOf(name: string): string | undefined {
    const folder = `${libraryOf(name)}/`;
    const isReached = this.reached.some((id) => id.startsWith(folder) && id !== `${folder}index`);
    return name.startsWith('southpaw/') && name === `${folder}index.ts` && !isReached ? folder : undefined;
  }
}

export const joins = (folder: string | undefined, name: string): boolean =>
  folder !== undefined && name.startsWith(folder) && !name.startsWith(standsAlone);

const libraryOf = (name: string): string => name.split('/', name.startsWith('southpaw/plugins/') ? 3 : 2).join('/');
