import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import { digest } from '../base/cache';
import type { Project } from '../base/project';
import { Store } from '../compile';
import type { Resolver } from '../resolve';
import { reportWithheld } from '../resolve/published';
import { addChunk, addChunks } from './add-chunks';
import { refuseCaseClashes } from './case-clashes';
import type { Roots } from './chunks';
import { prepareContents } from './contents';
import { type EntryData, entryScript, indexLoader, preludeScript } from './entry';
import { addInPlace } from './in-place';
import { join } from './join';
import { Output } from './output';
import { copyPackageFolders, warnOfPackagePaths } from './package-folders';
import { addPage, type Page, readPage, type StartFiles } from './page';
import type { Resource } from './resource';
import { addServerPages } from './server-pages';
import { addStyles } from './styles';
import { idsOf, manifestId, type Survey, surveySite } from './survey';
import { findUses } from './uses';
import { pack } from './wiring';

export interface SiteOptions {
  /** Where the site's files are served from, if not beside index.html. Ends in a slash. */
  assetUrl?: string;
  /** Picks `.env.<mode>`, and is `import.meta.env.MODE`. */
  mode?: string;
}

const rootLayout = 'layout:/';

/** Builds the deployable site in memory: every file under its own address, and chunks as a cache in front of them. */
export async function buildSite(project: Project, { assetUrl = '', mode }: SiteOptions = {}): Promise<Output> {
  const page = readPage(project);
  const [{ resolver, survey }, prelude] = await Promise.all([readSite(project, page, mode), preludeScript(project)]);
  const { graph, manifest, entries, used, server } = survey;
  const { config } = resolver;
  const addressesOf = (entry: ComponentEntry): string[] => idsOf(entry).flatMap((id) => graph.addressesOf(id));
  const components = Object.values(manifest.components).map(addressesOf);
  const uses = findUses(graph, manifest);

  const output = new Output();
  const { scripts, contents } = await prepareContents(resolver, output, graph, [...used, ...server.used]);
  const requireJsFile = graph.resources.get(config.requireJs)!;
  const requireJs = scripts.get(requireJsFile) ?? { code: requireJsFile.text!, licences: [] };
  const chunked = new Set<Resource>();

  /** Adds the chunks and style sheets for one way of starting the app. */
  const addStart = async (roots: Roots, shellNames: string[]) => {
    const styled = await addComponentStyles(resolver, output, manifest, uses, shellNames);
    const added = addChunks(output, graph, contents, roots);
    const held = new Set(added.resources);
    for (const resource of held) chunked.add(resource);
    const apart = [...scripts.keys()].filter((script) => !held.has(script)).map(({ address }) => address.split('/')[0]);
    const topNames = [...new Set(['app', 'node_modules', ...apart])].sort();
    const stamp = digest([...graph.resources.keys()].sort()).slice(0, 4);
    const wiring = pack({ manifest: styled.manifest, chunks: added.records });
    const data: EntryData = [wiring, config.locate(manifestId), topNames, stamp];
    return { ...added, data, shellStyle: styled.shellStyle };
  };

  let start: StartFiles | undefined;
  if (page?.requireJs) {
    // The root layout and its components are on every page, so they come with the first request.
    const shellNames = uses.has(rootLayout) ? [rootLayout, ...uses.get(rootLayout)!] : [];
    const eager = [...entries, ...shellNames.flatMap((name) => addressesOf(manifest.components[name]))];
    // Nearly every page has a template, so the plugin for those does not wait for the first to be asked for.
    if (components.length) eager.push(config.locate('text'));
    const ofPageScripts = graph.reach(page.scripts, () => []).flatMap(({ mayNeed }) => mayNeed);
    const roots = { eager, entries: ofPageScripts, components, used };
    const { vendor, shell, data, shellStyle } = await addStart(roots, shellNames);
    const hasRequireJs = config.addressOf(page.requireJs.attributes['src']!) === config.requireJs;
    const { pieces, attributes } = await indexLoader(project, hasRequireJs ? [requireJs, prelude] : [prelude]);
    start = {
      entry: output.addCode('entry.js', join([await entryScript(project, data), '\n'])),
      shell: shell.resources.length ? addChunk(output, contents, shell) : undefined,
      vendor: addChunk(output, contents, vendor, ...pieces),
      vendorAttributes: attributes,
      hasRequireJs,
      shellStyle,
    };
  }
  if (page) await addPage(resolver, output, page, start, assetUrl);

  // Server-rendered pages have chunks of their own, as they may need nothing of what index.html starts.
  const ofServerPages = server.entries.flatMap((id) => graph.addressesOf(id));
  const { data, records } = await addStart(
    { eager: [], entries: ofServerPages, components: ofServerPages.length ? components : [], used: server.used },
    [],
  );
  await addInPlace(resolver, output, graph, scripts, chunked);
  const loader = [requireJs, prelude];
  await addServerPages(resolver, output, graph, { entries: server.entries, chunks: records, data, loader });
  copyPackageFolders(output);
  warnOfPackagePaths(resolver, [...used, ...server.used]);
  refuseCaseClashes(resolver, output);
  return output;
}

/** Packages are prepared together, so one that is found late may change those that were read before it. */
async function readSite(
  project: Project,
  page: Page | undefined,
  mode?: string,
): Promise<{ resolver: Resolver; survey: Survey }> {
  let changes = 0;
  const store = await Store.open(project, 'production', { mode, onStale: () => changes++ });
  reportWithheld(store.resolver);
  for (;;) {
    const before = changes;
    const survey = await surveySite(store, page);
    if (changes === before) return { resolver: store.resolver, survey };
  }
}

/** Adds the components' style sheets, and gives the manifest as the built site has it. */
async function addComponentStyles(
  resolver: Resolver,
  output: Output,
  { components, pages }: Manifest,
  uses: Map<string, string[]>,
  shellNames: string[],
): Promise<{ manifest: Manifest; shellStyle?: string }> {
  const shellSheets = shellNames.flatMap((name) => components[name].style ?? []);
  const built = Object.entries(components).map(async ([name, { style, ...rest }]) => {
    const entry: ComponentEntry = rest;
    const used = uses.get(name)?.filter((other) => !shellNames.includes(other));
    if (used?.length) entry.uses = used;
    if (style && !shellNames.includes(name)) entry.style = await addStyles(resolver, output, style, [style]);
    return [name, entry] as const;
  });
  const [shellStyle, entries] = await Promise.all([
    shellSheets.length ? addStyles(resolver, output, 'shell.css', shellSheets) : undefined,
    Promise.all(built),
  ]);
  return { manifest: { components: Object.fromEntries(entries), pages }, shellStyle };
}
