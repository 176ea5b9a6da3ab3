import { createRequire } from 'node:module';
import { Cache, digest } from '../base/cache';
import { type Problem, ProblemError } from '../base/problem';
import type { Resolver } from '../resolve';
import { innerPrefix } from '../resolve/installed';
import { namedByApp, namedByLibraries, partialImports } from './scan';
import { areUnchanged, modulesFolder, type Stamps } from './stamps';

export interface PackageModule {
  /** A `script` is the package's own text. */
  format: 'module' | 'script';
  code: string;
  files: string[];
  /** The addresses of the files that it fetches by itself. */
  refers?: string[];
}

export interface Prepared {
  /** What was asked for, whether or not it was found. */
  ids: string[];
  modules: Record<string, PackageModule>;
  problems: Record<string, Problem[]>;
  /** By importer and id, the entry point that has only what that file takes of the module. */
  partialIds: Record<string, Record<string, string | undefined> | undefined>;
  /** Whether the app's configuration maps each id that a package asked for. */
  mapped: Record<string, boolean>;
  stamps: Stamps;
}

/** Loaded late: with a warm cache, no bundler is needed. */
const preparer = (): typeof import('./prepare') => createRequire(__filename)('../prebundle/prepare');

/**
 * The app's packages as AMD modules. All that the app is seen to name are prepared together and kept on disk.
 * They are prepared again when one of their files changes, or another module is asked for.
 */
export class Packages {
  private readonly cache: Cache<Prepared>;
  private prepared: Prepared | undefined;
  /** The code that was handed out, by id. */
  private readonly served = new Map<string, string>();
  /** The ids that were wanted since the start. One that only an earlier run wanted is dropped. */
  private readonly wanted = new Set<string>();
  private turn: Promise<unknown> = Promise.resolve();
  private key = '';

  /** @param onStale Told when a module that was handed out has changed. */
  constructor(
    public resolver: Resolver,
    private readonly onStale: () => void,
  ) {
    this.cache = new Cache(resolver.project, 'packages');
  }

  /** Nothing if the package has no such module. Throws a `ProblemError`. */
  async get(id: string): Promise<PackageModule | undefined> {
    const { ids, modules, problems } = await this.inTurn(async () => {
      const before = this.prepared;
      const prepared = await this.update();
      if (Object.hasOwn(prepared.modules, id)) return prepared;
      // What failed may have been mended by a file that was missing, and so has no stamp.
      if (Object.hasOwn(prepared.problems, id))
        return prepared === before ? this.prepare(prepared.ids.filter((other) => other === id)) : prepared;
      const isNew = !id.startsWith(innerPrefix) && preparer().mayExist(this.resolver, id);
      return isNew ? this.prepare([id]) : prepared;
    });
    if (Object.hasOwn(problems, id)) throw new ProblemError(problems[id]);
    if (!Object.hasOwn(modules, id)) return undefined;
    this.served.set(id, modules[id].code);
    if (ids.includes(id)) this.wanted.add(id);
    return modules[id];
  }

  /** Prepares these modules at one go, and gives those that can be loaded. */
  async loadable(ids: string[]): Promise<string[]> {
    for (const id of ids) this.wanted.add(id);
    const { modules } = await this.inTurn(async () => {
      const prepared = await this.update();
      return ids.every((id) => prepared.ids.includes(id)) ? prepared : this.prepare([]);
    });
    return ids.filter((id) => Object.hasOwn(modules, id));
  }

  /** Only a build has any. */
  async partialIds(): Promise<Prepared['partialIds']> {
    return this.resolver.command === 'production' ? (await this.inTurn(() => this.update())).partialIds : {};
  }

  private inTurn(step: () => Promise<Prepared>): Promise<Prepared> {
    const result = this.turn.then(step);
    this.turn = result.catch(() => {});
    return result;
  }

  private async update(): Promise<Prepared> {
    const { command } = this.resolver;
    const key = this.settings();
    const isSame = key === this.key;
    this.key = key;
    if (this.prepared) {
      // A build takes the packages as it first found them.
      const isCurrent = isSame && (command === 'production' || this.holds(this.prepared));
      return isCurrent ? this.prepared : this.prepare([]);
    }
    // The server starts sooner without reading the app, and can reload the page if more turns out to be needed.
    const inUse = command === 'development' ? [] : this.inUse();
    const kept = this.cache.get(command, this.cacheKey(inUse));
    // What failed or was missing may be there now. The server finds that out when it is asked for.
    const isDone = (id: string): boolean =>
      kept!.ids.includes(id) && (Object.hasOwn(kept!.modules, id) || !preparer().mayExist(this.resolver, id));
    const isWhole =
      kept && this.holds(kept) && inUse.every(isDone) && !(inUse.length && Object.keys(kept.problems).length);
    return isWhole ? (this.prepared = kept) : this.prepare([]);
  }

  private holds({ stamps, mapped }: Prepared): boolean {
    return Object.entries(mapped).every(([id, was]) => this.resolver.config.maps(id) === was) && areUnchanged(stamps);
  }

  /** All that a preparation depends on, besides the ids and the packages' files. */
  private settings(): string {
    const { project, packages, config } = this.resolver;
    const listed = [...packages].map(([name, dependent]) => [name, dependent === project.kit, config.maps(name)]);
    const configured = config.named.map((id) => [id, config.locateAll(id), config.shimOf(id)]);
    return digest(project.kit, modulesFolder(project.root), listed, configured, config.baseUrl);
  }

  /** A module that is no longer used does no harm, except that a build must not depend on an earlier one. */
  private cacheKey(inUse: string[]): string {
    return this.resolver.command === 'production' ? digest(this.key, inUse, partialImports(this.resolver)) : this.key;
  }

  private inUse(): string[] {
    return [...namedByApp(this.resolver), ...namedByLibraries(this.resolver)];
  }

  private async prepare(more: string[]): Promise<Prepared> {
    const { resolver } = this;
    const { command } = resolver;
    const inUse = this.inUse();
    for (const id of more) this.wanted.add(id);
    const ids = [...new Set([...inUse, ...this.wanted])].sort();
    const key = this.cacheKey(inUse);
    const prepared = (this.prepared = await preparer().prepare(resolver, ids, partialImports(resolver)));
    this.cache.set(command, key, prepared);

    for (const id of command === 'development' ? more.filter((other) => !inUse.includes(other)) : []) {
      console.warn(
        `Nothing in app/ names the module "${id}", so a build leaves it out. Write its id in a string there.`,
      );
    }
    if ([...this.served].some(([id, code]) => prepared.modules[id]?.code !== code)) {
      this.served.clear();
      this.onStale();
    }
    return prepared;
  }
}
