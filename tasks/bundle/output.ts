import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { assetPath, hashLength } from './wiring';

/** The files of a site by their paths, held in memory until the whole build has succeeded. */
export class Output {
  readonly files = new Map<string, string | Uint8Array>();
  /** The paths of the scripts, templates and style sheets that have gone into them. */
  readonly sources = new Set<string>();

  /** Adds a file under `name` and its hash, and returns its path. */
  addAsset(name: string, content: string | Uint8Array): string {
    const file = hashedPath(name, content);
    this.files.set(file, content);
    return file;
  }

  /** Adds a script or style sheet with its source map and licence comments beside it, and returns its path. */
  addCode(name: string, { code, map, legalComments }: { code: string; map: string; legalComments?: string }): string {
    // The map counts too, or a cache would keep an old one under the same name.
    const file = hashedPath(name, code + map);
    const base = path.posix.basename(file);
    const link = name.endsWith('.css') ? `/*# sourceMappingURL=${base}.map */` : `//# sourceMappingURL=${base}.map`;
    this.files.set(file, `${code}${link}\n`);
    this.files.set(`${file}.map`, map);
    if (legalComments) this.files.set(`${file}.LICENSE.txt`, legalComments);
    return file;
  }

  /** Replaces what `folder` holds. The folder itself stays, as a server or a terminal may have it open. */
  writeTo(folder: string): void {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) rmSync(path.join(folder, name), { recursive: true });
    for (const [file, content] of this.files) {
      mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      writeFileSync(path.join(folder, file), content);
    }
  }
}

function hashedPath(name: string, content: string | Uint8Array): string {
  const extension = path.posix.extname(name);
  const hash = createHash('sha256').update(content).digest('hex').slice(0, hashLength);
  return assetPath(name.slice(0, name.length - extension.length), hash) + extension;
}

/** The hash in the path of a script that `addCode` has returned. */
export const hashOf = (script: string): string => script.slice(-hashLength - '.js'.length, -'.js'.length);
