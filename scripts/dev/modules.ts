import { amd, context } from '../loader/amd';
import type { Manifest } from '../loader/manifest-types';
import { addressOf } from './address';

/** For each component to render again, whether it keeps its view model. */
export type StaleComponents = Map<string, boolean>;

/** Notes where each module came from and which imports which, so that changed ones can be forgotten. */
export class LoadedModules {
  private readonly idsAt = new Map<string | undefined, Set<string>>();
  private readonly importers = new Map<string, Set<string>>();

  constructor() {
    const previous = amd.onResourceLoad;
    amd.onResourceLoad = (owner, module, dependencies) => {
      previous?.(owner, module, dependencies);
      if (owner !== context) return;
      addTo(this.idsAt, addressOf(urlOf(module.id)), module.id);
      for (const { id } of dependencies) addTo(this.importers, id, module.id);
    };
  }

  /** Whether RequireJS has anything from this address. */
  has(address: string): boolean {
    return this.idsAt.has(address);
  }

  /** Forgets what came from these addresses, and its importers. Gives nothing if other than components hold them. */
  forget(addresses: string[], { components }: Manifest): StaleComponents | undefined {
    const entries = Object.entries(components);
    const owned = new Set(entries.flatMap(([, { module, template }]) => [module, `text!${template}`]));
    const staleIds = new Set<string>();
    const stale: StaleComponents = new Map();

    for (const address of addresses) {
      const ids = this.dependentsOf(address);
      if ([...ids].some((id) => amd.defined(id) && !owned.has(id) && !this.importers.has(id))) return undefined;
      for (const [name, { module = '', template }] of entries) {
        if (!ids.has(module) && !ids.has(`text!${template}`)) continue;
        // A module that brings its own template is loaded anew for it, but its code has not changed.
        const keepsCode = !ids.has(module) || address === `${module}.html`;
        stale.set(name, keepsCode && stale.get(name) !== false);
      }
      for (const id of ids) staleIds.add(id);
    }
    // What was fetched ahead for an importer that then failed has not run, and would do so with its old code.
    for (const { map, fetched, enabled } of Object.values(context.registry))
      if (fetched && !enabled && addresses.includes(addressOf(urlOf(map.id))!)) amd.undef(map.id);
    for (const id of staleIds) if (amd.defined(id)) amd.undef(id);
    return stale;
  }

  private dependentsOf(address: string): Set<string> {
    const ids = new Set(this.idsAt.get(address));
    for (const id of ids) for (const importer of this.importers.get(id) ?? []) ids.add(importer);
    return ids;
  }
}

/** A loader plugin is taken to fetch the file that follows its `!`, as `text!` does. */
function urlOf(id: string): string {
  const [, resource] = id.split('!');
  return resource === undefined ? context.nameToUrl(id) : amd.toUrl(resource);
}

function addTo<Key>(sets: Map<Key, Set<string>>, key: Key, id: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(id));
}
