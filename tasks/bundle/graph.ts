import { cssPathOf, sheetName } from '../../scripts/loader/sheet-paths';
import { type Problem, problemsOf } from '../base/problem';
import { type Store, stylePlugins } from '../compile';
import { addressOf } from '../resolve/require-config-page';
import { packageFilesNamedIn } from './package-files';
import { readResource, type Resource } from './resource';

/** The prelude of index.html defines it, so only another page fetches it. */
export const preludeId = 'southpaw/loader/requirejs';

/** An id that a script asks for, where the site has nothing. */
export interface Gap {
  id: string;
  address: string;
  importer: Resource;
  isLater: boolean;
}

/** The files of the site by their addresses, and which is likely to ask for which. */
export class Graph {
  readonly resources = new Map<string, Resource>();
  /** Why an address has no resource though it has a file. */
  readonly problems = new Map<string, Problem[]>();
  readonly gaps: Gap[] = [];
  /** The addresses that a plugin is asked for. It may want a script for its text. */
  readonly readByPlugins = new Set<string>();

  private readonly reads = new Map<string, Promise<Resource | undefined>>();
  private readonly visits = new Set<string>();

  private stylePlugins: string[] | undefined;

  constructor(private readonly store: Store) {}

  /** The addresses that RequireJS may fetch for a full id: its fallbacks too, and for a resource its plugin. */
  addressesOf(id: string): string[] {
    return this.placesOf(id).map(({ address }) => address);
  }

  /** Adds the modules with these full ids, and all that they lead to. */
  async addIds(ids: string[]): Promise<void> {
    const places = ids.flatMap((id) => this.placesOf(id));
    for (const { address, id } of places) if (!id) this.readByPlugins.add(address);
    await Promise.all(places.map(({ address, id }) => this.visit(address, id)));
    for (const { address } of places.filter(({ isSheet }) => isSheet)) {
      const sheet = await this.read(address);
      if (sheet?.kind === 'style') sheet.fitsChunk = true;
    }
  }

  /** Adds the files at these addresses, and all that they lead to. */
  async addAddresses(addresses: string[]): Promise<void> {
    await Promise.all(addresses.filter((address) => !this.reads.has(address)).map((address) => this.visit(address)));
  }

  /** The resources at `roots`, and those that `next` leads to from them. */
  reach(roots: string[], next: (resource: Resource) => string[] = ({ needs }) => needs): Resource[] {
    const addresses = new Set(roots);
    // A set's loop also visits what is added during it.
    for (const address of addresses) {
      const resource = this.resources.get(address);
      if (resource) for (const other of next(resource)) addresses.add(other);
    }
    return [...addresses].flatMap((address) => this.resources.get(address) ?? []);
  }

  /** The resources whose address is also a folder's, as `chart.js` is beside `chart.js/auto.js`. No file can stand there. */
  namedLikeFolders(): Resource[] {
    const folders = new Set([...this.resources.keys()].flatMap((address) => /^.*?\.js(?=\/)/.exec(address) ?? []));
    return [...folders].flatMap((address) => this.resources.get(address) ?? []);
  }

  /** For an id of the kit's own `css!` or `less!`, the address of the sheet's source. */
  private sheetOf(id: string): string | undefined {
    const { resolver } = this.store;
    const [, plugin, name] = /^(css|less)!([^!]+)/.exec(id) ?? [];
    if (!plugin || !(this.stylePlugins ??= stylePlugins(resolver)).includes(plugin)) return undefined;
    return resolver.config.locate(`text!${sheetName(plugin, name)}`);
  }

  private placesOf(id: string): Array<{ address: string; id?: string; isSheet?: boolean }> {
    const { config } = this.store.resolver;
    const [, plugin, name] = /^([^!]*)!([^!]*)/.exec(id) ?? [];
    if (!plugin) return config.locateAll(id).map((address) => ({ address, id }));
    const sheet = this.sheetOf(id);
    if (sheet) return [...this.placesOf(plugin), { address: cssPathOf(sheet), isSheet: true }];
    // Only the plugin knows what a name means, but most take it for a file, and may add their own name as its extension.
    const files = plugin === 'text' ? [name] : [name, `${name}.${plugin.split('/').pop()}`];
    const places = files.filter(() => name).map((file) => ({ address: config.locate(`text!${file}`) }));
    return [...this.placesOf(plugin), ...places];
  }

  /** A relative id is read from the id of the module that holds it, so one file is visited once for each of its ids. */
  private async visit(address: string, id?: string): Promise<void> {
    const key = `${address}\0${id}`;
    if (this.visits.has(key)) return;
    this.visits.add(key);
    const resource = await this.read(address);
    if (resource?.hints) await this.follow(resource, id);
    if (resource) await this.addAddresses(resource.refers);
  }

  private async follow(importer: Resource, givenId: string | undefined): Promise<void> {
    const { resolver } = this.store;
    const { config } = resolver;
    const { dependencies, early, later, requests, names } = importer.hints!;
    const id = givenId ?? importer.address.replace(config.baseUrl, '').replace(/\.js$/, '');
    const full = (ids: string[]): string[] =>
      ids
        .map((spelling) => config.normalize(spelling.replace(/!strip$/, ''), id))
        .filter((other) => !names.includes(other) && other !== preludeId);
    const needed = full([...dependencies, ...(config.shimOf(id) ?? [])]);
    const [now, afterwards] = [full(early), full(later)];

    const merge = (known: string[], ids: string[]): string[] =>
      [...new Set([...known, ...ids.flatMap((other) => this.addressesOf(other))])].sort();
    importer.needs = merge(importer.needs, [...needed, ...now]);
    importer.mayNeed = merge(importer.mayNeed, afterwards);
    for (const { ids, after } of requests)
      importer.requests.push({ ids: merge([], full(ids)), after: merge([], full(after)) });
    await this.addIds([...needed, ...now, ...afterwards]);

    for (const other of [...needed, ...afterwards]) {
      // Of another plugin's resource only the plugin can be missed.
      const wanted = other.replace(/^(?!text!)([^!]*)!.*/s, '$1');
      const sheet = this.sheetOf(other);
      const addresses = sheet ? [sheet] : config.locateAll(wanted);
      const found = await Promise.all(addresses.map((address) => this.read(address)));
      const isElsewhere = (address: string): boolean => addressOf(address) === undefined || this.problems.has(address);
      if (found.some(Boolean) || addresses.some(isElsewhere)) continue;
      this.gaps.push({ id: sheet ? other : wanted, address: addresses[0], importer, isLater: !needed.includes(other) });
    }
  }

  private read(address: string): Promise<Resource | undefined> {
    const read = this.reads.get(address) ?? this.readAnew(address);
    this.reads.set(address, read);
    return read;
  }

  private async readAnew(address: string): Promise<Resource | undefined> {
    try {
      const resource = await readResource(this.store, address);
      if (!resource) return undefined;
      if (resource.isOwn && resource.text)
        resource.refers.push(...packageFilesNamedIn(this.store.resolver, resource.text));
      this.resources.set(address, resource);
      return resource;
    } catch (error) {
      this.problems.set(address, problemsOf(error));
      return undefined;
    }
  }
}
