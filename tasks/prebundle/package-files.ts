import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../base/files';
import { isInside, relativePath } from '../base/project';
import { assertReadable, readJson } from '../base/read-text';
import type { Resolver } from '../resolve';
import { findPackage, packagePlaces, through } from '../resolve/installed';
import type { Facts } from '../syntax/facts';
import { AmdFile } from './amd-file';
import { stampOf, type Stamps } from './stamps';

/** An installed package. */
export interface Owner {
  folder: string;
  name: string;
  version: string;
  /** What its `browser` field replaces, by a file or by nothing. */
  browser: Record<string, string | false | undefined>;
  dependencies: string[];
}

/** Reads packages' files for one preparation. It notes all that the result depends on, before that is read. */
export class PackageFiles {
  readonly stamps: Stamps = {};
  private readonly amdFiles = new Map<string, AmdFile | undefined>();
  private readonly owners = new Map<string, Owner>();
  private readonly root: string;

  constructor(private readonly resolver: Resolver) {
    this.root = resolver.project.root;
  }

  /** With the folders around it, where a new file could take its place. */
  note(file: string): void {
    if (this.stamps[file]) return;
    this.stamps[file] = stampOf(file);
    const { folder } = this.ownerOf(file);
    if (isInside(folder, path.dirname(file)) && file !== folder) this.note(path.dirname(file));
  }

  /** Notes where a package is found from `folder`, and the nearer places where it is not. */
  noteInstalled(folder: string, name: string): void {
    for (const file of packagePlaces(folder, name).map((place) => path.join(place, 'package.json'))) {
      if ((this.stamps[file] ??= stampOf(file)).content) return;
    }
  }

  text(file: string): string {
    assertReadable(file, this.root);
    this.note(file);
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  }

  facts(file: string): Facts | undefined {
    return /\.[cm]?js$/.test(file) ? this.resolver.facts.ofCode(file, this.text(file)) : undefined;
  }

  /** Nothing for a file that does not speak AMD, or needs the bundler all the same. */
  amd(file: string): AmdFile | undefined {
    if (!this.amdFiles.has(file)) {
      const text = /\.c?js$/.test(file) ? this.text(file) : '';
      // Most files lack the word, and need not be parsed.
      const amd = /\bdefine\b/.test(text) && AmdFile.read(text, this.facts(file), this.ownerOf(file).browser);
      this.amdFiles.set(file, amd || undefined);
    }
    return this.amdFiles.get(file);
  }

  /** Where the site has a package's file, such as `node_modules/leaflet/dist/images/layers.png`. */
  addressOf(file: string): string | undefined {
    const { folder } = this.ownerOf(file);
    const routes = new Map<string, string>();
    const add = (dependent: string, name: string, route: string): void => {
      const found = findPackage(dependent, name);
      if (found && !routes.has(realpathSync(found))) routes.set(realpathSync(found), route + name);
    };
    for (const [name, dependent] of this.resolver.packages) add(dependent, name, 'node_modules/');
    // A map's loop also visits what is added during it.
    for (const [dependent, route] of routes) {
      if (routes.has(folder)) return `${routes.get(folder)}/${relativePath(folder, file)}`;
      for (const name of this.ownerAt(dependent).dependencies) add(dependent, name, route + through);
    }
    return undefined;
  }

  ownerOf(file: string): Owner {
    return this.owners.get(file) ?? this.ownerAt(path.dirname(file));
  }

  private ownerAt(folder: string): Owner {
    if (!this.owners.has(folder)) this.owners.set(folder, this.findOwner(folder));
    return this.owners.get(folder)!;
  }

  private findOwner(folder: string): Owner {
    const file = path.join(folder, 'package.json');
    if (isFile(file)) this.stamps[file] ??= stampOf(file);
    // A package.json deeper in a package may only set `type` or `main`.
    const { name, version, browser, ...rest }: Record<string, unknown> = isFile(file) ? readJson(file, this.root) : {};
    const isTop =
      /[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^@\\/][^\\/]*$/.test(folder) || folder === path.dirname(folder);
    if (!isTop && !(name && version)) return this.ownerAt(path.dirname(folder));
    return {
      folder,
      name: String(name ?? path.basename(folder)),
      version: String(version ?? 0),
      browser: Object.assign(Object.create(null), typeof browser === 'object' && browser),
      dependencies: ['dependencies', 'peerDependencies'].flatMap((field) => Object.keys(rest[field] ?? {})),
    };
  }
}
