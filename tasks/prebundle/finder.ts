import { realpathSync } from 'node:fs';
import path from 'node:path';
import { ResolverFactory } from 'rolldown/experimental';
import { isMisspelledInPackage } from '../base/spelling';
import type { Resolver } from '../resolve';
import { findPackage, packageId, packageName, specifiersOf } from '../resolve/installed';
import { hasDefaultExport } from '../syntax/module-facts';
import type { PackageFiles } from './package-files';

export type Way = 'import' | 'require';

/** A file, `false` where a `browser` field turns the module off, or nothing. */
export type Found = string | false | undefined;

export const resolution = {
  aliasFields: [['browser']],
  // A linked package may be written in TypeScript.
  extensions: ['.js', '.mjs', '.cjs', '.json', '.ts', '.tsx', '.jsx', '.css'],
  extensionAlias: { '.js': ['.js', '.ts', '.tsx'] },
};

/** Node's resolution with the browser's conditions and fields. */
export class Finder {
  private readonly ways = new Map<string, Way>();
  private readonly lookups: Record<Way, ResolverFactory>;

  constructor(
    private readonly resolver: Resolver,
    private readonly files: PackageFiles,
  ) {
    const lookup = (conditions: string[], fields: string[]): ResolverFactory =>
      new ResolverFactory({
        ...resolution,
        conditionNames: ['browser', ...conditions],
        mainFields: ['browser', ...fields, 'main'],
      });
    this.lookups = { import: lookup(['import', 'module'], ['module']), require: lookup(['require'], []) };
  }

  /** The file that the app gets for the id of a package's module. */
  entry(id: string): string | undefined {
    const specifiers = specifiersOf(id);
    const name = packageName(specifiers[0]);
    const dependent = this.resolver.packages.get(name);
    if (!dependent) return undefined;
    this.files.noteInstalled(dependent, name);
    if (!this.ways.has(name)) this.ways.set(name, this.wayInto(name, dependent));
    const files = specifiers.map((specifier) => this.find(specifier, dependent, this.ways.get(name)!));
    return files.find((file) => file && !isMisspelledInPackage(file)) || undefined;
  }

  /**
   * What a package's file means by a specifier. That is the app's own copy, unless the package has another version
   * installed for it, or replaces it in browsers.
   *
   * @param way How the file asks. AMD takes the app's copy in any format.
   */
  dependency(specifier: string, importer: string, way: Way | 'amd'): Found {
    const { folder, browser } = this.files.ownerOf(importer);
    const isBare = !/^[./#]/.test(specifier);
    if (isBare) this.files.noteInstalled(folder, packageName(specifier));
    const shared = isBare && !(specifier in browser) ? this.shared(specifier, importer) : undefined;
    // CommonJS may take the value itself from a build that was made for it, and would not look under `default`.
    if (shared && !(way === 'require' && hasDefaultExport(this.files.facts(shared)))) return shared;
    return this.find(specifier, path.dirname(importer), way === 'amd' ? 'require' : way);
  }

  private shared(specifier: string, importer: string): string | undefined {
    if (!this.resolver.isPackage(specifier)) return undefined;
    const name = packageName(specifier);
    const [theirs, ours] = [path.dirname(importer), this.resolver.packages.get(name)].map((folder) => {
      const installed = folder && findPackage(folder, name);
      return installed && realpathSync(installed);
    });
    return !theirs || theirs === ours ? this.entry(packageId(specifier)) : undefined;
  }

  /**
   * A package is entered in one way throughout, so that its parts share their files: as AMD if it has such a build.
   * But AMD that was compiled from its ES modules gives the same exports, and finds its parts only under its own `paths`.
   */
  private wayInto(name: string, dependent: string): Way {
    const main = this.lookups.require.sync(dependent, name).path;
    const amd = main && this.files.amd(main);
    return amd && !amd.isCompiledForAmd ? 'require' : 'import';
  }

  private find(specifier: string, folder: string, way: Way): Found {
    const { path: file, error } = this.lookups[way].sync(folder, specifier);
    if (error?.startsWith('Path is ignored')) return false;
    return file ?? this.lookups[way === 'import' ? 'require' : 'import'].sync(folder, specifier).path;
  }
}
