import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { isStray } from '../base/files';

/** What a file or a folder was like. The `content` decides, and an unchanged `status` only spares reading it. */
export interface Stamp {
  content: string;
  status: string;
}

/** By path, also for those that were looked for and not found. */
export type Stamps = Record<string, Stamp>;

/** In milliseconds: the coarsest clock of a file system. A second write within it can leave the status as it was. */
const clockTick = 2000;

/** No program can set the time of the last change, which `cp -p` and unpacking leave alone. '' if it proves nothing. */
function statusOf(file: string): string {
  try {
    const { ctimeMs, mtimeMs, size, ino } = statSync(file);
    return Date.now() - ctimeMs > clockTick ? `${ctimeMs} ${mtimeMs} ${size} ${ino}` : '';
  } catch {
    return '';
  }
}

/** A file's bytes or a folder's names, with its real path, as a link may be pointed elsewhere. */
function contentOf(file: string): string {
  if (!existsSync(file)) return '';
  const names = (): string[] => readdirSync(file).filter((name) => !isStray(name));
  const content = statSync(file).isDirectory() ? names().sort().join('/') : readFileSync(file);
  return createHash('sha1').update(realpathSync.native(file)).update(content).digest('base64');
}

export const stampOf = (file: string): Stamp => ({ status: statusOf(file), content: contentOf(file) });

export function areUnchanged(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([file, stamp]) => {
    const status = statusOf(file);
    if (status && status === stamp.status) return true;
    if (contentOf(file) !== stamp.content) return false;
    stamp.status = status;
    return true;
  });
}

/** Where the app's packages really are. */
export function modulesFolder(root: string): string {
  const folder = path.join(root, 'node_modules');
  return existsSync(folder) ? realpathSync(folder) : folder;
}
