import path from 'node:path';
import type { Graph } from './graph';
import { groupByRequests } from './grouping';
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
  /** The addresses of the modules that start some page, but not every page. */
  entries: string[];
  /** For each component, the addresses of its view model and its template. */
  components: string[][];
  /** All that the app is seen to ask RequireJS for. Any other file is fetched from its own address. */
  used: Resource[];
}

/**
 * Puts each used resource that fits in exactly one chunk. What a component's chunk holds depends on its own folder
 * alone, and no chunk names another. That is why an edit changes the hash of no other page. The other files share a
 * chunk if they are always needed together.
 */
export function planChunks(graph: Graph, { eager, entries, components, used }: Roots): Chunks {
  // These cannot be files of the site, so they come with every page.
  const withoutFile = graph.namedLikeFolders();
  const unassigned = new Set([...used.filter(({ fitsChunk }) => fitsChunk), ...withoutFile]);
  const take = (resources: Resource[]): Resource[] => resources.filter((resource) => unassigned.delete(resource));
  const first = take([...graph.reach(eager), ...(eager.length ? withoutFile : [])]);

  const heads = components.map((addresses) => graph.reach(addresses, () => []).filter(({ isOwn }) => isOwn));
  const ownerOf = findOwners(heads.flat().map(folderOf));
  const ofComponents = heads.map((roots) => {
    const belongs = (address: string): boolean => {
      const resource = graph.resources.get(address);
      return !!resource && unassigned.has(resource) && ownerOf(resource) === folderOf(roots[0]);
    };
    const addresses = roots.map(({ address }) => address);
    return take(graph.reach(addresses, ({ needs }) => needs.filter(belongs)));
  });

  // A chunk is named after its first file, which is best the script that leads to the others.
  const askedFor = new Set([...entries, ...used.flatMap(({ mayNeed }) => mayNeed)]);
  const inner = new Set([...unassigned].flatMap(({ needs }) => needs));
  const rank = ({ address, kind }: Resource): number => {
    if (kind !== 'script') return 3;
    return askedFor.has(address) ? 0 : inner.has(address) ? 2 : 1;
  };
  const rest = [...unassigned].sort((a, b) => rank(a) - rank(b) || (a.address < b.address ? -1 : 1));
  const starts = [eager, ...entries.map((address) => [address]), ...components];
  // A text that is fetched by itself gains nothing from a chunk.
  const imported = new Set(used.flatMap(({ needs }) => needs));
  const others = groupByRequests(graph, starts, used, rest).filter(
    ([{ kind, address }, second]) => second || kind !== 'text' || imported.has(address),
  );

  return {
    vendor: { name: 'vendor', resources: first.filter(({ isOwn }) => !isOwn) },
    shell: { name: 'shell', resources: first.filter(({ isOwn }) => isOwn) },
    onDemand: [...ofComponents, ...others]
      .filter((resources) => resources.length)
      .map((resources) => ({ name: resources[0].address.replace(/\.\w+$/, ''), resources })),
  };
}

/**
 * The addresses for which a chunk may have to be fetched. The entry script need not list the others: whatever asks for
 * one of those is in the chunk too, or else gets the file.
 */
export function findEntryPoints(onDemand: Chunk[], { entries, components, used }: Roots): Set<string> {
  const homeOf = new Map(onDemand.flatMap((chunk) => chunk.resources.map(({ address }) => [address, chunk])));
  const crossing = used.flatMap(({ address, needs, mayNeed }) =>
    [...needs, ...mayNeed].filter((other) => homeOf.get(other) !== homeOf.get(address)),
  );
  const firsts = onDemand.map(({ resources }) => resources[0].address);
  return new Set([...firsts, ...entries, ...components.flat(), ...crossing]);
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
