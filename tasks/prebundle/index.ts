import { createRequire } from 'node:module';
import { Cache, digest } from '../base/cache';
import { type Problem, ProblemError } from '../base/problem';
import type { Resolver } from '../resolve';
import { innerPrefix } from '../resolve/installed';
import { namedByApp, namedByLibraries } from './scan';
import { areUnchanged, modulesFolder, type Stamps } from './stamps';

export interface PackageModule {
  /** A `script` is the package's own text. */
  format: 'module' | 'script';
  code: string;
  files: string[];
}

export interface Prepared {
  /** What was asked for, whether or not it was found. */
  ids: string[];
  modules: Record<string, PackageModule>;
  problems: Record<string, Problem[]>;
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
      const isNew = !id.startsWith(innerPrefix) && (await preparer().mayExist(this.resolver, id));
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
      const isCurrent = isSame && (command === 'production' || areUnchanged(this.prepared.stamps));
      return isCurrent ? this.prepared : this.prepare([]);
    }
    // The server starts sooner without reading the app, and can reload the page if more turns out to be needed.
    const inUse = command === 'development' ? [] : this.inUse();
    const kept = this.cache.get(command, this.cacheKey(inUse));
    const isWhole = kept && areUnchanged(kept.stamps) && inUse.every((id) => kept.ids.includes(id));
    return isWhole ? (this.prepared = kept) : this.prepare([]);
  }

  /** All that a preparation depends on, besides the ids and the packages' files. */
  private settings(): string {
    const { project, packages, config } = this.resolver;
    const listed = [...packages].map(([name, dependent]) => [name, dependent === project.kit, config.maps(name)]);
    const configured = config.named.map((id) => [id, config.locateAll(id), config.shimOf(id)]);
    return digest(project.kit, modulesFolder(project.root), listed, configured);
  }

  /** A module that is no longer used does no harm, except that a build must not depend on an earlier one. */
  private cacheKey(inUse: string[]): string {
    return this.resolver.command === 'production' ? digest(this.key, inUse) : this.key;
  }

  private inUse(): string[] {
    return [...namedByApp(this.resolver), ...namedByLibraries(this.resolver)];
  }

  private async prepare(more: string[]): Promise<Prepared> {
    const { resolver } = this;
    const { config, command } = resolver;
    const inUse = this.inUse();
    for (const id of more) this.wanted.add(id);
    const ids = [...new Set([...inUse, ...this.wanted])].sort();
    const shimmed = config.named
      .filter((id) => config.shimOf(id))
      .map((id) => resolver.id(id))
      .flatMap((target) => (target?.kind === 'package' || target?.kind === 'forward' ? target.id : []));
    const prepared = (this.prepared = await preparer().prepare(resolver, ids, shimmed));
    this.cache.set(command, this.cacheKey(inUse), prepared);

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
