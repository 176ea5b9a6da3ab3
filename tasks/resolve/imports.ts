import { isBuiltin } from 'node:module';
import path from 'node:path';
import { styleExtensions } from '../base/file-kinds';
import { isFile } from '../base/files';
import { isInside, sourcePath } from '../base/project';
import { findImported } from './ids';
import { findPackage, packageId, packageName } from './installed';
import type { Resolver } from './resolver';
import { wrongCaseOfPath } from './wrong-case';

/**
 * An import as RequireJS knows it. `file` is what the app or a library has behind the id. `doubt` says why the id is
 * unlikely to load, which is no fault, as any script may define it by name. The id is '' where there are only types.
 */
export type Import = { id: string; file?: string; doubt?: string } | { fault: string };

/** Ids that no one file stands behind. */
const givenIds = new Set(['require', 'exports', 'module', 'knockout', 'southpaw/manifest']);

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function resolveImport(resolver: Resolver, specifier: string, importer: string): Import {
  const [, resource, option = ''] = /^text!(.*?)(!strip)?$/.exec(specifier) ?? [];
  if (resource) {
    const found = resolveText(resolver, resource, importer);
    return 'fault' in found ? found : { ...found, id: `text!${found.id}${option}` };
  }
  // Only another loader plugin knows what its resource means.
  if (givenIds.has(specifier) || specifier.includes('!')) return { id: specifier };
  if (isRelative(specifier)) return moduleAt(resolver, path.resolve(path.dirname(importer), specifier), specifier);
  // `shim`, `map` and `config` go by the id as the app spells it.
  if (resolver.config.maps(specifier)) return { id: specifier, file: resolver.id(specifier)?.file };
  return resolveAlias(resolver, specifier) ?? resolveId(resolver, specifier);
}

function resolveText(resolver: Resolver, name: string, importer: string): Import {
  const isPath = isRelative(name);
  if (!isPath && resolver.config.maps(name)) return { id: name };
  const candidates = isPath
    ? [path.resolve(path.dirname(importer), name)]
    : [...resolver.aliases.expand(name), resolver.id(`text!${name}`)?.file, sourcePath(resolver.project, name)];
  const [file] = candidates.flatMap((candidate) => (candidate ? withSources(candidate) : [])).filter(isFile);
  if (file && (isPath || resolver.textIdOf(file))) {
    const fault = refusalOf(resolver, file);
    return fault ? { fault } : { id: resolver.textIdOf(file)!, file };
  }
  const isMissing = isPath || (!file && sourcePath(resolver.project, name));
  if (!isMissing) return { id: name };
  return { fault: wrongCaseOfPath(resolver, candidates.at(-1)!) ?? noSuchFile };
}

/** `theme.css` may be written in Sass or Less. */
const withSources = (file: string): string[] => [
  file,
  ...(file.endsWith('.css') ? styleExtensions.map((ending) => file.replace(/\.css$/, ending)) : []),
];

/** Nothing for an alias that only tells TypeScript where the types are. */
function resolveAlias(resolver: Resolver, specifier: string): Import | undefined {
  for (const base of resolver.aliases.expand(specifier)) {
    const file = findImported(base);
    if (file && resolver.idOf(file)) return moduleAt(resolver, base, specifier);
    if (resolver.isPackage(specifier)) continue;
    const inPackage = /.*\/node_modules\/(.+)/.exec(base.split(path.sep).join('/'))?.[1];
    if (inPackage && resolver.isPackage(inPackage) && !/^@types\/|\.d\.ts$/.test(inPackage))
      return { id: packageId(inPackage) };
    if (file && !inPackage) return { fault: outsideApp };
  }
  return undefined;
}

function resolveId(resolver: Resolver, id: string): Import {
  const target = resolver.id(id);
  if (target?.kind === 'source' || target?.kind === 'json')
    return { id: resolver.idOf(target.file)!, file: target.file };
  if (target?.kind === 'file') return { id };
  const base = sourcePath(resolver.project, id);
  if (base) return moduleAt(resolver, base, id);
  if (target?.kind === 'forward') return { id: target.id };
  if (resolver.isPackage(id)) return { id: packageId(id) };

  if (isBuiltin(id)) return { id, doubt: 'it is part of Node, and browsers do not have it.' };
  const name = packageName(id);
  const [isInstalled, isTyped] = [name, `@types/${name}`].map((other) => findPackage(resolver.project.root, other));
  if (!name || !(isInstalled || isTyped)) return { id };
  return { id, doubt: `package.json does not list it. Run "npm install ${name}".` };
}

function moduleAt(resolver: Resolver, base: string, specifier: string): Import {
  const file = findImported(base);
  if (file) {
    const fault = refusalOf(resolver, file);
    return fault ? { fault } : { id: resolver.idOf(file)!, file };
  }
  const stem = base.replace(/(\.d)?\.[jt]s$/, '');
  if ([`${stem}.d.ts`, path.join(base, 'index.d.ts')].some(isFile)) return { id: '' };
  if (isFile(base)) return { fault: `it is not a module. Import "text!${specifier}" to get its text.` };
  return { fault: wrongCaseOfPath(resolver, base) ?? wrongCaseOfPath(resolver, `${base}.js`) ?? noSuchFile };
}

function refusalOf({ folders }: Resolver, file: string): string | undefined {
  const home = [folders.app, folders.libraries].find(({ folder }) => isInside(folder, file));
  return home ? home.refusal(file) : outsideApp;
}

const noSuchFile = 'there is no such file. Check the spelling of the path.';
const outsideApp = 'it is outside app/, and only app/ is served. Move it there, or make it a package.';
