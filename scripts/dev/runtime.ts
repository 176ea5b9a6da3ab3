import type ko from 'knockout';
import { amd } from '../loader/amd';

export type Runtime = typeof ko;

/** The app's own `ko`, once it has loaded. This script runs outside RequireJS, and must not hold a second copy. */
export function loadedRuntime(): Runtime | undefined {
  return amd.defined('knockout') ? (amd as unknown as (id: string) => Runtime)('knockout') : undefined;
}
