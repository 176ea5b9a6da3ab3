import path from 'node:path';
import { isCode } from '../base/file-kinds';
import { sourceName } from '../base/project';
import { readText } from '../base/read-text';
import type { Mentions } from '../prebundle/scan';
import type { Resolver } from '../resolve';
import { isSiteLibrary } from '../resolve/ids';

/** The page defines this library's part by its id, before any module is fetched. */
const standsAlone = 'southpaw/loader/requirejs/';

/**
 * A library is smaller as one module, so the build joins its files. It does not if anything imports one of them
 * by itself, which would then run twice.
 */
export class Joining {
  /** The names or ids that are imported across the edge of a library. */
  private readonly reached: string[];

  constructor(resolver: Resolver, { quoted, prefixes }: Mentions) {
    const { project, folders } = resolver;
    const across = folders.libraries.files().flatMap((file) => {
      const name = sourceName(project, file)!;
      if (!isCode(file) || !isSiteLibrary(name)) return [];
      const imports = readText(file, project.root).matchAll(
        /^(?:import|export)\b(?! type\b)[^';]*'((?:\.\.|southpaw)\/[^']+)'/gm,
      );
      return [...imports]
        .map(([, specifier]) => (specifier.startsWith('.') ? path.posix.join(name, '..', specifier) : specifier))
        .filter((target) => libraryOf(target) !== libraryOf(name));
    });
    this.reached = [...quoted, ...prefixes, ...across].filter((id) => !`${id}/`.startsWith(standsAlone));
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
