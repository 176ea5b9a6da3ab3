import { amd, context as defaultContext, type Context, type ModuleMap, type PendingModule } from '../amd';
import { errorMessage } from '../../plugins/error-message';

/**
 * Reports `error` to everything that waits for these modules, and makes RequireJS forget them and their dependents.
 * Left alone it remembers a failure for ever, and a second request for a dependent never ends.
 */
export function failModules(context: Context, failed: PendingModule[], error: Error): void {
  if (!failed.length) return;
  const doomed = withDependents(context, failed);
  // Every `require` call must hear it: the errback of a prefetch does not stand in for another call's.
  const calls = doomed.filter((module) => !module.map.isDefine && !shimWaitingOn(context, module));
  // What was only fetched ahead is asked for again in its turn.
  const isHeard = calls.length ? calls.every((call) => call.events['error']) : !failed[0].enabled;
  Object.assign(error, { requireModules: failed.map(({ map }) => map.id) });

  // Forgotten first, so that an errback may ask again at once. `undef` would hand the listeners on to the next attempt.
  for (const module of doomed) {
    const { events, map } = module;
    module.events = {};
    context.require.undef(map.id);
    if (map.url) delete context.urlFetched[map.url];
    // So that a late answer is not taken.
    Object.assign(module, { events, inited: true });
  }

  const { undef } = context.require;
  context.require.undef = (id) => {
    undef(id);
    if (id === failed[0].map.id) resumeWith(context, id, calls.splice(0));
  };
  try {
    // A `require` call's errback listens on each module that the call names.
    for (const module of doomed) if (module.map.isDefine) module.emit('error', error);
    if (!isHeard) amd.onError(error);
  } catch (thrown) {
    reportError(thrown);
  }
  context.require.undef = undef;
}

function withDependents(context: Context, failed: PendingModule[]): PendingModule[] {
  const doomed = new Set(failed);
  // A set's loop also visits what is added during it.
  for (const module of doomed) {
    // Until its plugin is here, a resource is asked for under a passing id.
    const isThis = (other: ModuleMap | string): boolean =>
      typeof other !== 'string' && [other.id, other.id.replace(/_unnormalized\d+$/, '')].includes(module.map.id);
    for (const other of Object.values(context.registry)) if (other.depMaps?.some(isThis)) doomed.add(other);
    const shimmed = shimWaitingOn(context, module);
    if (shimmed) doomed.add(shimmed);
  }
  return [...doomed];
}

/** RequireJS fetches a shim's dependencies by a `require` call of its own, which has no errback. */
function shimWaitingOn({ registry }: Context, { map }: PendingModule): PendingModule | undefined {
  const parent = !map.isDefine && map.parentMap ? registry[map.parentMap.id] : undefined;
  return parent?.inited ? undefined : parent;
}

/** RequireJS promises that when an errback calls `undef` and the module then loads after all, the callbacks run. */
function resumeWith(context: Context, id: string, calls: PendingModule[]): void {
  const module = (context.registry[id] ??= new context.Module(context.makeModuleMap(id)));
  module.on('defined', () => {
    for (const { map, depMaps, factory, errback } of calls) {
      const ids = (depMaps as ModuleMap[]).map(({ originalName }) => originalName);
      context.makeRequire(map.parentMap)(ids, factory, errback);
    }
  });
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
      const error = new Error(`${id} threw while it loaded: ${errorMessage(cause)}`, { cause });
      // Later, as RequireJS is in the middle of this module.
      queueMicrotask(() => failModules(defaultContext, [module], error));
      throw error;
    }
  };
}
