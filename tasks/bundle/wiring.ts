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

/** A module's place among the ids of all chunks, or -1 for none. */
type Index = number;

export type PackedWiring = [
  /** `?`, which no id holds, stands for the chunk's name. */
  chunks: Array<[name: string, ...ids: string[]]>,
  /** Apart from the rest, where they would spoil the compression. */
  hashes: string,
  components: Record<string, [module: Index, template: Index, rest: Pick<ComponentEntry, 'style' | 'uses'>]>,
  pages: PageEntry[],
  needs: Array<[module: Index, ...needed: Index[]]>,
];

export const hashLength = 8;

/** The path of a hashed file, less its extension. It needs no escape in a URL, and no host takes it for hidden. */
export function assetPath(name: string, hash: string): string {
  return `${assetFolder}/${
    name
      .replace(/.*\//, '')
      .match(/[a-z\d]+/gi)
      ?.join('-') ?? 'file'
  }-${hash}`;
}

export function pack({ manifest, chunks, needs }: Wiring): PackedWiring {
  const indexes = new Map(chunks.flatMap(({ ids }) => ids).map((id, index) => [id, index]));
  const indexOf = (id: string): Index => indexes.get(id) ?? -1;
  const components = Object.entries(manifest.components).map(([name, { module = '', template, ...rest }]) => [
    name,
    [indexOf(module), indexOf(`text!${template}`), rest],
  ]);
  return [
    chunks.map(({ name, ids }) => [name, ...ids.map((id) => id.replace(name, '?'))]),
    chunks.map(({ hash }) => hash).join(''),
    Object.fromEntries(components),
    manifest.pages,
    Object.entries(needs).map(([id, needed]) => [indexOf(id), ...needed.map(indexOf)]),
  ];
}

/** `bundles` is RequireJS's setting of that name: the ids in each chunk, by the chunk's path. */
export function unpack([chunks, hashes, packedComponents, pages, packedNeeds]: PackedWiring): Omit<Wiring, 'chunks'> & {
  bundles: Record<string, string[]>;
} {
  const bundles: Record<string, string[]> = {};
  chunks.forEach(([name, ...ids], index) => {
    bundles[assetPath(name, hashes.slice(index * hashLength, (index + 1) * hashLength))] = ids.map((id) =>
      id.split('?').join(name),
    );
  });
  const ids = Object.values(bundles).flat();
  const components: Manifest['components'] = {};
  for (const [name, [module, template, rest]] of Object.entries(packedComponents)) {
    components[name] = { module: ids[module], template: ids[template]?.slice('text!'.length), ...rest };
  }
  const needs = Object.fromEntries(
    packedNeeds.map(([module, ...needed]) => [ids[module], needed.map((index) => ids[index])]),
  );
  return { manifest: { components, pages }, bundles, needs };
}
