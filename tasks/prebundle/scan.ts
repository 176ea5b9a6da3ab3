import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { isCode } from '../base/file-kinds';
import { isFile } from '../base/files';
import { problemsOf } from '../base/problem';
import { sourceName } from '../base/project';
import { readJson, readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { isSiteLibrary } from '../resolve/ids';
import { findPackage, packageId, packageName } from '../resolve/installed';

/** What a quick look at text shows. It decides what is prepared together, never whether a module can be loaded. */
export interface Mentions {
  /** Strings that stand where a module is asked for. */
  imported: Set<string>;
  /** Any string that could be an id. */
  quoted: Set<string>;
  /** The fixed starts of strings that are put together at run time, such as `moment/locale/`. */
  prefixes: Set<string>;
}

const quotedId = /['"`]([\w@][\w@./-]*)(?=(['"`]\s*\+|\$\{)|['"`])/g;
const singleImport =
  /(?:\bfrom(?<!port\s+type\s[^'";]{0,200})|\bimport\s*\(?|\brequire\s*[(:]|<amd-dependency\s+path\s*=)\s*['"`][^'"`\n]+['"`]/g;
const listOfImports =
  /\b(?:(?:define|require|requirejs)\s*\(\s*(?:['"][^'"\n]*['"]\s*,\s*)?|deps['"]?\s*:\s*)\[[^\]]{0,20000}\]/g;

export function readMentions(root: string, files: string[]): Mentions {
  const mentions: Mentions = { imported: new Set(), quoted: new Set(), prefixes: new Set() };
  for (const text of files.map((file) => readOrSkip(root, file))) {
    for (const [, id, goesOn] of text.matchAll(quotedId)) (goesOn ? mentions.prefixes : mentions.quoted).add(id);
    for (const [place] of [...text.matchAll(singleImport), ...text.matchAll(listOfImports)])
      for (const [, id] of place.matchAll(quotedId)) mentions.imported.add(id);
  }
  return mentions;
}

function readOrSkip(root: string, file: string): string {
  try {
    return readText(file, root);
  } catch (error) {
    // The problem is reported when the file itself is asked for.
    problemsOf(error);
    return '';
  }
}

export function appMentions({ project, folders }: Resolver): Mentions {
  const own = folders.app
    .files()
    .filter((file) => (isCode(file) || /\.(html|json)$/.test(file)) && !/\.e2e\.\w+$/.test(file));
  const inPublic = folders.public.files().filter((file) => file.endsWith('.js'));
  return readMentions(project.root, [...own, ...inPublic, ...[path.join(project.root, 'index.html')].filter(isFile)]);
}

/** The packages' modules that the app names. */
export function namedByApp(resolver: Resolver): string[] {
  const { config } = resolver;
  const { imported, quoted, prefixes } = appMentions(resolver);
  const isForBrowsers = runTimePackages(resolver);
  const likely = [...quoted]
    .filter((id) => config.maps(id) || isForBrowsers(packageName(id)))
    .filter((id) => !isAsset(resolver, id));
  const placeOf = (id: string): string[] =>
    config.maps(id) ? config.locateAll(config.normalize(id)).map((address) => specifierAt(resolver, address)) : [id];

  const specifiers = [...imported, ...likely, ...config.named].flatMap(placeOf).filter((id) => !id.endsWith('/'));
  // An entry of `paths` may stand for a folder.
  const folders = config.named.flatMap(placeOf).filter((id) => id !== packageName(id));
  const starts = [...[...prefixes].flatMap(placeOf), ...folders.map((id) => `${id}/`)];
  const ids = [...specifiers.map(packageId), ...starts.flatMap((start) => idsUnder(resolver, start))];
  return [...new Set(ids)].filter((id) => id !== 'knockout' && resolver.isPackage(id)).sort();
}

/** Packages answer at the site's root, and under `baseUrl` too. */
const specifierAt = ({ config: { baseUrl } }: Resolver, address: string): string =>
  address.slice(address.startsWith(baseUrl) ? baseUrl.length : 0).replace(/\.js$/, '');

const isAsset = ({ packages }: Resolver, specifier: string): boolean =>
  !packages.has(specifier) && /\.(s?css|sass|html|map|ts|svg|png|jpe?g|gif|webp|woff2?|ttf|wasm)$/.test(specifier);

/** The packages that the libraries import, so that the first use of one does not have everything prepared again. */
export function namedByLibraries(resolver: Resolver): string[] {
  const { project, folders, command } = resolver;
  const runsInBrowser = (file: string): boolean =>
    (command === 'test' && project.isKit) || isSiteLibrary(sourceName(project, file)!);
  const { imported } = readMentions(project.root, folders.libraries.files().filter(isCode).filter(runsInBrowser));
  return [...imported, 'jquery', 'text'].filter((id) => id !== 'knockout' && resolver.isPackage(id)).map(packageId);
}

/** The ids of the scripts in one folder of a package that start with `prefix`. */
export function idsUnder({ packages }: Resolver, prefix: string): string[] {
  const name = packageName(prefix);
  const installed = prefix !== name && packages.has(name) && findPackage(packages.get(name)!, name);
  if (!installed) return [];
  const folder = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const onDisk = path.join(installed, folder.slice(name.length));
  if (!existsSync(onDisk) || isFile(onDisk)) return [];
  return readdirSync(onDisk)
    .filter((file) => file.endsWith('.js'))
    .map((file) => packageId(folder + file))
    .filter((id) => id.startsWith(prefix));
}

/** A mere word must not bring a compiler or a test runner into the site. */
function runTimePackages({ project: { root } }: Resolver): (name: string) => boolean {
  const manifestIn = (folder = ''): Record<string, unknown> => {
    const file = path.join(folder, 'package.json');
    return folder && isFile(file) ? readJson(file, root) : {};
  };
  const { dependencies } = manifestIn(root);
  return (name) => {
    if (!Object.hasOwn(dependencies ?? {}, name)) return false;
    return !manifestIn(findPackage(root, name))['bin'];
  };
}
