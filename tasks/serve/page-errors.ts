import type { PageError, Report } from '../../scripts/dev/protocol';
import type { Manifest } from '../../scripts/loader/manifest-types';
import { isCode } from '../base/file-kinds';
import { relativePath } from '../base/project';
import { readSetting } from '../base/settings';
import { locate, type Location, stackFrame, type Store } from '../compile';
import { withExcerpt } from './problems';
import { findInTemplates } from './template-places';

/** What the open pages have been given. */
export interface Site {
  store: Store;
  manifest: Manifest | undefined;
  servedFiles: string[];
}

/** The runtime's code that runs a binding. Below it in a stack lies whoever wrote to an observable, who is not to blame. */
const bindingCode = /(^|\/)scripts\/ko\/(syntax|binding|templates|handlers)\//;

/** Finds the file and line of what a page has reported: in the app's code if that threw, else in a template. */
export async function locateError(site: Site, error: PageError): Promise<Report> {
  const { kind, message, source } = error;
  const place = source
    ? await inAnyFile(site.store, source)
    : ((await inAppCode(site.store, error)) ?? (await inTemplates(site, error)));
  return withExcerpt(site.store.resolver.project, { kind, message, ...place });
}

async function inAppCode(store: Store, { stack = '', kind }: PageError): Promise<Location | undefined> {
  for (const [, url, line, column] of stack.matchAll(stackFrame)) {
    const address = addressOf(store, `${url}.js`);
    const target = store.resolver.address(address);
    const isApp = !!target?.file && store.resolver.folders.app.has(target.file);
    if (!isApp && !(kind === 'binding' && target?.kind === 'runtime')) continue;
    const place = await inSource(store, address, Number(line), Number(column));
    if (isApp) return place;
    if (place && bindingCode.test(place.file)) return undefined;
  }
  return undefined;
}

/** `url` is that of a script, of the app or of a package, or that of a page. */
async function inAnyFile(store: Store, { url, line, column }: PageError['source'] & {}): Promise<Location> {
  const address = addressOf(store, URL.canParse(url) ? new URL(url).pathname.slice(1) : url) || 'index.html';
  return (await inSource(store, address, line, column)) ?? { file: address, line, column };
}

/** From a URL's path, without its first slash. */
function addressOf(store: Store, path: string): string {
  const base = readSetting(store.resolver.project, 'base').slice(1);
  return decodeURIComponent(path.startsWith(base) ? path.slice(base.length) : path);
}

/** Where a position in the script at an address stands in its source. */
async function inSource(store: Store, address: string, line: number, column: number): Promise<Location | undefined> {
  const { project } = store.resolver;
  const script = await store.get(address).catch(() => undefined);
  if (script?.kind === 'script' && script.map) return locate(project, script.map, line, column);
  const file = store.resolver.address(address)?.file;
  return file ? { file: relativePath(project.root, file), line, column } : undefined;
}

/** The files of the components around the error come first, as two templates may be alike. */
async function inTemplates(site: Site, { template, components }: PageError): Promise<Location | undefined> {
  if (!template) return undefined;
  const { project, folders } = site.store.resolver;
  const around = components.flatMap((name) => {
    const { template, module } = site.manifest?.components[name] ?? {};
    return template ?? (module ? `${module}.html` : []);
  });
  const served = site.servedFiles
    .filter((file) => folders.app.has(file))
    .map((file) => relativePath(project.root, file));
  const markup = served.filter((file) => /\.(html?|tmpl|tpl|ko)$/.test(file));
  return findInTemplates(project.root, [...around, ...markup, 'index.html', ...served.filter(isCode)], template);
}
