import { realpathSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { isFile } from '../base/files';
import type { Resolver } from '../resolve';
import { findPackage, packageId, packageName, specifiersOf } from '../resolve/installed';
import { hasDefaultExport } from '../syntax/module-facts';
import type { PackageFiles } from './package-files';

type Way = 'import' | 'require';

type Lookup = (specifier: string, folder: string) => Promise<string | undefined>;

/** Node's resolution with the browser's conditions and fields. */
export class Finder {
  private readonly ways = new Map<string, Promise<Way>>();

  /** The finder works until `use` ends. */
  static async use<Result>(
    resolver: Resolver,
    files: PackageFiles,
    use: (finder: Finder) => Promise<Result>,
  ): Promise<Result> {
    const contexts: esbuild.BuildContext[] = [];
    const open = async (kind: esbuild.ImportKind, options: esbuild.BuildOptions): Promise<Lookup> => {
      let build: esbuild.PluginBuild;
      const plugins = [{ name: 'finder', setup: (given: esbuild.PluginBuild) => void (build = given) }];
      contexts.push(await esbuild.context({ ...options, bundle: true, tsconfigRaw: {}, logLevel: 'silent', plugins }));
      return async (specifier, resolveDir) =>
        [(await build.resolve(specifier, { kind, resolveDir })).path].find(isFile);
    };
    try {
      const lookups = {
        import: await open('import-statement', { mainFields: ['browser', 'module', 'main'] }),
        // Without esbuild's own condition, `module`, which leads to an ES module.
        require: await open('require-call', { mainFields: ['browser', 'main'], conditions: [] }),
      };
      return await use(new Finder(resolver, files, lookups));
    } finally {
      await Promise.all(contexts.map((context) => context.dispose()));
    }
  }

  private constructor(
    private readonly resolver: Resolver,
    private readonly files: PackageFiles,
    private readonly lookups: Record<Way, Lookup>,
  ) {}

  /** The file that the app gets for the id of a package's module. */
  async entry(id: string): Promise<string | undefined> {
    const specifiers = specifiersOf(id);
    const name = packageName(specifiers[0]);
    const dependent = this.resolver.packages.get(name);
    if (!dependent) return undefined;
    this.files.noteInstalled(dependent, name);
    if (!this.ways.has(name)) this.ways.set(name, this.wayInto(name, dependent));
    const way = await this.ways.get(name)!;
    for (const specifier of specifiers) {
      const file = await this.find(specifier, dependent, way);
      if (file) return file;
    }
    return undefined;
  }

  /** The file that an AMD file's dependency means. */
  async dependency(specifier: string, importer: string): Promise<string | undefined> {
    return (
      (await this.shared(specifier, importer, 'import')) ?? this.find(specifier, path.dirname(importer), 'require')
    );
  }

  /** The app's own copy of what a package asks for, unless that package has another version installed for it. */
  async shared(specifier: string, importer: string, way: Way): Promise<string | undefined> {
    if (/^[./#]/.test(specifier) || !this.resolver.isPackage(specifier)) return undefined;
    const name = packageName(specifier);
    const [theirs, ours] = [path.dirname(importer), this.resolver.packages.get(name)].map((folder) => {
      const installed = folder && findPackage(folder, name);
      return installed && realpathSync(installed);
    });
    const file = !theirs || theirs === ours ? await this.entry(packageId(specifier)) : undefined;
    // CommonJS may take the value itself from a build that was made for it, and would not look under `default`.
    return file && way === 'require' && hasDefaultExport(this.files.facts(file)) ? undefined : file;
  }

  /** A package is entered in one way throughout, so that its parts share their files: as AMD if it has a UMD build. */
  private async wayInto(name: string, dependent: string): Promise<Way> {
    const main = await this.lookups.require(name, dependent);
    return main && this.files.amd(main) ? 'require' : 'import';
  }

  private async find(specifier: string, folder: string, way: Way): Promise<string | undefined> {
    const other = way === 'import' ? 'require' : 'import';
    return (await this.lookups[way](specifier, folder)) ?? this.lookups[other](specifier, folder);
  }
}
