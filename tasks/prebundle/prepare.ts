import path from 'node:path';
import { transform } from 'esbuild';
import { isFile } from '../base/files';
import { type Problem, problemsOf } from '../base/problem';
import { relativePath } from '../base/project';
import type { Resolver } from '../resolve';
import { findPackage, innerPrefix, packageId, packageName, specifiersOf } from '../resolve/installed';
import { hasDefaultExport } from '../syntax/module-facts';
import { parseJavaScript } from '../syntax/tree';
import { needsBundler, withoutMapLink } from './amd-file';
import { type Entry, type Failure, type Host, type Loaded, runPass, standIn } from './bundle';
import { Finder, type Found, type Way } from './finder';
import { forwardTo } from './forward';
import type { PackageModule, Prepared } from './index';
import { Naming } from './naming';
import { linkOwnParts } from './own-parts';
import { PackageFiles } from './package-files';
import type { PartialImport } from './scan';
import { partialEntry } from './shaking';
import { sheetAsScript } from './style-sheet';

/** Makes AMD modules of the packages' modules with these ids, and of all that they need. */
export function prepare(resolver: Resolver, ids: string[], partial: PartialImport[]): Promise<Prepared> {
  return new Preparation(resolver).run(ids, partial);
}

/** Whether an id is worth a preparation: its package has such a module, or has a problem to report. */
export function mayExist(resolver: Resolver, id: string): boolean {
  return Boolean(new Finder(resolver, new PackageFiles(resolver)).entry(id) ?? whyMissing(resolver, id));
}

/** What an AMD file gets for a module that its `browser` field turns off. */
const emptyId = `${innerPrefix}empty`;

class Preparation implements Host {
  readonly root: string;
  private readonly files: PackageFiles;
  private readonly finder: Finder;
  private readonly naming: Naming;
  private readonly modules: Record<string, PackageModule> = {};
  private readonly problems: Record<string, Problem[]> = {};
  private readonly mapped: Record<string, boolean> = {};
  /** The files that speak AMD and run as they are. */
  private readonly amdFiles = new Set<string>();
  /** The files that the bundler could not parse. esbuild prints most of them in a form that it can, as with `010`. */
  private readonly sloppyFiles = new Set<string>();
  /** The bundler's entry points, by id. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly resolver: Resolver) {
    this.root = resolver.project.root;
    this.files = new PackageFiles(resolver);
    this.finder = new Finder(resolver, this.files);
    this.naming = new Naming(resolver, this.files, this.finder);
  }

  async run(wanted: string[], partial: PartialImport[]): Promise<Prepared> {
    const { modules, problems, mapped } = this;
    const partialIds: Prepared['partialIds'] = {};
    const ids = new Set(wanted);
    for (const { importer, id, uses } of partial) {
      const entry = this.attempt(id, () => partialEntry(this.files, this.finder, id, uses));
      if (entry) (partialIds[importer] ??= {})[id] = entry[0];
      if (entry) this.entries.set(...entry);
      else ids.add(id);
    }
    // The shortest id of a file becomes its own, and all are given out before any file is followed.
    const sorted = [...ids].sort((a, b) => a.length - b.length);
    const found = sorted.map((asked) => this.attempt(asked, () => this.name(asked)));
    for (const [place, asked] of sorted.entries()) {
      const id = found[place] && this.attempt(asked, () => this.add(found[place]!));
      if (id && id !== asked) modules[asked] = { format: 'module', code: forwardTo(id), files: [] };
    }
    const bundled = await this.bundle();
    return {
      ids: sorted,
      modules: { ...modules, ...bundled },
      problems,
      partialIds,
      mapped,
      stamps: this.files.stamps,
    };
  }

  /** There is one `knockout` and one `jquery`, and the app has the last word on what it maps. */
  isOutside(id: string, importer: string): boolean {
    if (path.isAbsolute(importer) && id in this.files.ownerOf(importer).browser) return false;
    return /^(knockout|jquery|southpaw\/.*)$/.test(id) || (this.mapped[id] = this.resolver.config.maps(id));
  }

  find(specifier: string, importer: string, way: Way): Found {
    return this.finder.dependency(specifier, importer, way);
  }

  manifestOf(file: string): string | undefined {
    return [path.join(this.files.ownerOf(file).folder, 'package.json')].find(isFile);
  }

  async load(file: string): Promise<Loaded | undefined> {
    const { resolver, files } = this;
    if (!isFile(file)) return undefined;
    files.note(file);
    if (file.endsWith('.css')) return sheetAsScript(resolver, files, file);
    if (this.amdFiles.has(file) || (files.amd(file) && files.facts(file)?.format === 'amd'))
      return { code: standIn(this.add(file)) };
    // The scripts of version 3 expect a global, where those of version 4 ask for it.
    if (files.ownerOf(file).name === 'bootstrap' && files.facts(file)?.format === 'script')
      return { code: `var jQuery = require('jquery');\n${files.text(file)}` };
    if (this.sloppyFiles.has(file)) return transform(files.text(file)).catch(() => undefined);
    return linkOwnParts(resolver, files, file);
  }

  /** Finds the file of an id that the app asks for, and gives it that id if it has none. */
  private name(asked: string): string | undefined {
    const file = this.finder.entry(asked);
    const cause = file ? undefined : whyMissing(this.resolver, asked);
    if (cause) this.refuse(asked, cause);
    if (!file || (this.isShimmed(asked) && this.addPlain(asked, file))) return undefined;
    this.naming.idOf(file, asked);
    return file;
  }

