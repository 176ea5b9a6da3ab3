import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/** What systems, editors and merges leave behind: .DS_Store, a.html~, #a.html#, a.html.bak, a.ts.orig and the like. */
const strayName =
  /^\.|^#.*#$|^~\$|~$|\.(bak|orig|rej|old|swp|swo|tmp|crswap)$|___jb_\w+___$|^(thumbs\.db|desktop\.ini|__MACOSX)$/i;

export function isStray(name: string): boolean {
  return strayName.test(name);
}

export function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    // Besides a missing file: a name that is too long or illegal, or a path that leads through a file.
    return false;
  }
}

/** Every file under `folder` but stray ones and installed packages, in a fixed order. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !isStray(name) && name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(path.join(folder, entry.name)) : path.join(folder, entry.name),
    )
    .sort();
}
