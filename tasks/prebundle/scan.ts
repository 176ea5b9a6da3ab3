/** Which of the packages' modules an app names, by the facts of its scripts. */
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { isCode } from '../base/file-kinds';
import { isFile, listFiles } from '../base/files';
import { problemsOf } from '../base/problem';
import { relativePath, sourceName } from '../base/project';
import { readJson, readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { isSiteLibrary } from '../resolve/ids';
import { findPackage, packageId, packageName } from '../resolve/installed';
import { hasServerPages, readPageScripts } from '../resolve/require-config-page';
import type { Facts } from '../syntax/facts';
import type { Use } from '../syntax/module-facts';

export interface ScriptFile {
  /** Such as `app/boot/startup.ts`. */
  name: string;
  file: string;
  facts: Facts;
}

export interface Mentions {
  /** The app's script files, and the scripts inside its pages. */
  scripts: ScriptFile[];
  /** The ids that stand where a module is asked for. */
  imported: string[];
  /** Any other string that could be an id. */
  quoted: string[];
  /** The fixed starts of strings that are put together at run time, such as `moment/locale/`. */
  prefixes: string[];
  /** Whether any string may end up as an id, as the app computes one, or has scripts or settings that are not seen. */
  asksForAnyId: boolean;
}

/** An import of a package's module that names all that it takes. */
export interface PartialImport {
  /** The name of the file that has it. */
  importer: string;
  specifier: string;
  id: string;
  uses: Use[];
}

/** The ids that a script asks RequireJS for, but not by `import`. */
export const amdIdsOf = ({ dependencies, early, later, required }: Facts): string[] =>
  [dependencies, early, later, required].flat();

const idsOf = ({ facts }: ScriptFile): string[] => [...facts.imports, ...amdIdsOf(facts)];

/** A build takes the files as it first finds them, so it asks once. */
function oncePerBuild<Result>(find: (resolver: Resolver) => Result): (resolver: Resolver) => Result {
  const known = new WeakMap<Resolver, Result>();
  return (resolver) => {
    if (resolver.command !== 'production' || !known.has(resolver)) known.set(resolver, find(resolver));
    return known.get(resolver)!;
  };
}

function readScripts({ project, facts: cache }: Resolver, files: string[]): ScriptFile[] {
  return files.filter(isCode).flatMap((file) => {
    const facts = cache.ofFile(file);
    return facts ? { name: sourceName(project, file) ?? relativePath(project.root, file), file, facts } : [];
  });
}

/**
 * The server need not parse a file that has none of the words by which a package can be asked for. It starts much
 * sooner, and prepares whatever else a page turns out to need.
 */
function worthParsing({ project, command, packages, config }: Resolver, files: string[]): string[] {
  if (command === 'production') return files;
  const names = [...packages.keys(), ...config.named].filter((name) => name !== 'knockout');
  const words = ['require', 'import(', ...names.flatMap((name) => [`'${name}`, `"${name}`, `\`${name}`])];
  return files.filter(isCode).filter((file) => {
    const text = readOrSkip(project.root, file);
    return words.some((word) => text.includes(word));
  });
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

export const appMentions = oncePerBuild((resolver): Mentions => {
  const { project, folders, config } = resolver;
  const inPublic = folders.public.files().filter((file) => file.endsWith('.js'));
  const page = [path.join(project.root, 'index.html')].filter(isFile);
  const files = [...folders.app.files().filter((file) => !/\.e2e\.\w+$/.test(file)), ...inPublic, ...page];
  const scripts = readScripts(resolver, worthParsing(resolver, files));
  const inData: string[][] = [];
  for (const file of files.filter((other) => /\.(html|json)$/.test(other))) {
    const [name, text] = [relativePath(project.root, file), readOrSkip(project.root, file)];
    // A binding or a table of routes may hold an id.
    inData.push(text.split(/['"`]/).filter((part) => /^[\w@][\w@./-]*$/.test(part)));
    for (const script of /<script/i.test(text) ? readPageScripts(text).scripts : []) {
      const facts = resolver.facts.ofCode(`${name}:${script.start}`, script.text);
      if (facts) scripts.push({ name, file, facts });
    }
  }
  const configuresLater = ({ file, facts }: ScriptFile): boolean =>
    facts.configures && !config.files.includes(file) && !page.includes(file);
  return {
    scripts,
    imported: [...new Set(scripts.flatMap(idsOf))],
    quoted: [...new Set([...scripts.flatMap(({ facts }) => facts.strings), ...inData.flat()])],
    prefixes: [...new Set(scripts.flatMap(({ facts }) => facts.starts))],
    asksForAnyId:
      hasServerPages(project) || scripts.some((script) => script.facts.asksForAnyId || configuresLater(script)),
  };
});

/** The libraries' files that may run in a browser. */
export const libraryScripts = oncePerBuild((resolver): ScriptFile[] => {
  const { project, folders, command } = resolver;
  const runsInBrowser = (file: string): boolean =>
    (command === 'test' && project.isKit) || isSiteLibrary(sourceName(project, file)!);
  return readScripts(resolver, worthParsing(resolver, folders.libraries.files().filter(runsInBrowser)));
});

/** The imports for which a build may leave out the rest of a package's module. */
export const partialImports = oncePerBuild((resolver): PartialImport[] => {
  if (resolver.command !== 'production') return [];
  const { config } = resolver;
  const scripts = [...appMentions(resolver).scripts, ...libraryScripts(resolver)];
  // These count on the module being loaded under its own id.
  const fixed = new Set([...scripts.flatMap(({ facts }) => [...facts.required, ...facts.names]), ...config.named]);
  const compiled = scripts.filter(({ name }) => isCode(name) && !name.startsWith('public/'));
  return compiled.flatMap(({ name, file, facts }) => {
    const specifiers = facts.imports.filter((other) => /^(?!\.|southpaw\/|knockout$)[^!]+$/.test(other));
    const ids = specifiers
      .map((specifier) => resolver.import(specifier, file))
      .map((found) => ('id' in found && !found.file ? found.id : ''));
    return specifiers.flatMap((specifier, place) => {
      const id = ids[place];
      const uses = facts.uses.filter(([from]) => ids[specifiers.indexOf(from)] === id).map(([, ...use]) => use);
      const isPlain = resolver.isPackage(id) && !config.maps(id) && config.normalize(id, resolver.idOf(file)) === id;
      const isNamed = uses.every((use) => use.length) && !fixed.has(id) && !fixed.has(specifier);
      return isPlain && isNamed ? { importer: name, specifier, id, uses } : [];
    });
  });
});

/** The ids that these scripts ask for, but for the imports that take only a part. */
function wholeIdsOf(resolver: Resolver, scripts: ScriptFile[]): string[] {
  const partial = new Set(partialImports(resolver).map(({ importer, specifier }) => `${importer} ${specifier}`));
  return scripts.flatMap(({ name, facts }) => [
    ...facts.imports.filter((specifier) => !partial.has(`${name} ${specifier}`)),
    ...amdIdsOf(facts),
  ]);
}

/** The packages' modules that the app names, and may need whole. */
export function namedByApp(resolver: Resolver): string[] {
  const { config } = resolver;
  const { scripts, imported, quoted, prefixes, asksForAnyId } = appMentions(resolver);
  const whole = asksForAnyId ? imported : wholeIdsOf(resolver, scripts);
  const isForBrowsers = runTimePackages(resolver);
  const likely = quoted
    .filter((id) => !imported.includes(id) && !isAsset(resolver, id))
    .filter((id) => config.maps(id) || (asksForAnyId && isForBrowsers(packageName(id))));
  const placeOf = (id: string): string[] =>
    config.maps(id) ? config.locateAll(config.normalize(id)).map((address) => specifierAt(resolver, address)) : [id];

  const specifiers = [...whole, ...likely, ...config.named].flatMap(placeOf).filter((id) => !id.endsWith('/'));
  // An entry of `paths` may stand for a folder.
  const folders = config.named.flatMap(placeOf).filter((id) => id !== packageName(id));
  const starts = [...prefixes.flatMap(placeOf), ...folders.map((id) => `${id}/`)];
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
  const imported = wholeIdsOf(resolver, libraryScripts(resolver));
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
function runTimePackages(resolver: Resolver): (name: string) => boolean {
  const { root, kit } = resolver.project;
  const manifestIn = (folder = ''): Record<string, unknown> => {
    const file = path.join(folder, 'package.json');
    return folder && isFile(file) ? readJson(file, root) : {};
  };
  const { dependencies } = manifestIn(root);
  // A clone lists the packages of the kit's own commands and tests among the app's.
  let tools: string[] | undefined;
  const findTools = (): string[] =>
    readScripts(resolver, listFiles(path.join(kit, 'tasks'))).flatMap(({ facts }) => facts.imports.map(packageName));
  return (name) => {
    if (!Object.hasOwn(dependencies ?? {}, name) || manifestIn(findPackage(root, name))['bin']) return false;
    return root !== kit || !(tools ??= findTools()).includes(name);
  };
}
