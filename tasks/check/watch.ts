import { once } from 'node:events';
import path from 'node:path';
import { Watcher } from '../base/watch';
import { isMarkupFile } from './workspace';

/** A path with no extension may be a folder. */
const matters = (file: string): boolean => isMarkupFile(file) || /^(\.(json|[cm]?[jt]sx?))?$/i.test(path.extname(file));

/** Calls `check` now and after each change under `root`, one call at a time. Resolves when `signal` stops it. */
export async function watchFolder(root: string, check: () => Promise<void>, signal: AbortSignal): Promise<void> {
  const watcher = new Watcher(async (paths) => {
    if (!paths.some(matters)) return;
    await first;
    await check();
  });
  watcher.add(path.dirname(root), [root]);
  const first = check();
  try {
    await first;
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    watcher.close();
  }
}
