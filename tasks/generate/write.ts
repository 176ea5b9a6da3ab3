import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { remove } from '../base/retry';

/** Contents by path, from some folder and with forward slashes. */
export type Files = Record<string, string | Buffer>;

/** Writes all of the files or none, and never over another. If `verify` throws, they are taken back. */
export function writeNew(root: string, files: Files, verify?: () => void): void {
  const made: string[] = [];
  try {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(root, name);
      const firstNewFolder = mkdirSync(path.dirname(file), { recursive: true });
      if (firstNewFolder) made.push(firstNewFolder);
      writeFileSync(file, content, { flag: 'wx' });
      made.push(file);
    }
    verify?.();
  } catch (error) {
    for (const entry of made) remove(entry);
    throw error;
  }
}
