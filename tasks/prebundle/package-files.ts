import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../base/files';
import { assertReadable, readJson } from '../base/read-text';
import type { Resolver } from '../resolve';
import { findPackage } from '../resolve/installed';
import type { Facts } from '../syntax/facts';
import { AmdFile } from './amd-file';
import { modulesFolder, stampOf, type Stamps } from './stamps';

/** An installed package. */
export interface Owner {
  folder: string;
  name: string;
  version: string;
}

/** What npm, pnpm and Yarn write in node_modules at each install. */
const installRecords = ['.package-lock.json', '.modules.yaml', '.yarn-integrity', '.yarn-state.yml'];

/** Reads packages' files for one preparation, and notes everything that the result depends on. */
export class PackageFiles {
  readonly stamps: Stamps = {};
  private readonly amdFiles = new Map<string, AmdFile | undefined>();
  private readonly owners = new Map<string, Owner>();

  private readonly root: string;

  constructor(private readonly resolver: Resolver) {
    const root = (this.root = resolver.project.root);
    for (const name of installRecords) this.note(path.join(modulesFolder(root), name));
  }

  note(file: string): void {
    this.stamps[file] ??= stampOf(file);
  }

  noteInstalled(dependent: string, name: string): void {
    const folder = findPackage(dependent, name) ?? path.join(dependent, 'node_modules', name);
    this.note(path.join(folder, 'package.json'));
  }

  text(file: string): string {
    this.note(file);
    assertReadable(file, this.root);
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  }

  facts(file: string): Facts | undefined {
    return /\.[cm]?js$/.test(file) ? this.resolver.facts.ofCode(file, this.text(file)) : undefined;
  }

  /** Nothing for a file that does not speak AMD. */
  amd(file: string): AmdFile | undefined {
    if (!this.amdFiles.has(file)) {
      const text = /\.c?js$/.test(file) ? this.text(file) : '';
      // Most files lack the word, and need not be parsed.
      this.amdFiles.set(file, /\bdefine\b/.test(text) ? AmdFile.read(text, this.facts(file)) : undefined);
    }
    return this.amdFiles.get(file);
  }

  ownerOf(file: string): Owner {
    const folder = path.dirname(file);
    if (!this.owners.has(folder)) this.owners.set(folder, this.findOwner(folder));
    return this.owners.get(folder)!;
  }

  private findOwner(folder: string): Owner {
    const file = path.join(folder, 'package.json');
    if (isFile(file)) this.note(file);
    // A package.json deeper in a package may only set `type` or `main`.
    const { name, version } = isFile(file) ? readJson(file, this.root) : ({} as Record<string, unknown>);
    const isTop =
      /[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^@\\/][^\\/]*$/.test(folder) || folder === path.dirname(folder);
    if (!isTop && !(name && version)) return this.ownerOf(folder);
    return { folder, name: String(name ?? path.basename(folder)), version: String(version ?? 0) };
  }
}
