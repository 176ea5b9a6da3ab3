import { createRequire } from 'node:module';
import path from 'node:path';
import type { Problem } from '../base/problem';
import { type Command, type Project, relativePath, sourceName, sourcePath } from '../base/project';
import { readJsonValue, readText } from '../base/read-text';
import { discover, manifestModule } from '../discover';
import { Packages } from '../prebundle';
import { forwardTo } from '../prebundle/forward';
import { idsUnder, namedByApp } from '../prebundle/scan';
import { moduleId, Resolver, textType } from '../resolve';
import { isSiteLibrary } from '../resolve/ids';
import { fromNodeModules, packageFiles, packageId } from '../resolve/installed';
import { readEnv } from '../syntax/env';
import type { Compiled } from '../syntax/strip';
import { Joining } from './joining';
import { loadingProblems } from './loading-problems';
import { readRuntime } from './runtime';
import { Sources } from './sources';
import { stylePluginAt } from './style-plugins';

export interface Script extends Compiled {
  kind: 'script';
  /**
   * A `module` was written here, and is one anonymous `define` with a literal list. A `script` is its author's own
   * text, and may be anything. A `worker` holds all that it needs.
   */
  format: 'module' | 'script' | 'worker';
  /** Its name in messages and source maps. */
  source: string;
  /** The files that it was made of. */
  files: string[];
  /** The addresses that it names outside its list of dependencies. */
  refers: string[];
  isMinified?: boolean;
}

/** The answer under an address. A `file` is passed on as it is, and may be of any size. */
export type Asset =
  Script | { kind: 'text'; file: string; text: string; type: string } | { kind: 'style' | 'file'; file: string };

export interface StoreOptions {
  /** Picks `.env.<mode>`. By default it is the command. */
  mode?: string;
  /** Told when the packages were prepared anew, and a module that was handed out has changed. */
  onStale?(): void;
}

/**
 * Answers every address of the site, for the server, the build and the test runner alike.
 * Files are compiled when first asked for, so start-up costs the same for any size of app.
 */
export class Store {
  private sources: Sources;
  private joining: Joining | undefined;
  private readonly packages: Packages;

  static async open(project: Project, command: Command, options: StoreOptions = {}): Promise<Store> {
    return new Store(await Resolver.open(project, command, options.mode), options);
  }

  private constructor(
    public resolver: Resolver,
    private readonly options: StoreOptions,
  ) {
    this.packages = new Packages(resolver, () => options.onStale?.());
    this.sources = this.openSources(resolver);
  }

  /** Reads the app's settings again. If one of their files is faulty, it throws, and the old settings hold. */
  async refresh(): Promise<void> {
    const resolver = await Resolver.open(this.resolver.project, this.resolver.command, this.options.mode);
    this.sources = this.openSources(resolver);
    this.resolver = this.packages.resolver = resolver;
  }

  /** Nothing if the site has no such address. Throws a `ProblemError` for a file that cannot be read or compiled. */
  async get(address: string): Promise<Asset | undefined> {
    const { project, command } = this.resolver;
    const target = this.resolver.address(address);
    const script = { kind: 'script' as const, format: 'module' as const, source: address, files: [], refers: [] };
    const stylePlugin = stylePluginAt(this.resolver, address);
    if (stylePlugin) return { ...script, code: stylePlugin };
    if (!target) return undefined;
    switch (target.kind) {
      case 'runtime':
        return {
          ...script,
          format: 'script',
          source: 'knockout.js',
          ...readRuntime(project, command === 'production'),
        };
      case 'manifest':
        return { ...script, code: manifestModule(discover(project.root).manifest) };
      case 'forward':
        return { ...script, code: forwardTo(target.id) };
      case 'package': {
        const module = await this.packages.get(target.id);
        return module && { ...script, source: `node_modules/${target.id}.js`, ...module };
      }
      case 'source':
        return { ...script, ...(await this.compile(target.file)) };
      case 'worker': {
        // Loaded late, like the compiler.
        const { compileWorker } = createRequire(__filename)('./worker') as typeof import('./worker');
        return {
          ...script,
          format: 'worker',
          ...(await compileWorker(this.resolver, this.sources, target.file, address)),
        };
      }
      case 'json': {
        const text = JSON.stringify(readJsonValue(target.file, project.root));
        return { ...script, code: `define([], () => JSON.parse(${JSON.stringify(text)}));\n`, files: [target.file] };
      }
      case 'text':
        return {
          kind: 'text',
          file: target.file,
          text: readText(target.file, project.root),
          type: textType(target.file)!,
        };
      default:
        return { kind: target.kind, file: target.file };
    }
  }

  /** What the built site holds besides all that these lead to: the app's files, and the packages' modules that it names. */
  async addresses(): Promise<string[]> {
    const ids = await this.packages.loadable(namedByApp(this.resolver));
    // Hand-written AMD asks for `chart.js` under that address.
    const names = [...this.resolver.packages.keys()].filter(
      (name) => name.endsWith('.js') && ids.includes(packageId(name)),
    );
    return [...new Set([...this.resolver.addresses(), ...ids.map((id) => `${id}.js`), ...names])];
  }

  /** The addresses in a library's or a package's folder that start with `prefix`, for ids that are put together at run time. */
  async under(prefix: string): Promise<string[]> {
    const { project, folders } = this.resolver;
    if (fromNodeModules(prefix).startsWith('node_modules/')) {
      const specifier = fromNodeModules(prefix).slice('node_modules/'.length);
      const names = packageFiles(project, specifier);
      return names
        .map((name) => prefix + name.slice(specifier.length))
        .filter((address) => this.resolver.address(address));
    }
    if (!prefix.startsWith('southpaw/')) {
      return (await this.packages.loadable(idsUnder(this.resolver, prefix))).map((id) => `${id}.js`);
    }
    const libraries = folders.libraries.files().filter((file) => path.basename(file) === 'index.ts');
    const addresses = libraries.map((file) => `${moduleId(project, file)}.js`);
    return addresses.filter((address) => address.startsWith(prefix) && isSiteLibrary(address));
  }

  /** Why these source files would not load, or the workers and packages that they name. */
  problemsIn(files: string[]): Promise<Problem[]> {
    return loadingProblems(this, this.sources, files);
  }

  private openSources(resolver: Resolver): Sources {
    return new Sources(resolver, readEnv(resolver.project, resolver.command, this.options.mode), this.packages);
  }

  private async compile(file: string): Promise<Omit<Script, 'kind'>> {
    const { resolver } = this;
    const { project } = resolver;
    const source = sourceName(project, file)!;
    if (resolver.command === 'production') this.joining ??= new Joining(resolver);
    const { code, map, format, inputs, refers, jsonStarts } = await this.sources.compile(
      file,
      this.joining?.folderOf(source),
    );
    const names = jsonStarts.length
      ? resolver.folders.app.files().map((other) => relativePath(project.root, other))
      : [];
    const json = names.filter((name) => name.endsWith('.json') && jsonStarts.some((start) => name.startsWith(start)));
    const files = inputs.map((input) => sourcePath(project, input)!);
    return { code, map, format, source, files, refers: [...refers, ...json.map((name) => `${name}.js`)] };
  }
}
