import ko, { type Observable, type ObservableArray } from 'knockout';
import { href } from 'southpaw/router';

const types: [type: string, name: RegExp][] = [
  ['Image', /\.(png|jpe?g|gif|svg|webp)$/i],
  ['Audio', /\.(mp3|wav|flac|ogg)$/i],
  ['Code', /\.(ts|js|html|css|json)$/i],
  ['Sheet', /\.(csv|xlsx?)$/i],
  ['Document', /\.(md|txt|pdf|docx?)$/i],
];

/** A file, or a folder if it has no size. */
export class Entry {
  readonly name: Observable<string>;
  readonly parent = ko.observable<Entry | undefined>();
  readonly children = ko.observableArray<Entry>();
  readonly isFolder: boolean;

  // What makes it a node of the tree. A file leads to its folder.
  readonly title: Observable<string>;
  readonly nodes: ObservableArray<Entry> | undefined;
  readonly url = ko.pureComputed((): string | undefined => (this.isFolder ? this : this.parent())?.href());

  constructor(
    name: string,
    readonly bytes?: number,
  ) {
    this.name = this.title = ko.observable(name);
    this.isFolder = bytes === undefined;
    this.nodes = this.isFolder ? this.children : undefined;
  }

  add(name: string, bytes?: number): Entry {
    const entry = new Entry(name, bytes);
    entry.moveTo(this, this.children().length);
    return entry;
  }

  rename(name: string): void {
    const refusal = this.parent()?.refuse(name, this);
    if (refusal) throw new Error(refusal);
    this.name(name);
  }

  moveTo(folder: Entry, index: number): void {
    const refusal = folder.refuse(this.name(), this);
    if (refusal) throw new Error(refusal);
    ko.batch(() => {
      this.parent()?.children.remove(this);
      this.parent(folder);
      folder.children.splice(index, 0, this);
    });
  }

  type(): string {
    return this.isFolder ? 'Folder' : (types.find(([, name]) => name.test(this.name()))?.[0] ?? 'File');
  }

  size(): number {
    return this.bytes ?? this.children().reduce((sum, child) => sum + child.size(), 0);
  }

  /** The entries from the root down to this one. */
  trail(): Entry[] {
    return [...(this.parent()?.trail() ?? []), this];
  }

  href(query?: URLSearchParams): string {
    const names = this.trail().map((entry) => entry.name());
    return href('/samples/files/[...path]', { path: names.slice(1).join('/') }, query);
  }

  descendants(): Entry[] {
    return this.children().flatMap((child) => [child, ...child.descendants()]);
  }

  folderAt([name, ...rest]: string[]): Entry | undefined {
    return name
      ? this.children()
          .find((child) => child.isFolder && child.name() === name)
          ?.folderAt(rest)
      : this;
  }

  /** Why a child of this folder cannot have the name, if it cannot. */
  refuse(name: string, renamed?: Entry): string | undefined {
    if (!name.trim()) return 'A name is required.';
    if (name !== name.trim()) return 'A name cannot start or end with a space.';
    if (/\/|^\.\.?$/.test(name)) return 'A name cannot contain a slash, or be . or ..';
    const taken = this.children().some(
      (child) => child !== renamed && child.name().toLowerCase() === name.toLowerCase(),
    );
    return taken ? 'That name is taken.' : undefined;
  }
}
