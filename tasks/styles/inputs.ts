import { readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../base/cache';
import { isFile } from '../base/files';
import { isInside, relativePath } from '../base/project';
import { readJson, readText } from '../base/read-text';
import { isMisspelledInPackage } from '../base/spelling';
import type { Resolver } from '../resolve';
import { findPackage, packageName, packagePlaces } from '../resolve/installed';

/** For each path that was looked at, a digest of its content, or null if there was no file. */
export type States = Record<string, string | null>;

const stateOf = (file: string): string | null => (isFile(file) ? digest(readFileSync(file, 'latin1')) : null);

export const areCurrent = (states: States): boolean =>
  Object.entries(states).every(([file, state]) => stateOf(file) === state);

/**
 * Finds and reads the files that one sheet is compiled from. It notes the state of each path before its first use, so a
 * file that is saved during the compilation differs from its note afterwards, and the sheet is compiled again.
 */
export class Inputs {
  readonly states: States = {};

  /** @param mainFields The members of a package.json that may name the package's main sheet. */
  constructor(
    private readonly resolver: Resolver,
    private readonly mainFields: string[],
  ) {}

  exists(file: string): boolean {
    if (!(file in this.states)) this.states[file] = stateOf(file);
    return this.states[file] !== null;
  }

  read(file: string): string {
    this.exists(file);
    return readText(file, this.resolver.project.root);
  }

  /** The first of these that exists. Throws if it is a file that the site leaves out. */
  find(candidates: string[]): string | undefined {
    const file = candidates.find((candidate) => this.exists(candidate) && !isMisspelledInPackage(candidate));
    const { folders, project } = this.resolver;
    const refusal =
      file && [folders.app, folders.libraries].find(({ folder }) => isInside(folder, file))?.refusal(file);
    if (refusal) throw new Error(`Cannot load ${relativePath(project.root, file)}: ${refusal}`);
    return file;
  }

  /** The places for a path. One through the app's node_modules/ holds wherever the package has been put. */
  placesOfPath(file: string): string[] {
    const modules = path.join(this.resolver.project.root, 'node_modules');
    return [file, ...(isInside(modules, file) ? this.placesInPackage(relativePath(modules, file)) : [])];
  }

  /** The places for a name that is an alias of tsconfig.json, or starts with a package that the folder `from` finds. */
  placesOfName(name: string, from: string | undefined): string[] {
    const specifier = name.replace(/^(~|node_modules\/)/, '');
    return [...this.resolver.aliases.expand(name), ...this.placesInPackage(specifier, from)];
  }

  /** The folder of a package. Its package.json is noted, as an upgrade may name other files and keep the old ones. */
  findPackage(name: string, from?: string): string | undefined {
    const dependents = [from && realpathSync(from), this.resolver.packages.get(name)];
    for (const dependent of dependents.filter((folder) => folder !== undefined)) {
      packagePlaces(dependent, name).some((place) => this.exists(path.join(place, 'package.json')));
      const folder = findPackage(dependent, name);
      if (folder) return folder;
    }
    return undefined;
  }

  private placesInPackage(specifier: string, from?: string): string[] {
    const name = packageName(specifier);
    const folder = /^[@\w]/.test(name) && !name.includes(':') && this.findPackage(name, from);
    if (!folder) return [];
    if (specifier !== name) return [path.join(folder, specifier.slice(name.length))];

    const file = path.join(folder, 'package.json');
    const manifest = this.exists(file) ? readJson(file) : {};
    const mains = [...this.mainFields.map((field) => manifest[field]), 'index'];
    return mains.filter((main) => typeof main === 'string').map((main) => path.join(folder, main));
  }
}