  private isShimmed(id: string): boolean {
    const { config } = this.resolver;
    const targets = config.named.filter((other) => config.shimOf(other)).map((other) => this.resolver.id(other));
    return targets.some((target) => (target?.kind === 'package' || target?.kind === 'forward') && target.id === id);
  }

  /** Has a file become a module, and gives its id. */
  private add(file: string): string {
    const id = this.naming.idOf(file);
    const amd = this.files.amd(file);
    if (!amd) this.entries.set(id, { file, code: this.facadeOf(file) });
    if (!amd || this.amdFiles.has(file)) return id;

    this.amdFiles.add(file);
    const ids = new Map(amd.specifiers.map((specifier) => [specifier, this.addDependency(specifier, file)]));
    this.modules[id] = { format: 'script', code: amd.rewrite(ids), files: [file] };
    return id;
  }

  /** A module to enter a file by, where the file itself will not do as the entry point. */
  private facadeOf(file: string): string | undefined {
    const [facts, source] = [this.files.facts(file), JSON.stringify(file)];
    // The value of a script is its `module.exports`, which the bundler might export as `default`.
    if (facts && facts.format !== 'esm') return `module.exports = require(${source});`;
    // An import of one export would fetch all that an entry point holds.
    if (![...this.entries.values()].some((entry) => entry.file === file && entry.asked)) return undefined;
    return `export * from ${source};${hasDefaultExport(facts) ? ` export { default } from ${source};` : ''}`;
  }

  /** What cannot be found keeps its id, which the app or another script may define. */
  private addDependency(specifier: string, importer: string): string {
    const [, plugin, resource] = /^(.+?)!(.*)$/.exec(specifier) ?? [];
    if (plugin) return this.addResource(plugin, resource, importer);
    if (/^(require|exports|module)$|^\/|:/.test(specifier) || this.isOutside(specifier, importer)) return specifier;
    const file = this.finder.dependency(specifier, importer, 'amd');
    if (file !== false) return file ? this.add(file) : specifier;
    this.modules[emptyId] = { format: 'module', code: 'define([], () => ({}));\n', files: [] };
    return emptyId;
  }

  private addResource(plugin: string, resource: string, importer: string): string {
    const file = resource.startsWith('.') ? path.resolve(path.dirname(importer), resource) : undefined;
    if (file && plugin === 'text' && isFile(file)) {
      const id = this.naming.textIdOf(file);
      const code = `define([], () => ${JSON.stringify(this.files.text(file))});\n`;
      this.modules[id] = { format: 'module', code, files: [file] };
      return id;
    }
    const loader = plugin.startsWith('.') ? this.addDependency(plugin, importer) : plugin;
    return `${loader}!${(file && this.files.addressOf(file)?.slice('node_modules/'.length)) ?? resource}`;
  }

  /** A script with a `shim` entry runs in the global scope, if it can. */
  private addPlain(id: string, file: string): boolean {
    const text = this.files.text(file);
    const program = this.files.amd(file) ? undefined : parseJavaScript(text);
    if (!program || needsBundler(program)) return false;
    this.modules[id] = { format: 'script', code: withoutMapLink(text), files: [file] };
    return true;
  }

  /** One pass, unless it comes upon files that speak AMD, or an entry point that cannot be bundled. */
  private async bundle(): Promise<Record<string, PackageModule>> {
    for (;;) {
      const known = this.amdFiles.size + this.entries.size;
      const entries = new Map([...this.entries].filter(([id]) => !this.problems[id]));
      if (!entries.size) return {};
      try {
        const modules = await runPass(this, entries);
        if (known === this.amdFiles.size + this.entries.size) return modules;
      } catch (error) {
        const { size } = this.sloppyFiles;
        for (const { code, id } of (error as Failure).errors ?? [])
          if (code === 'PARSE_ERROR' && id) this.sloppyFiles.add(id);
        if (this.sloppyFiles.size > size) continue;
        for (const [id, entry] of entries)
          await runPass(this, new Map([[id, entry]])).catch((cause: Failure) => this.blame(id, entry, cause));
        if (![...entries.keys()].some((id) => this.problems[id])) throw error;
      }
    }
  }

  private blame(id: string, { asked = id }: Entry, failure: Failure): void {
    if (!failure.errors) throw failure;
    const [{ message, id: file, loc }] = failure.errors;
    const place = file ? ` in ${relativePath(this.root, file)}${loc ? `:${loc.line}` : ''}` : '';
    this.refuse(id, message + place, asked);
  }

  private refuse(id: string, cause: string, asked = id): void {
    const message = `The package "${specifiersOf(asked)[0]}" cannot be loaded in a browser: ${cause}.`;
    this.problems[id] = [
      { file: 'package.json', message: `${message} Check that it is installed, and made for browsers.` },
    ];
  }

  /** One package's problem does not hold up the others. */
  private attempt<Result>(id: string, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      this.problems[id] = problemsOf(error);
      return undefined;
    }
  }
}

/** Nothing where a package is in order, and only lacks the module. */
function whyMissing({ packages }: Resolver, id: string): string | undefined {
  const [specifier] = specifiersOf(id);
  const name = packageName(specifier);
  const dependent = packages.get(name);
  if (dependent && !findPackage(dependent, name)) return 'it is not in node_modules';
  return dependent && packageId(name) === id ? 'it has no main file for browsers' : undefined;
}
