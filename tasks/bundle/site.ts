import { createHash } from 'node:crypto';
import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import type { Project } from '../base/project';
import { Store } from '../compile';
import type { Resolver } from '../resolve';
import { addressOf } from '../resolve/require-config-page';
import { addChunk, addChunks } from './add-chunks';
import { entryScript, preludeScript } from './entry';
import { addInPlace } from './in-place';
import { join } from './join';
import { minify } from './minify';
import { Output } from './output';
import { addPage, type Page, readPage } from './page';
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
  const { graph, manifest, entries, used } = survey;
  const addressesOf = (entry: ComponentEntry): string[] => idsOf(entry).flatMap((id) => graph.addressesOf(id));

  // The root layout and its components are on every page, so they come with the first request.
  const uses = findUses(graph, manifest);
  const shellNames = uses.has(rootLayout) ? [rootLayout, ...uses.get(rootLayout)!] : [];
  const components = Object.values(manifest.components).map(addressesOf);
  const eager = [...entries, ...shellNames.flatMap((name) => addressesOf(manifest.components[name]))];
  // Nearly every page has a template, so the plugin for those does not wait for the first to be asked for.
  if (components.length) eager.push(resolver.config.locate('text'));
  const ofPageScripts = graph.reach(page.scripts, () => []).flatMap(({ mayNeed }) => mayNeed);

  const output = new Output();
  const toMinify = [...graph.resources.values()].filter(({ kind }) => kind === 'script');
  const [scripts, styled] = await Promise.all([
    Promise.all(toMinify.map(async (script) => [script, await minify(script)] as const)).then((all) => new Map(all)),
    addComponentStyles(resolver, output, manifest, uses, shellNames),
  ]);
  const roots = { eager, entries: ofPageScripts, components, used };
  const { records: chunks, vendor, shell, resources } = addChunks(output, graph, scripts, roots);
  const chunked = new Set(resources);
  const requireJs = scripts.get(graph.resources.get(requireJsAddress(page))!);
  const apart = [...scripts.keys()]
    .filter((script) => !chunked.has(script))
    .map(({ address }) => address.split('/')[0]);
  const topNames = [...new Set(['app', 'node_modules', ...apart])].sort();
  const stamp = createHash('sha256')
    .update([...graph.resources.keys()].sort().join())
    .digest('hex')
    .slice(0, 4);
  const wiring = pack({ manifest: styled.manifest, chunks });
  const entry = await entryScript(project, [wiring, resolver.config.locate(manifestId), topNames, stamp]);

  const start = {
    entry: output.addCode('entry.js', join([entry, '\n'])),
    shell: shell.resources.length ? addChunk(output, scripts, shell) : undefined,
    vendor: addChunk(output, scripts, vendor, ...(requireJs ? [requireJs, '\n;'] : []), prelude, '\n;'),
    hasRequireJs: Boolean(requireJs),
    shellStyle: styled.shellStyle,
  };
  await addPage(resolver, output, page, start, assetUrl);
  await addInPlace(resolver, output, graph, scripts, chunked);
  return output;
}

const requireJsAddress = ({ requireJs }: Page): string => addressOf(requireJs.attributes['src']!) ?? '';

/** Packages are prepared together, so one that is found late may change those that were read before it. */
async function readSite(project: Project, page: Page, mode?: string): Promise<{ resolver: Resolver; survey: Survey }> {
  let changes = 0;
  const store = await Store.open(project, 'production', { mode, onStale: () => changes++ });
  for (;;) {
    const before = changes;
    const survey = await surveySite(store, page);
    await survey.graph.addAddresses([requireJsAddress(page)]);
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
