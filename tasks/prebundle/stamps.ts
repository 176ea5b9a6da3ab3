import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** By path, what a file was like when it was read. */
export type Stamps = Record<string, string>;

/** Follows links, so that it also changes when one is pointed elsewhere. */
export function stampOf(file: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(file);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return '';
  }
}

export const areUnchanged = (stamps: Stamps): boolean =>
  Object.entries(stamps).every(([file, stamp]) => stampOf(file) === stamp);

/** Where the app's packages really are. */
export function modulesFolder(root: string): string {
  const folder = path.join(root, 'node_modules');
  return existsSync(folder) ? realpathSync(folder) : folder;
}
