import ko from 'knockout';
import { publish } from 'southpaw/pubsub';
import { href, navigate, type PageParams, queryParam, type Route } from 'southpaw/router';
import { openDialog } from '../../../../components/modal-dialog/open-dialog';
import { drive } from './drive';
import type { Entry } from './entry';

/** The folder that each address has shown. Back leads to it even after it has been renamed or moved. */
const visited = new Map<string, Entry>();

function folderOf({ path, params }: Pick<Route, 'path' | 'params'>): Entry | undefined {
  const folder = drive.folderAt((params['path'] ?? '').split('/'));
  if (folder) visited.set(path, folder);
  return folder ?? drive.descendants().find((entry) => entry === visited.get(path));
}

export default class Files {
  /** One instance shows every folder, so the tree keeps its state and the focus. */
  static keepAlive = true;

  readonly drive = drive;
  readonly folder = ko.pureComputed((): Entry | undefined => folderOf(this.page));
  readonly title = ko.pureComputed((): string => (this.folder()?.parent() ? this.folder()!.name() : 'Files'));
  readonly search = queryParam('q', '');
  readonly trailFocused = ko.observable(false);

  /** A search looks in the folders below as well. */
  readonly entries = ko.pureComputed(
    () => (this.search().trim() ? this.folder()?.descendants() : this.folder()?.children()) ?? [],
  );

  constructor(private readonly page: PageParams) {
    this.folder.equalityComparer = Object.is;
    ko.lifetime().own(ko.computed(() => this.correctAddress()).extend({ deferred: true }));
  }

  async add(folder: Entry, kind: 'file' | 'folder'): Promise<void> {
    const name = await openDialog<string>({ title: `New ${kind}`, component: 'new-entry', params: { folder } });
    if (name === undefined) return;
    folder.add(name, kind === 'file' ? 0 : undefined);
    this.search('');
    publish('toast', `Added “${name}”.`, 'success');
  }

  remove(entry: Entry): void {
    entry.parent()?.children.remove(entry);
    // The focus was in the row that has just gone.
    this.trailFocused(true);
    publish('toast', `Deleted “${entry.name()}”.`);
  }

  formatSize(bytes: number): string {
    if (bytes < 1e3) return `${bytes} B`;
    return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  }

  readonly nameOf = (entry: Entry): string => entry.name();
  readonly foldersFirst = (entry: Entry): string => `${entry.isFolder ? 'a' : 'b'} ${entry.name()}`;
  readonly typeOf = (entry: Entry): string => entry.type();
  readonly sizeOf = (entry: Entry): number => entry.size();

  /** The address follows a folder that is renamed or moved. */
  private correctAddress(): void {
    const { path, query } = this.page;
    const folder = this.folder();
    if (folder && folder.href() !== href(path)) void navigate(folder.href(query), { replace: true });
  }
}
