import { statSync } from 'node:fs';
import path from 'node:path';
import chokidar from 'chokidar';
import { isStray } from '../files';

/** Long enough for an editor to finish one save, in milliseconds. */
const settleDelay = 25;

/** chokidar drops a second change within 50 ms of the first, and files written while it opens a new folder. */
const secondLookDelay = 120;

/** Calls `onChange` with each batch of changed, added or removed paths, one batch at a time. */
export async function watch(places: string[], onChange: (paths: string[]) => Promise<void>): Promise<void> {
  const stamps = new Map<string, string>();
  const pending = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();

  const note = (file: string): void => {
    pending.add(file);
    clearTimeout(timer);
    timer = setTimeout(flush, settleDelay);
  };

  const flush = (): void => {
    const paths = [...pending].filter((file) => stamps.get(file) !== stampOf(file));
    pending.clear();
    if (!paths.length) return;
    for (const file of paths) stamps.set(file, stampOf(file));
    queue = queue.then(() => onChange(paths)).catch(console.error);
    setTimeout(() => paths.forEach(note), secondLookDelay).unref();
  };

  const ignored = (file: string): boolean => !places.includes(path.normalize(file)) && isIgnored(file);
  const watcher = chokidar.watch(places, { ignoreInitial: true, followSymlinks: false, ignored });
  watcher.on('all', (_event, file) => note(file));
  watcher.on('error', (error) => console.error(`Some changes will go unnoticed: ${(error as Error).message}`));
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
}

function isIgnored(file: string): boolean {
  const name = path.basename(file);
  return isStray(name) || name === 'node_modules' || /\.test\.[jt]s$/.test(name);
}

function stampOf(file: string): string {
  try {
    const { ctimeNs, size, ino } = statSync(file, { bigint: true });
    return `${ctimeNs} ${size} ${ino}`;
  } catch {
    return 'gone';
  }
}
