import path from 'node:path';
import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import { type Graph, reach } from './graph';
import type { Module } from './module';

export interface Chunk {
  /** What its file is named after. */
  name: string;
  modules: Module[];
}

export interface Chunks {
  /** The libraries that every page needs. They seldom change, so browsers keep them across deployments. */
  vendor: Chunk;
  /** The app's own code that every page needs. */
  shell: Chunk;
  onDemand: Chunk[];
}

export const idsOf = ({ module, template }: ComponentEntry): string[] =>
  [module, template && `text!${template}`].filter((id) => id !== undefined);

/**
 * Puts each module in exactly one chunk. What a component's chunk holds depends on its own folder alone, and chunks
 * name each other's modules by id, never by file. That is why an edit changes the hash of no other page.
 */
export function planChunks(graph: Graph, manifest: Manifest, eagerIds: string[]): Chunks {
  const claimed = new Set<Module>();
  const claim = (name: string, roots: string[], belongs: (module: Module) => boolean): Chunk => {
    const modules = reach(graph, roots, (module) => !claimed.has(module) && !module.isShimmed && belongs(module));
    for (const module of modules) claimed.add(module);
    return { name, modules };
  };

  const eager = claim('', eagerIds, () => true).modules;
  const isOwn = ({ source }: Module): boolean => source.startsWith('app/');
  const ownerOf = findOwners(manifest);
  const components = Object.values(manifest.components).map((entry) => {
    const ids = idsOf(entry);
    return claim(nameOf(ids[0]), ids, (module) => ownerOf(module.source) === folderOf(entry));
  });

  // A library's index, or a module that is imported later, takes along the files that lie with it.
  const lazyIds = new Set([...graph.values()].flatMap((module) => module.lazyDependencies));
  const groups = [...graph.values()]
    .filter(({ id, source }) => (source.startsWith('southpaw/') ? source === `${id}/index.ts` : lazyIds.has(id)))
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map((head) => {
      const home = ownerOf(head.source);
      const liesWithHead = ({ id, source }: Module): boolean =>
        isOwn(head) ? home !== undefined && ownerOf(source) === home && !lazyIds.has(id) : id.startsWith(`${head.id}/`);
      return claim(nameOf(head.id), [head.id], (module) => module === head || liesWithHead(module));
    });

  const rest = [...graph.values()].filter((module) => !claimed.has(module));
  return {
    vendor: { name: 'vendor', modules: eager.filter((module) => !isOwn(module)) },
    shell: { name: 'shell', modules: eager.filter(isOwn) },
    onDemand: [
      ...components,
      ...groups,
      ...rest.map((module) => ({ name: nameOf(module.id), modules: [module] })),
    ].filter(({ modules }) => modules.length),
  };
}

/** For each module that is fetched on demand, the modules in other such chunks that it cannot run without. */
export function findNeeds(graph: Graph, { onDemand }: Chunks): Record<string, string[]> {
  const chunkOf = new Map(onDemand.flatMap((chunk) => chunk.modules.map((module) => [module, chunk] as const)));
  const isForeign = (module: Module, id: string): boolean =>
    chunkOf.get(graph.get(id) ?? module) !== chunkOf.get(module);
  const imported = new Set(
    [...graph.values()].flatMap((module) => [
      ...module.dependencies.filter((id) => isForeign(module, id)),
      ...module.lazyDependencies,
    ]),
  );
  const needs: Record<string, string[]> = {};
  for (const [module, chunk] of chunkOf) {
    // The inner modules of a chunk are never the reason that it is fetched.
    const isHead = module === chunk.modules[0];
    if (!isHead && !imported.has(module.id)) continue;
    const seen = new Set<Chunk | undefined>([chunk, undefined]);
    // A component's template comes with its view model. One module is enough to fetch a chunk.
    const ids = reach(graph, isHead ? chunk.modules.map(({ id }) => id) : [module.id])
      .filter((other) => !seen.has(chunkOf.get(other)) && seen.add(chunkOf.get(other)))
      .map(({ id }) => id);
    if (ids.length) needs[module.id] = ids;
  }
  return needs;
}

const folderOf = ({ module, template }: ComponentEntry): string => path.posix.dirname(module ?? template ?? '');

/** Gives a function that finds the folder of the nearest component or page around a file. */
function findOwners(manifest: Manifest): (file: string) => string | undefined {
  const folders = new Set(Object.values(manifest.components).map(folderOf));
  return function ownerOf(file): string | undefined {
    const folder = path.posix.dirname(file);
    if (folders.has(folder)) return folder;
    return folder === '.' ? undefined : ownerOf(folder);
  };
}

const nameOf = (id: string): string => id.replace(/^text!|\.html$/g, '');
