/** What a build holds for the pages that a back end renders: southpaw.js, and southpaw.json. */
import { digest } from '../base/cache';
import type { Minified } from '../base/minify';
import type { Resolver } from '../resolve';
import { hasServerPages } from '../resolve/require-config-page';
import { entryScript, type EntryData, pageScript } from './entry';
import type { Graph } from './graph';
import { join, type Joined, type Piece } from './join';
import { removeDeadMapLinks } from './map-links';
import { minify } from './minify';
import type { Output } from './output';
import { arrangeScript, linkOtherPage, pageData, southpawScript } from './southpaw-script';
import { addStyles } from './styles';
import { assetPath, type ChunkRecord } from './wiring';

export interface ServerPages {
  /** The ids that the pages start. */
  entries: string[];
  chunks: ChunkRecord[];
  data: EntryData;
  /** RequireJS and the prelude. */
  loader: Minified[];
}

export async function addServerPages(
  resolver: Resolver,
  output: Output,
  graph: Graph,
  pages: ServerPages,
): Promise<void> {
  const { project, config } = resolver;
  const name = digest(pages.data);
  const packages = [...resolver.packages.keys()].filter((id) => graph.resources.has(config.locate(id)));
  const [build, configScripts] = await Promise.all([
    entryScript(project, pages.data, name),
    Promise.all(config.scripts.map(({ file, code }) => minify({ source: file, text: code, isOwn: true }))),
  ]);
  const scriptIn = async (root: string): Promise<Piece[]> => {
    const page = await pageScript(project, pageData(project, root, config.baseUrl, packages));
    return arrangeScript({ page, loader: [build, ...pages.loader], config: configScripts });
  };

  const { code, legalComments } = join(await scriptIn('./'));
  // The loader looks for this mark to tell whether a new build has been deployed.
  output.files.set(southpawScript, `${code}// data-southpaw-entry\n${legalComments}\n`);
  linkOtherPages(output, graph);
  if (pages.entries.length) await addEntryList(resolver, output, graph, pages, join(await scriptIn('../')));
  if (hasServerPages(project)) removeDeadMapLinks(output);
}

/** Adds southpaw.json, and the files that only it names: a hashed southpaw.js, and for each entry a script that starts it. */
async function addEntryList(
  resolver: Resolver,
  output: Output,
  graph: Graph,
  pages: ServerPages,
  script: Joined,
): Promise<void> {
  const first = output.addCode(southpawScript, script);
  const listed = pages.entries.map(async (id) => {
    const start = `southpawPage.start(${JSON.stringify(id)});\n`;
    const scripts = [first, ...chunksOf(graph, pages.chunks, id), output.addAsset('start.js', start)];
    const sheet = resolver.config.locate(id).replace(/\.js$/, '.css');
    const styles = resolver.address(sheet) ? [await addStyles(resolver, output, sheet, [sheet])] : [];
    return [id, { scripts, styles }];
  });
  output.files.set('southpaw.json', `${JSON.stringify(Object.fromEntries(await Promise.all(listed)), null, 2)}\n`);
}

/** The paths of the chunks that are fetched before a module can run. */
function chunksOf(graph: Graph, chunks: ChunkRecord[], id: string): string[] {
  const own = graph.addressesOf(id);
  const addresses = [...own, ...graph.reach(own).map(({ address }) => address)];
  const needed = new Set(chunks.filter((chunk) => chunk.addresses.some((address) => addresses.includes(address))));
  for (const { needs } of needed) for (const place of needs) needed.add(chunks[place]);
  return [...needed].map(({ name, hash }) => `${assetPath(name, hash)}.js`);
}

function linkOtherPages(output: Output, graph: Graph): void {
  for (const { address, file, text } of graph.resources.values()) {
    const html = text && linkOtherPage(address, text);
    if (!html) continue;
    if (file) output.copies.delete(address);
    output.files.set(address, html);
  }
}
