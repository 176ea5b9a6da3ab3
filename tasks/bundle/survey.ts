import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import { ProblemError } from '../base/problem';
import { unknownSettings } from '../base/settings';
import { warn } from '../base/warnings';
import type { Store } from '../compile';
import { discover, discoverOrThrow } from '../discover';
import { appMentions } from '../prebundle/scan';
import { findEntries } from '../resolve/entries';
import { findOtherKnockouts } from '../resolve/other-knockouts';
import { hasServerPages } from '../resolve/require-config-page';
import { findFaults } from './faults';
import { Graph, preludeId } from './graph';
import { withLikelyRequests } from './likely-requests';
import { packageFilesNamedIn } from './package-files';
import type { Page } from './page';
import type { Resource } from './resource';

/** All that the site holds, and how the app is seen to use it. */
export interface Survey {
  graph: Graph;
  manifest: Manifest;
  /** The addresses of the modules that the page starts. */
  entries: string[];
  /** All that the app is seen to ask RequireJS for, from index.html. */
  used: Resource[];
  /** The ids that server-rendered pages start, and all that is asked for from there. */
  server: { entries: string[]; used: Resource[] };
}

export const manifestId = 'southpaw/manifest';

export const idsOf = ({ module, template }: ComponentEntry): string[] =>
  [module, template && `text!${template}`].filter((id) => id !== undefined);

/** Reads every file of the site, starting from the page. Prints the warnings, and throws every problem at once. */
export async function surveySite(
  store: Store,
  page: Pick<Page, 'html' | 'scripts'> = { html: '', scripts: [] },
): Promise<Survey> {
  const { resolver } = store;
  const { config, project } = resolver;
  const graph = new Graph(store);
  const addresses = await allAddresses(store);
  const serverEntries = findEntries(resolver);
  await Promise.all([graph.addIds([...config.entries, ...serverEntries]), graph.addAddresses(page.scripts)]);
  const linked = graph.reach(page.scripts, () => []);
  const entries = [...config.entries.flatMap((id) => graph.addressesOf(id)), ...linked.flatMap(({ needs }) => needs)];

  // An app that registers its components itself is not held to the folder convention.
  const hasManifest = (): boolean => graph.resources.has(config.locate(manifestId));
  const strict = hasManifest() ? discoverOrThrow(project.root) : undefined;
  const componentIds = Object.values(strict?.components ?? {}).flatMap(idsOf);
  await graph.addIds(componentIds);
  await graph.addIds([preludeId, 'knockout', ...config.named.map((id) => config.normalize(id))]);
  await graph.addAddresses([config.requireJs]);
  await graph.addAddresses([...addresses, ...packageFilesNamedIn(resolver, page.html)]);
  const manifest = strict ?? (hasManifest() ? discover(project.root).manifest : { components: {}, pages: [] });

  const addressesOf = (ids: string[]): string[] => ids.flatMap((id) => graph.addressesOf(id));
  const usedFrom = (starts: string[]): Resource[] =>
    graph.reach(starts, ({ needs, mayNeed }) => [...needs, ...mayNeed]);
  const roots = [...entries, ...addressesOf(componentIds), ...linked.flatMap(({ mayNeed }) => mayNeed)];
  const serverRoots = serverEntries.length ? addressesOf([...serverEntries, ...componentIds]) : [];
  const used = usedFrom(roots);
  const server = { entries: serverEntries, used: usedFrom(serverRoots) };
  const named = [...used, ...server.used, ...linked].flatMap(({ needs, mayNeed, refers }) => [
    ...needs,
    ...mayNeed,
    ...refers,
  ]);
  warn('settings', ...unknownSettings(project));
  warn('copies of Knockout', ...findOtherKnockouts(resolver));
  const problems = findFaults(resolver, graph, new Set([...roots, ...serverRoots, ...page.scripts, ...named]));
  if (problems.length) throw new ProblemError(problems);
  // Only now, as a guess must not turn a warning into a failure.
  server.used = withLikelyRequests(config, graph, server.used);
  return { graph, manifest, entries, used: withLikelyRequests(config, graph, used), server };
}

/** The app's own files, and those of packages and libraries that it may ask for by an id that no list spells out. */
async function allAddresses(store: Store): Promise<string[]> {
  const { config } = store.resolver;
  const { imported, quoted, prefixes } = appMentions(store.resolver);
  // An entry of `paths` may stand for a folder.
  const folders = config.named.flatMap((id) => config.locateAll(id)).map((address) => address.replace(/\.js$/, '/'));
  const isLibrary = (id: string): boolean => /^southpaw\/(plugins\/|[a-z\d]+$)/.test(id);
  const starts = [...folders.filter((start) => start.includes('node_modules/')), ...prefixes.filter(isLibrary)];
  // The build cannot read the scripts in a back end's templates, which may ask for any library or module.
  const isAnyAskedFor = hasServerPages(store.resolver.project);
  if (isAnyAskedFor) starts.push('southpaw/');
  const found = await Promise.all([store.addresses(), ...starts.map((start) => store.under(start))]);
  const addresses = [...found.flat(), ...[...imported, ...quoted].filter(isLibrary).map((id) => `${id}.js`)];
  // `baseUrl` and `paths` move the address at which the browser asks for an id.
  const movable = isAnyAskedFor ? /^(?!node_modules\/).*\.js$/ : /^(?!app\/|node_modules\/).*\.js$/;
  const ids = addresses.filter((address) => movable.test(address));
  return [...addresses, ...ids.map((address) => config.locate(address.slice(0, -'.js'.length)))];
}
