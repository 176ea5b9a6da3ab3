import path from 'node:path';
import type { Graph } from './graph';
import type { Resource } from './resource';

export interface Chunk {
  /** What its file is named after. */
  name: string;
  resources: Resource[];
}

export interface Chunks {
  /** The libraries that every page needs. They seldom change, so browsers keep them across deployments. */
  vendor: Chunk;
  /** The app's own code that every page needs. */
  shell: Chunk;
  onDemand: Chunk[];
}

export interface Roots {
  /** The addresses that every page needs. */
  eager: string[];
  /** For each component, the addresses of its view model and its template. */
  components: string[][];
  /** All that the app is seen to ask RequireJS for. Any other file is fetched from its own address. */
  used: Resource[];
}

/**
 * Puts each used resource that fits in exactly one chunk. What a component's chunk holds depends on its own folder
 * alone, and no chunk names another. That is why an edit changes the hash of no other page.
 */
export function planChunks(graph: Graph, { eager, components, used }: Roots): Chunks {
  const homeless = graph.namedLikeFolders();
  const free = new Set([...used.filter(({ fitsChunk }) => fitsChunk), ...homeless]);
  const take = (resources: Resource[]): Resource[] => resources.filter((resource) => free.delete(resource));
  const claim = (roots: Resource[], belongs: (resource: Resource) => boolean): Chunk => {
    const isWanted = (address: string): boolean => {
      const resource = graph.resources.get(address);
      return !!resource && free.has(resource) && belongs(resource);
    };
    const addresses = roots.map(({ address }) => address);
    const resources = take(graph.reach(addresses, ({ needs }) => needs.filter(isWanted)));
    return { name: resources[0]?.address.replace(/\.\w+$/, ''), resources };
  };

  const first = take([...graph.reach(eager), ...homeless]);
  const heads = components.map((addresses) => graph.reach(addresses, () => []).filter(({ isOwn }) => isOwn));
  const ownerOf = findOwners(heads.flat().map(folderOf));
  const ofComponents = heads.map((roots) => claim(roots, (other) => ownerOf(other) === folderOf(roots[0])));

  // Any other module takes along the texts beside it, and one that is imported later the files of its component.
  const later = new Set(used.flatMap(({ mayNeed }) => mayNeed));
  const rank = ({ address, kind }: Resource): number => (kind === 'text' ? 2 : later.has(address) ? 0 : 1);
  const imported = new Set(used.flatMap(({ needs }) => needs));
  const others = [...free]
    // A text that is fetched by itself gains nothing from a chunk.
    .filter(({ kind, address }) => kind !== 'text' || imported.has(address))
    .sort((a, b) => rank(a) - rank(b) || (a.address < b.address ? -1 : 1))
    .map((head) => {
      const home = later.has(head.address) ? ownerOf(head) : undefined;
      const liesWithHead = (other: Resource): boolean =>
        (other.kind === 'text' && folderOf(other) === folderOf(head)) ||
        (home !== undefined && ownerOf(other) === home && !later.has(other.address));
      return claim(free.has(head) ? [head] : [], liesWithHead);
    });

  return {
    vendor: { name: 'vendor', resources: first.filter(({ isOwn }) => !isOwn) },
    shell: { name: 'shell', resources: first.filter(({ isOwn }) => isOwn) },
    onDemand: [...ofComponents, ...others].filter(({ resources }) => resources.length),
  };
}

/**
 * The addresses for which a chunk may have to be fetched. The entry script need not list the others: whatever asks for
 * one of those is in the chunk too, or else gets the file.
 */
export function findWaysIn(onDemand: Chunk[], { components, used }: Roots): Set<string> {
  const homeOf = new Map(onDemand.flatMap((chunk) => chunk.resources.map(({ address }) => [address, chunk])));
  const crossing = used.flatMap(({ address, needs, mayNeed }) =>
    [...needs, ...mayNeed].filter((other) => homeOf.get(other) !== homeOf.get(address)),
  );
  return new Set([...onDemand.map(({ resources }) => resources[0].address), ...components.flat(), ...crossing]);
}

/** For each of these chunks, the places among them of the others that it imports from. */
export function findNeeds(graph: Graph, chunks: Chunk[]): number[][] {
  const placeOf = new Map(chunks.flatMap(({ resources }, place) => resources.map((resource) => [resource, place])));
  return chunks.map(({ resources }, own) => {
    const direct = resources.flatMap(({ needs }) => needs);
    // A script that is in no chunk is looked through.
    const needed = graph.reach(direct, ({ fitsChunk, needs }) => (fitsChunk ? [] : needs));
    return [...new Set(needed.flatMap((resource) => placeOf.get(resource) ?? []))].filter((place) => place !== own);
  });
}

const folderOf = ({ source }: Resource): string => path.posix.dirname(source);

/** Gives a function that finds the nearest of these folders around a resource. */
function findOwners(componentFolders: string[]): (resource: Resource) => string | undefined {
  const folders = new Set(componentFolders);
  const nearest = (folder: string): string | undefined =>
    folders.has(folder)
      ? folder
      : folder === path.posix.dirname(folder)
        ? undefined
        : nearest(path.posix.dirname(folder));
  return (resource) => nearest(folderOf(resource));
}
