/**
 * What the entry script knows of a build, and the packed form that it travels in. The table grows with the app and
 * every visitor waits for it, so it spells each path once. `unpack` runs in the browser: import nothing from Node here.
 */
import type { ComponentEntry, Manifest, PageEntry } from '../../scripts/loader/manifest-types';

/** The folder of dist/ whose files are named after their content, and so never change. */
export const assetFolder = 'assets';

export interface ChunkRecord {
  /** What its file is named after: as a rule, the id of its first module. */
  name: string;
  hash: string;
  ids: string[];
}

export interface Wiring {
  manifest: Manifest;
  chunks: ChunkRecord[];
  needs: Record<string, string[]>;
}

/** A module's place among the ids of all chunks. */
type Index = number;

/** A chunk, with the components whose files it holds. Most differ in nothing but their name, and compress well. */
type PackedChunk = [
  name: string,
  /** Here and in `module` and `template`, `?`, which no id holds, stands for the chunk's name. */
  ids: string[],
  /** A component's name is left out if it is the last part of the chunk's. */
  ...components: Array<[entry: ComponentEntry, name?: string]>,
];

export type PackedWiring = [
  chunks: PackedChunk[],
  /** Apart from the rest, where they would spoil the compression. */
  hashes: string,
  pages: PageEntry[],
  needs: Array<[module: Index, ...needed: Index[]]>,
];

export const hashLength = 8;

const lastPart = (name: string): string => name.replace(/.*\//, '');

/** The path of a hashed file, less its extension. It needs no escape in a URL, and no host takes it for hidden. */
export function assetPath(name: string, hash: string): string {
  const words = lastPart(name).match(/[a-z\d]+/gi) ?? ['file'];
  return `${assetFolder}/${words.join('-')}-${hash}`;
}

function withPaths(entry: ComponentEntry, change: (path: string) => string): ComponentEntry {
  const { module, template } = entry;
  return { ...entry, module: module && change(module), template: template && change(template) };
}

export function pack({ manifest, chunks, needs }: Wiring): PackedWiring {
  const indexes = new Map(chunks.flatMap(({ ids }) => ids).map((id, index) => [id, index]));
  const indexOf = (id: string): Index => indexes.get(id) ?? -1;
  const shorten = (path: string, chunkName: string): string => path.replace(chunkName, '?');
  const packed = chunks.map(({ name, ids }): PackedChunk => [name, ids.map((id) => shorten(id, name))]);
  const homes = new Map(chunks.flatMap(({ ids }, index) => ids.map((id) => [id, packed[index]])));
  for (const [name, entry] of Object.entries(manifest.components)) {
    // Any chunk will do for a component whose files are in none.
    const home = homes.get(entry.module ?? `text!${entry.template}`) ?? packed[0];
    const short = withPaths(entry, (path) => shorten(path, home[0]));
    home.push(name === lastPart(home[0]) ? [short] : [short, name]);
  }
  return [
    packed,
    chunks.map(({ hash }) => hash).join(''),
    manifest.pages,
    Object.entries(needs).map(([id, needed]) => [indexOf(id), ...needed.map(indexOf)]),
  ];
}

/** `bundles` is RequireJS's setting of that name: the ids in each chunk, by the chunk's path. */
export function unpack([chunks, hashes, pages, packedNeeds]: PackedWiring): Omit<Wiring, 'chunks'> & {
  bundles: Record<string, string[]>;
} {
  const bundles: Record<string, string[]> = {};
  const components: Manifest['components'] = {};
  chunks.forEach(([chunkName, ids, ...entries], index) => {
    const expand = (path: string): string => path.split('?').join(chunkName);
    bundles[assetPath(chunkName, hashes.slice(index * hashLength, (index + 1) * hashLength))] = ids.map(expand);
    for (const [entry, name = lastPart(chunkName)] of entries) components[name] = withPaths(entry, expand);
  });
  const ids = Object.values(bundles).flat();
  const needs = Object.fromEntries(
    packedNeeds.map(([module, ...needed]) => [ids[module], needed.map((index) => ids[index])]),
  );
  return { manifest: { components, pages }, bundles, needs };
}
