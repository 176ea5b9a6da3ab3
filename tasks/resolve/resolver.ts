import path from 'node:path';
import { isCode, isLess, isSass, isStyleSheet, isTypeScript, styleExtensions } from '../base/file-kinds';
import { isStray } from '../base/files';
import { type Command, type Project, relativePath, sourceName, sourcePath } from '../base/project';
import { FactsCache } from '../syntax/facts-cache';
import type { CompilerOptions } from '../syntax/strip';
import { Aliases } from './aliases';
import { moduleFile, moduleId, workerSuffix } from './ids';
import { type Import, resolveImport } from './imports';
import {
  fromNodeModules,
  innerPrefix,
  listedPackages,
  packageFile,
  packageId,
  packageName,
  specifiersOf,
} from './installed';
import { isPrivate, siteFolders, type SiteFolders } from './published';
import { readRequireConfig, type RequireConfig } from './require-config';
import { readCompilerOptions } from './tsconfig';

/** What stands at an address. */
export type Target =
  /** `source`, `json` and `worker` become scripts, `text` is decoded, and `file` is passed on as it is. */
  | { kind: 'source' | 'json' | 'worker' | 'text' | 'style' | 'file'; file: string }
  | { kind: 'runtime' | 'manifest'; file?: undefined }
  /** Whether a package has such a module shows only when it is prepared. */
  | { kind: 'package'; id: string; file?: undefined }
  /** A second address of the module `id`. */
  | { kind: 'forward'; id: string; file?: undefined };

/** What a page may link to in a package. */
const packageAsset =
  /\.(m?js|s?css|sass|less|map|html|(?<!\/package\.)json|woff2?|[ot]tf|eot|svg|png|jpe?g|gif|webp|avif|ico|cur|bmp|wasm|bin|data|bcmap|pfb|icc|txt|mp[34]|ogg|wav|webm)$/i;

/**
 * Leads from an address, an id or an import to a file and its kind. The server, the build, the checker and the test
 * runner all ask it, so that they agree. An address is a decoded path from the site's root, such as `app/boot/startup.js`.
 *
 * It holds the app's settings as they were when it was opened, and looks at the other files afresh each time.
 */
export class Resolver {
  readonly folders: SiteFolders;
  readonly compilerOptions: CompilerOptions;
  readonly aliases: Aliases;
  readonly facts: FactsCache;
  readonly packages: ReadonlyMap<string, string>;

  /** @param mode Picks the .env files that the configuration sees. */
  static async open(project: Project, command: Command, mode?: string): Promise<Resolver> {
    return new Resolver(project, command, await readRequireConfig(project, command, mode));
  }

  private constructor(
    readonly project: Project,
    readonly command: Command,
    readonly config: RequireConfig,
  ) {
    this.folders = siteFolders(this);
    this.compilerOptions = readCompilerOptions(project.root);
    this.aliases = new Aliases(project.root, this.compilerOptions);
    this.facts = new FactsCache(project, this.compilerOptions);
    this.packages = listedPackages(project);
  }

  address(address: string): Target | undefined {
    const isPlain = !/[\\:\0]/.test(address) && address.split('/').every((part) => !/^\.{0,2}$/.test(part));
    return isPlain ? (this.fromRoot(address) ?? this.fromBase(address) ?? this.compiledLess(address)) : undefined;
  }

  /** What RequireJS fetches for an id that the module `parent` asks for. */
  id(id: string, parent?: string): Target | undefined {
    return this.address(this.config.locate(this.config.normalize(id, parent)));
  }

  /** Turns an import into the id that RequireJS knows its target by. */
  import(specifier: string, importer: string): Import {
    return resolveImport(this, specifier, importer);
  }

  /** The one id that compiled code asks for a module by. For any other file, what follows `text!`. */
  idOf(file: string): string | undefined {
    if (!isCode(file)) return this.textIdOf(file);
    const id = moduleId(this.project, file);
    return id && this.underBase(id, (spelling) => this.config.locate(spelling) === `${id}.js`);
  }

  textIdOf(file: string): string | undefined {
    const name = sourceName(this.project, file);
    return name && this.underBase(name, (spelling) => this.config.locate(`text!${spelling}`) === name);
  }

  /** Whether an id is, or lies in, a package that the app or Southpaw depends on. */
  isPackage(id: string): boolean {
    return this.packages.has(packageName(specifiersOf(id)[0]));
  }

