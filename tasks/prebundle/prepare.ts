import path from 'node:path';
import type { BuildFailure } from 'esbuild';
import { isFile } from '../base/files';
import { type Problem, problemsOf } from '../base/problem';
import type { Resolver } from '../resolve';
import { findPackage, packageId, packageName, specifiersOf } from '../resolve/installed';
import { parseJavaScript } from '../syntax/tree';
import { needsBundler, withoutMapLink } from './amd-file';
import { chunksAsAmd, type Host, type Pass, runPass } from './bundle';
import { Finder } from './finder';
import { forwardTo } from './forward';
import type { PackageModule, Prepared } from './index';
import { Naming } from './naming';
import { PackageFiles } from './package-files';

/** Makes AMD modules of the packages' modules with these ids, and of all that they need. */
export function prepare(resolver: Resolver, ids: string[], shimmed: string[]): Promise<Prepared> {
  const files = new PackageFiles(resolver);
  return Finder.use(resolver, files, (finder) => new Preparation(resolver, files, finder).run(ids, shimmed));
}

/** Whether an id is worth a preparation: its package has such a module, or has a problem to report. */
export function mayExist(resolver: Resolver, id: string): Promise<boolean> {
  const files = new PackageFiles(resolver);
  return Finder.use(resolver, files, async (finder) => Boolean((await finder.entry(id)) ?? whyMissing(resolver, id)));
}

class Preparation implements Host {
  readonly root: string;
  private readonly naming: Naming;
  private readonly modules: Record<string, PackageModule> = {};
  private readonly problems: Record<string, Problem[]> = {};
  /** The files that speak AMD and run as they are. */
  private readonly amdFiles = new Set<string>();
  /** The ids of the bundler's entry points, by file. */
  private readonly entries = new Map<string, string>();

  constructor(
    private readonly resolver: Resolver,
    private readonly files: PackageFiles,
    private readonly finder: Finder,
  ) {
    this.root = resolver.project.root;
    this.naming = new Naming(resolver, files, finder);
  }

  async run(ids: string[], shimmed: string[]): Promise<Prepared> {
    const found: Array<{ asked: string; file: string }> = [];
    // The shortest id of a file becomes its own, and all are given out before any file is followed.
    for (const asked of ids.toSorted((a, b) => a.length - b.length)) {
      await this.attempt(asked, async () => {
        const file = await this.finder.entry(asked);
        const cause = file ? undefined : whyMissing(this.resolver, asked);
        if (cause) this.refuse(asked, cause);
        if (!file || (shimmed.includes(asked) && this.addPlain(asked, file))) return;
        await this.naming.idOf(file, asked);
        found.push({ asked, file });
      });
    }
    for (const { asked, file } of found) {
      await this.attempt(asked, async () => {
        const id = await this.add(file);
        if (id !== asked) this.modules[asked] = { format: 'module', code: forwardTo(id), files: [] };
      });
    }
    const pass = await this.bundle();
    for (const { id, code, files } of pass ? await chunksAsAmd(this.root, pass) : [])
      this.modules[id] = { format: 'module', code, files };
    return { ids, modules: this.modules, problems: this.problems, stamps: this.files.stamps };
  }

  async redirect(specifier: string, importer: string, isRequire: boolean): ReturnType<Host['redirect']> {
    if (this.isProvided(specifier)) return { id: specifier };
    const file = await this.finder.shared(specifier, importer, isRequire ? 'require' : 'import');
    return file ? { file } : undefined;
  }

  async visit(file: string): Promise<string | undefined> {
    if (!isFile(file)) return undefined;
    this.files.note(file);
    this.files.ownerOf(file);
    if (!/\.c?js$/.test(file) || this.entries.has(file)) return undefined;
    const speaksOnlyAmd = (): boolean => Boolean(this.files.amd(file)) && this.files.facts(file)?.format === 'amd';
    return this.amdFiles.has(file) || speaksOnlyAmd() ? this.add(file) : undefined;
  }

  /** There is one `knockout` and one `jquery`, and the app has the last word on what it maps. */
  private isProvided(id: string): boolean {
    return /^(knockout|jquery|southpaw\/.*)$/.test(id) || this.resolver.config.maps(id);
  }

  /** Has a file become a module, and gives its id. */
  private async add(file: string): Promise<string> {
    const id = await this.naming.idOf(file);
    const amd = this.files.amd(file);
    if (!amd) this.entries.set(file, id);
    if (!amd || this.amdFiles.has(file)) return id;

    this.amdFiles.add(file);
    const ids = new Map<string, string>();
    for (const specifier of amd.specifiers) ids.set(specifier, await this.addDependency(specifier, file));
    this.modules[id] = { format: 'script', code: amd.rewrite(ids), files: [file] };
    return id;
  }

  /** What cannot be found keeps its id, which the app or another script may define. */
  private async addDependency(specifier: string, importer: string): Promise<string> {
    const [, plugin, resource] = /^(.+?)!(.*)$/.exec(specifier) ?? [];
    if (plugin) return this.addResource(plugin, resource, importer);
    if (/^(require|exports|module)$|^\/|:/.test(specifier) || this.isProvided(specifier)) return specifier;
    const file = await this.finder.dependency(specifier, importer);
    return file ? this.add(file) : specifier;
  }

  private async addResource(plugin: string, resource: string, importer: string): Promise<string> {
    const file = resource.startsWith('.') ? path.resolve(path.dirname(importer), resource) : undefined;
    if (file && plugin === 'text' && isFile(file)) {
      const id = this.naming.textIdOf(file);
      const code = `define([], () => ${JSON.stringify(this.files.text(file))});\n`;
      this.modules[id] = { format: 'module', code, files: [file] };
      return id;
    }
    const loader = plugin.startsWith('.') ? await this.addDependency(plugin, importer) : plugin;
    return `${loader}!${(file && this.naming.addressOf(file)) ?? resource}`;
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
  private async bundle(): Promise<Pass | undefined> {
    for (;;) {
      const known = this.amdFiles.size + this.entries.size;
      const entries = new Map([...this.entries].filter(([, id]) => !this.problems[id]));
      if (!entries.size) return undefined;
      try {
        const pass = await runPass(this, entries);
        if (known === this.amdFiles.size + this.entries.size) return pass;
      } catch (error) {
        for (const [file, id] of entries)
          await runPass(this, new Map([[file, id]])).catch((cause) => this.blame(id, cause));
        if (![...entries.values()].some((id) => this.problems[id])) throw error;
      }
    }
  }

  private blame(id: string, failure: BuildFailure): void {
    if (!failure.errors) throw failure;
    const [{ text, location }] = failure.errors;
    this.refuse(id, `${text}${location ? ` in ${location.file}:${location.line}` : ''}`);
  }

  private refuse(id: string, cause: string): void {
    const message = `The package "${specifiersOf(id)[0]}" cannot be loaded in a browser: ${cause}.`;
    this.problems[id] = [
      { file: 'package.json', message: `${message} Check that it is installed, and made for browsers.` },
    ];
  }

  /** One package's problem does not hold up the others. */
  private async attempt(id: string, step: () => Promise<void>): Promise<void> {
    await step().catch((error: unknown) => (this.problems[id] = problemsOf(error)));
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
