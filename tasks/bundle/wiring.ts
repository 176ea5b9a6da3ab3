/**
 * What the entry script knows of a build, and the packed form that it travels in. The table grows with the app and
 * every visitor waits for it, so it spells each path once. `unpack` runs in the browser: import nothing from Node here.
 */
import type { ComponentEntry, Manifest, PageEntry } from '../../scripts/loader/manifest-types';

/** The folder of dist/ whose files are named after their content, and so never change. */
export const assetFolder = 'assets';

export interface ChunkRecord {
  /** What its file is named after: as a rule, its first address without the extension. */
  name: string;
  hash: string;
  addresses: string[];
  /** The places of the chunks that it imports from. */
  needs: number[];
}

export interface Wiring {
  manifest: Manifest;
  chunks: ChunkRecord[];
}

/** A chunk, with the components whose files it holds. Most differ in nothing but their name, and compress well. */
type PackedChunk = [
  name: string,
  /** Here and in `module` and `template`, `ownName` stands for the chunk's name. */
  addresses: string[],
  needs: number[],
  /** A component's name is left out if it is the last part of the chunk's. */
  ...components: Array<[entry: ComponentEntry, name?: string]>,
];

export type PackedWiring = [
  chunks: PackedChunk[],
  /** Apart from the rest, where they would spoil the compression. */
  hashes: string,
  pages: PageEntry[],
  /** The components whose files come with the page. */
  others: Manifest['components'],
];

export const hashLength = 8;

/** No address holds a colon. */
const ownName = ':';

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

export function pack({ manifest, chunks }: Wiring): PackedWiring {
  const shorten = (path: string, chunkName: string): string => path.replace(chunkName, ownName);
  const packed = chunks.map(({ name, addresses, needs }): PackedChunk => [
    name,
    addresses.map((address) => shorten(address, name)),
    needs,
  ]);
  const homes = new Map(chunks.flatMap(({ addresses }, index) => addresses.map((address) => [address, packed[index]])));
  const others: Manifest['components'] = {};
  for (const [name, entry] of Object.entries(manifest.components)) {
    const home = homes.get(entry.module ? `${entry.module}.js` : entry.template!);
    const short = home && withPaths(entry, (path) => shorten(path, home[0]));
    if (short) home.push(name === lastPart(home[0]) ? [short] : [short, name]);
    else others[name] = entry;
  }
  return [packed, chunks.map(({ hash }) => hash).join(''), manifest.pages, others];
}

export function unpack([packed, hashes, pages, components]: PackedWiring): Wiring {
  const chunks = packed.map(([name, addresses, needs, ...entries], index): ChunkRecord => {
    const expand = (path: string): string => path.split(ownName).join(name);
    for (const [entry, component = lastPart(name)] of entries) components[component] = withPaths(entry, expand);
    const hash = hashes.slice(index * hashLength, (index + 1) * hashLength);
    return { name, hash, addresses: addresses.map(expand), needs };
  });
  return { manifest: { components, pages }, chunks };
}
