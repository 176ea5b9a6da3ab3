/** Windows and macOS open a file under a name in any case, and a Linux host does not. So a folder's listing decides. */
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

interface Listing {
  changed: bigint;
  names: Set<string>;
}

const listings = new Map<string, Listing>();

/** `file` as the disk spells the part below `folder`, if it exists in any case. */
export function spellingOnDisk(folder: string, file: string): string | undefined {
  let found = folder;
  for (const wanted of path.relative(folder, file).split(path.sep)) {
    const name = nameIn(found, wanted);
    if (name === undefined) return undefined;
    found = path.join(found, name);
  }
  return found;
}

/** Also false for the other names that Windows gives a file, such as `WEB~1.CON` and `web.config.`. */
export const isSpelledAsOnDisk = (folder: string, file: string): boolean =>
  spellingOnDisk(folder, file) === path.join(folder, path.relative(folder, file));

/** Whether a file is a package's, and is spelled otherwise there. */
export function isMisspelledInPackage(file: string): boolean {
  const end = file.lastIndexOf(`${path.sep}node_modules${path.sep}`);
  return end >= 0 && !isSpelledAsOnDisk(file.slice(0, end), file);
}

function nameIn(folder: string, wanted: string): string | undefined {
  try {
    const changed = statSync(folder, { bigint: true }).mtimeNs;
    const known = listings.get(folder);
    // Fast path. A name that is missing is always looked for afresh, as two changes can share a time.
    if (known?.changed === changed && known.names.has(wanted.normalize())) return wanted;
    // macOS may store an accent apart from its letter.
    const names = new Set(readdirSync(folder).map((name) => name.normalize()));
    listings.set(folder, { changed, names });
    if (names.has(wanted.normalize())) return wanted;
    return [...names].find((name) => name.toLowerCase() === wanted.normalize().toLowerCase());
  } catch {
    // There is no such folder.
    return undefined;
  }
}