  /** The addresses of the app's own files, which the built site holds whether or not anything is seen to use them. */
  addresses(): string[] {
    const { root } = this.project;
    const inApp = this.folders.app
      .files()
      .map((file) => relativePath(root, file))
      .filter((name) => !/\.d\.[cm]?ts$|\/page\.json$/.test(name))
      .map((name) => (isTypeScript(name) ? `${moduleId(this.project, path.join(root, name))}.js` : name));
    const inPublic = this.folders.public.files().map((file) => relativePath(this.folders.public.folder, file));
    return [...new Set([...inApp, ...inPublic.filter((name) => name !== 'index.html')])];
  }

  /** A name from the site's root, spelled from `baseUrl` if only that leads straight to its file. */
  private underBase(name: string, leadsThere: (spelling: string) => boolean): string {
    const { baseUrl } = this.config;
    if (!baseUrl || !name.startsWith(baseUrl) || leadsThere(name)) return name;
    return [name.slice(baseUrl.length)].find(leadsThere) ?? name;
  }

  private fromRoot(address: string): Target | undefined {
    if (address === 'knockout.js' || address === `${this.config.baseUrl}knockout.js`) return { kind: 'runtime' };
    if (address === 'southpaw/manifest.js') return { kind: 'manifest' };
    const own = this.ownScript(address) ?? this.ownFile(address);
    if (own) return own;
    const file = path.join(this.folders.public.folder, address);
    return this.folders.public.has(file) ? { kind: 'file', file } : this.inPackage(fromNodeModules(address));
  }

  /** `baseUrl` moves every id. Those of the kit, of packages and of the rest of app/ still work, as if it had not. */
  private fromBase(address: string): Target | undefined {
    const { baseUrl } = this.config;
    if (!baseUrl || !address.startsWith(baseUrl)) return undefined;
    const target = this.fromRoot(address.slice(baseUrl.length));
    if (target?.kind !== 'source' && target?.kind !== 'json') return target;
    const id = this.idOf(target.file)!;
    return this.config.locate(id) === address ? target : { kind: 'forward', id };
  }

  private compiledLess(address: string): Target | undefined {
    const file = address.endsWith('.less.css') && this.address(address.slice(0, -'.css'.length))?.file;
    return file ? { kind: 'style', file } : undefined;
  }

  private ownScript(address: string): Target | undefined {
    if (!address.endsWith('.js')) return undefined;
    const worker = address.endsWith(workerSuffix) && sourcePath(this.project, address.slice(0, -workerSuffix.length));
    if (worker && isCode(worker) && this.isOwn(worker)) return { kind: 'worker', file: worker };

    const id = address.slice(0, -'.js'.length);
    const file = moduleFile(this.project, id);
    if (!file || !this.isOwn(file)) return undefined;
    if (moduleId(this.project, file) !== id) return { kind: 'forward', id: this.idOf(file)! };
    return { kind: file.endsWith('.json') ? 'json' : 'source', file };
  }

  private ownFile(address: string): Target | undefined {
    const named = sourcePath(this.project, address);
    if (!named) return undefined;
    const sheets = named.endsWith('.css') ? styleExtensions.map((ending) => named.replace(/\.css$/, ending)) : [];
    const file = [named, ...sheets].find((candidate) => this.isOwn(candidate));
    if (!file) return undefined;
    if (isStyleSheet(file) && !isLess(address)) return { kind: 'style', file };
    return { kind: textType(file) ? 'text' : 'file', file };
  }

  private isOwn(file: string): boolean {
    return this.folders.app.has(file) || this.folders.libraries.has(file);
  }

  private inPackage(address: string): Target | undefined {
    const name = address.replace(/^node_modules\//, '');
    // `chart.js` in a hand-written list of dependencies is fetched as an address.
    const id = name === address && address.endsWith('.js') ? address.slice(0, -'.js'.length) : undefined;
    if (id?.startsWith(innerPrefix)) return { kind: 'package', id };
    if (address.split('/').some(isStray) || isPrivate(address)) return undefined;
    if (id && this.isPackage(id)) return { kind: 'package', id: packageId(id) };
    if (id && this.packages.has(address)) return { kind: 'forward', id: packageId(address) };

    const file = packageAsset.test(name) ? packageFile(this.project, name) : undefined;
    const worker =
      !file && name.endsWith(workerSuffix) && packageFile(this.project, name.slice(0, -workerSuffix.length));
    if (worker && isCode(worker)) return { kind: 'worker', file: worker };
    return file ? { kind: isSass(file) ? 'style' : 'file', file } : undefined;
  }
}

/** The media type of a file that is sent as UTF-8, however it was saved. */
export function textType(file: string): string | undefined {
  if (isTypeScript(file)) return 'text/plain';
  return textTypes.get(path.extname(file));
}

const textTypes = new Map([
  ['.html', 'text/html'],
  ['.json', 'application/json'],
  ['.md', 'text/plain'],
  ['.txt', 'text/plain'],
]);
