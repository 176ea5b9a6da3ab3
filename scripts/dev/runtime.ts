import type ko from 'knockout';
import type { DebugHooks } from '../ko/reactive/debug-hooks';
import { amd } from '../loader/amd';

export type Runtime = typeof ko;

const loaded = (id: string): unknown => (amd as unknown as (id: string) => unknown)(id);

/** The app's own `ko`, once it has loaded. This script runs outside RequireJS, and must not hold a second copy. */
export function loadedRuntime(): Runtime | undefined {
  return amd.defined('knockout') ? (loaded('knockout') as Runtime) : undefined;
}

/** Calls back when a module has run, before any module that imports it does. */
export function whenLoaded<Exports>(id: string, callback: (exports: Exports) => void): void {
  const previous = amd.onResourceLoad;
  amd.onResourceLoad = (context, module, dependencies) => {
    previous?.(context, module, dependencies);
    if (module.id === id && amd.defined(id)) callback(loaded(id) as Exports);
  };
}

/** Nothing if the app has mapped `knockout` to another runtime. */
export function debugHooksOf(runtime: Runtime): DebugHooks | undefined {
  return (runtime as unknown as Record<symbol, DebugHooks | undefined>)[Symbol.for('southpaw.debugHooks')];
}
