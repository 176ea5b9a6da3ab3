import { once } from 'node:events';
import path from 'node:path';
import { Watcher } from '../base/watch';

/** A path with no extension may be a folder. */
const MATTERS = /^(\.(html?|json|[cm]?[jt]sx?))?$/i;

/** Calls `check` now and after each change under `root`, one call at a time. Resolves when `signal` stops it. */
export async function watchFolder(root: string, check: () => Promise<void>, signal: AbortSignal): Promise<void> {
  const watcher = new Watcher(async (paths) => {
    if (!paths.some((file) => MATTERS.test(path.extname(file)))) return;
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
