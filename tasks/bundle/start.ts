/** The entry script, which runs in the browser before RequireJS and tells the loader what the build holds. */
import type { Build, Chunk } from '../../scripts/loader/requirejs/chunks';
import type { EntryData } from './entry';
import { assetPath, unpack } from './wiring';

declare const data: [...EntryData, name?: string];
declare const define: (value: object) => void;

const [wiring, manifestAddress, topNames, , givenName] = data;
const { manifest, chunks } = unpack(wiring);
// Files are found from this script's own address, so the site works under any path and from any origin.
const [root, name] = givenName
  ? [southpawPage!.root, givenName]
  : (document.currentScript as HTMLScriptElement).src.split(/[^/]+\/([^/]+)$/);
const build: Build = { name, root, topNames, files: Object.create(null), chunks: new Map() };

const loadable = chunks.map((chunk): Chunk => ({ url: `${root}${assetPath(chunk.name, chunk.hash)}.js`, needs: [] }));
chunks.forEach(({ addresses, needs }, index) => {
  loadable[index].needs = needs.map((place) => loadable[place]);
  for (const address of addresses) build.chunks.set(address, loadable[index]);
});

for (const component of Object.values(manifest.components)) component.style &&= root + component.style;
build.files[manifestAddress] = () => define({ __esModule: true, default: manifest });
Object.assign(globalThis, { southpawBuild: build });
