import ko, { type Observable } from 'knockout';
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
  readonly children = ko.observableArray<Entry>();
  readonly isFolder: boolean;

  constructor(
    name: string,
    readonly parent?: Entry,
    readonly bytes?: number,
  ) {
    this.name = ko.observable(name);
    this.isFolder = bytes === undefined;
  }

  add(name: string, bytes?: number): Entry {
    const entry = new Entry(name, this, bytes);
    this.children.push(entry);
    return entry;
  }

  type(): string {
    return this.isFolder ? 'Folder' : (types.find(([, name]) => name.test(this.name()))?.[0] ?? 'File');
  }

  size(): number {
    return this.bytes ?? this.children().reduce((sum, child) => sum + child.size(), 0);
  }

  /** The entries from the root down to this one. */
  trail(): Entry[] {
    return [...(this.parent?.trail() ?? []), this];
  }

  href(): string {
    const names = this.trail().map((entry) => entry.name());
    return href('/samples/files/[...path]', { path: names.slice(1).join('/') });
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
