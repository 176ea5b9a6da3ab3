/**
 * Runs a compiled ES module's imports as JavaScript does: depth first, in the order written. RequireJS runs a module
 * once it is enabled and its own dependencies have run, so an import is fetched at once, but enabled only in its turn.
 */
import { context, type ModuleMap, type PendingModule } from '../amd';
import { fileUrl, fromChunk } from './chunks';

interface Factory {
  /**
   * The third argument of a compiled module's `define`, with a character for each import. `d` only defines a module
   * when it arrives. `s` may be a script that does anything. Others cannot be fetched ahead.
   */
  imports?: string;
  /** Shows its hoisted functions and re-exports to a cycle of imports, before it runs. */
  link?(values: unknown[]): void;
}

/** With the inner parts that only this file uses. */
type Module = PendingModule & {
  factory?: Factory;
  depMaps: ModuleMap[];
  /** Has a hole for each dependency that has not run. */
  depExports: unknown[];
  /** While it is set, `check` does nothing. */
  enabling?: boolean;
  /** The import whose turn it is. */
  awaited?: Module;
  fetch(): void;
  enable(): void;
  check(): void;
  defineDep(place: number, value: unknown): void;
};

const { defined } = context;
const registry = context.registry as Record<string, Module>;

export function runImportsInOrder(): void {
  const page = globalThis as unknown as { define(...args: unknown[]): void };
  const { define } = page;
  page.define = Object.assign((...args: unknown[]): void => {
    if (typeof args[0] !== 'string' && typeof args[2] === 'string') (args[1] as Factory).imports = args.pop() as string;
    define(...args);
  }, define);

  const inner = context as unknown as { enable(map: ModuleMap, importer?: Module): void };
  const { enable } = inner;
  inner.enable = (map, importer) => importer?.factory?.imports || enable(map);

  const prototype = context.Module.prototype as Module;
  const { init, check } = prototype;
  prototype.init = function (this: Module, ...args) {
    init.apply(this, args);
    const kinds = [...(this.factory?.imports ?? '')];
    kinds.forEach((kind, place) => fetchAhead(kind, args[0].at(place - kinds.length)!, this.map));
  };
  prototype.check = function (this: Module) {
    if (this.factory?.imports && this.enabled && !this.enabling) {
      // Imports that are here already then run in this loop, and not each inside the one before.
      this.enabling = true;
      this.depMaps.every((map: ModuleMap, place: number) => (takeTurn(this, map, place), place in this.depExports));
      this.enabling = false;
    }
    check.call(this);
  };
}

function fetchAhead(kind: string, id: string, importer: ModuleMap): void {
  const map = context.makeModuleMap(id, importer, false, true);
  if (map.id in defined || registry[map.id]?.fetched || registry[map.id]?.inited) return;
  if (kind === 'd') (registry[map.id] ??= new context.Module(map) as Module).fetch();
  if (kind !== 's' || !map.url || fromChunk(map.url, String, String)) return;
  document.head.append(
    Object.assign(document.createElement('link'), { rel: 'preload', as: 'script', href: fileUrl(map.url) }),
  );
}

function takeTurn(importer: Module, { id }: ModuleMap, place: number): void {
  const imported = registry[id];
  const waiting: Module[] = [];
  for (let module: Module | undefined = imported; module; module = module.awaited) waiting.unshift(module);
  if (waiting.includes(importer)) {
    // A cycle: the importer goes first, with what the others have so far.
    for (const { factory, depMaps, depExports } of waiting)
      factory?.link?.(depMaps.map((map: ModuleMap, at: number) => depExports[at] ?? defined[map.id] ?? {}));
    importer.defineDep(place, defined[id]);
  } else if (imported && !(place in importer.depExports)) {
    importer.awaited = imported;
    if (!imported.enabled) imported.enable();
  }
}
