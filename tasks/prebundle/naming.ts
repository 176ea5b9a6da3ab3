import { realpathSync } from 'node:fs';
import { relativePath } from '../base/project';
import type { Resolver } from '../resolve';
import { findPackage, innerPrefix, packageId } from '../resolve/installed';
import type { Finder } from './finder';
import type { PackageFiles } from './package-files';

/** Gives each package file the one id under which it runs. */
export class Naming {
  private readonly ids = new Map<string, string>();
  private readonly taken = new Set<string>();
  /** The names by which the app knows its packages, by their real folders. */
  private readonly listed = new Map<string, string>();

  constructor(
    private readonly resolver: Resolver,
    private readonly files: PackageFiles,
    private readonly finder: Finder,
  ) {
    for (const [name, dependent] of resolver.packages) {
      const folder = name !== 'knockout' && findPackage(dependent, name);
      if (folder) this.listed.set(realpathSync(folder), name);
    }
  }

  /** @param asked The id by which the app asked for the file. */
  idOf(file: string, asked?: string): string {
    if (this.ids.has(file)) return this.ids.get(file)!;
    const owner = this.files.ownerOf(file);
    const name = this.listed.get(owner.folder);
    const path = packageId(`${name ?? `${owner.name}@${owner.version}`}/${relativePath(owner.folder, file)}`);
    const candidates = [asked, ...(name ? this.publicIds(file, name, path) : [])];

    // An id that the app maps would lead somewhere else.
    let id = candidates.find((other) => other && !this.taken.has(other) && !this.resolver.config.maps(other));
    // One version may be installed twice, with different peers.
    for (let copy = 1; !id || this.taken.has(id); copy++) id = innerPrefix + (copy > 1 ? `${copy}/` : '') + path;
    this.ids.set(file, id);
    this.taken.add(id);
    return id;
  }

  /** For the module that holds a file's text. */
  textIdOf(file: string): string {
    const { name, version, folder } = this.files.ownerOf(file);
    return `${innerPrefix}${name}@${version}/${relativePath(folder, file)}.text`;
  }

  private publicIds(file: string, name: string, path: string): string[] {
    const [main, atPath] = [packageId(name), path].map((id) => this.finder.entry(id));
    return [...(main === file ? [packageId(name)] : []), ...(atPath === file ? [path] : [])];
  }
}
