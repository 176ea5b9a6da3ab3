import { context as defaultContext, type Context, type PendingModule } from './amd';
import { messageOf } from './load-error';

/**
 * Reports `error` to everything that waits for these modules, and makes RequireJS forget them and their dependents.
 * Left alone it remembers a failure for ever, and a second request for a dependent never ends.
 */
export function failModules(context: Context, failed: PendingModule[], error: Error): void {
  const doomed = new Set(failed);
  // A set's loop also visits what is added during it.
  for (const { map } of doomed) {
    for (const module of Object.values(context.registry)) {
      if (module.depMaps?.some((dependency) => typeof dependency !== 'string' && dependency.id === map.id)) {
        doomed.add(module);
      }
    }
  }
  // Every `require` call must hear it: the errback of a prefetch does not stand in for another call's.
  const calls = [...doomed].filter((module) => !module.map.isDefine);
  const isHeard = calls.length > 0 && calls.every((call) => call.events['error']);

  // Forgotten first, so that an errback may ask again at once. `undef` would hand the listeners on to the next attempt.
  for (const module of doomed) {
    const { events, map } = module;
    module.events = {};
    context.require.undef(map.id);
    if (map.url) delete context.urlFetched[map.url];
    module.events = events;
  }
  // A `require` call's errback listens on each module that the call names.
  for (const module of doomed) if (module.map.isDefine) module.emit('error', error);
  if (!isHeard) reportError(error);
}

/** Names the module whose factory throws, and lets it be tried again. */
export function catchFactoryErrors(): void {
  const run = defaultContext.execCb;
  defaultContext.execCb = (id, ...rest) => {
    const module = defaultContext.registry[id];
    try {
      return run(id, ...rest);
    } catch (cause) {
      if (!module?.map.isDefine) throw cause;
      const error = new Error(`${id} threw while it loaded: ${messageOf(cause)}`, { cause });
      // Later, as RequireJS is in the middle of this module.
      queueMicrotask(() => failModules(defaultContext, [module], error));
      throw error;
    }
  };
}
