import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import { discoverOrThrow } from '../discover';
import { isFile, listFiles } from '../files';
import { isInside, type Project, relativePath } from '../project';
import { readText } from '../read-text';
import { type Chunk, findNeeds, idsOf, planChunks } from './chunks';
import { entryScripts, loaderId } from './entry';
import { readGraph } from './graph';
import { minify } from './minify';
import { Output } from './output';
import { addPage } from './page';
import { readRequireConfig } from './require-config';
import { addStyles } from './styles';
import { findUses } from './uses';

export interface SiteOptions {
  /** Where the site's files are served from, if not beside index.html. Ends in a slash. */
  assetUrl?: string;
}

const rootLayout = 'layout:/';

/** Builds the deployable site in memory. */
export async function buildSite(project: Project, { assetUrl = '' }: SiteOptions = {}): Promise<Output> {
  const manifest = discoverOrThrow(project.root);
  const config = await readRequireConfig(project);
  const files = appFiles(project);
  const page = readText(path.join(project.root, 'index.html'), project.root);
  const startIds = [loaderId, ...config.entries.map((id) => config.normalize(id))];
  const graph = await readGraph(project, config, [...startIds, ...files.flatMap((file) => idOf(file, page) ?? [])]);

  // The root layout and its components are on every page, so they come with the first request.
  const uses = findUses(graph, manifest);
  const shellNames = uses.has(rootLayout) ? [rootLayout, ...(uses.get(rootLayout) ?? [])] : [];
  const shellEntries = shellNames.map((name) => manifest.components[name]);
  const chunks = planChunks(graph, manifest, [...startIds, ...shellEntries.flatMap(idsOf)]);

  const output = new Output();
  const bundles: Record<string, string[]> = {};
  const addChunk = async ({ name, modules }: Chunk): Promise<string> => {
    const file = output.addCode(`${name}.js`, await minify(modules));
    bundles[file.replace(/\.js$/, '')] = modules.map(({ id }) => id);
    return file;
  };
  const vendor = output.addCode('vendor.js', await minify([config.requireJs, ...chunks.vendor.modules]));
  const shell = await addChunk(chunks.shell);
  for (const chunk of chunks.onDemand) await addChunk(chunk);

  const shellSheets = shellEntries.flatMap(({ style }) => style ?? []);
  const shellStyle = shellSheets.length ? await addStyles(project, output, 'shell.css', shellSheets) : undefined;
  const built: Manifest = { components: {}, pages: manifest.pages };
  for (const [name, { style, ...ids }] of Object.entries(manifest.components)) {
    const entry: ComponentEntry = (built.components[name] = ids);
    const used = uses.get(name)?.filter((other) => !shellNames.includes(other));
    if (used?.length) entry.uses = used;
    if (style && !shellNames.includes(name)) entry.style = await addStyles(project, output, style, [style]);
  }

  const wiring = { manifest: built, bundles, needs: findNeeds(graph, chunks) };
  const entry = output.addCode('entry.js', await minify(entryScripts(config, wiring)));
  await addPage(project, output, { vendor, shell, entry, shellStyle }, assetUrl);
  for (const file of files.filter(isStatic)) output.files.set(file, readFileSync(path.join(project.root, file)));
  return output;
}

/** The paths of the files under app/. A link that leads out of it is not served in development, and is not published. */
function appFiles({ root }: Project): string[] {
  const app = path.join(root, 'app');
  const files = listFiles(app).filter((file) => isFile(file) && isInside(realpathSync(app), realpathSync(file)));
  return files.map((file) => relativePath(root, file)).sort();
}

/** Every module and template under app/ is built, used or not, as the app may put an id together at run time. */
function idOf(file: string, page: string): string | undefined {
  if (file.endsWith('.html')) return `text!${file}`;
  if (!/\.[jt]s$/.test(file) || /\.(test|d)\.[jt]s$/.test(file)) return undefined;
  return page.includes(file.replace(/\.ts$/, '.js')) ? undefined : file.slice(0, -'.js'.length);
}

/** Images, data and the like keep their paths, which a template or a view model may spell in any way. */
const isStatic = (file: string): boolean => !/\.([jt]s|html|css)$|\/page\.json$/.test(file);
