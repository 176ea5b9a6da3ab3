import { sendQueryWrites } from './query-writes';
import { goTo, runningRouter } from './running';
import type { NavigateOptions } from './types';

/** Goes to an address. Resolves to false if a guard refused, the page failed or a later navigation won. */
export function navigate(to: string, { replace, scroll }: NavigateOptions = {}): Promise<boolean> {
  if (typeof to !== 'string' || !/^#?\//.test(to)) {
    throw new TypeError(`Cannot navigate to "${to}": an address in the app starts with "/" or "#/".`);
  }
  if (scroll !== undefined && scroll !== 'keep' && scroll !== 'reset') {
    throw new TypeError(`Cannot navigate to "${to}": scroll is "keep" or "reset", not "${scroll}".`);
  }
  // They belong to the history entry that is being left.
  sendQueryWrites();
  return goTo(to, { replace, scroll });
}

/**
 * Runs the entry guards and `load` hooks of the page and layouts that show again. Their instances stay, and `data`
 * follows. Resolves to false if a hook failed, or if a navigation or a later reload took its place.
 */
export async function reload(): Promise<boolean> {
  if (!runningRouter) return true;
  runningRouter.dataVersion++;
  return runningRouter.refresh();
}
