import ko from 'knockout';
import { publish } from 'southpaw/pubsub';
import type { PageParams } from 'southpaw/router';
import { openDialog } from '../../../../components/modal-dialog/open-dialog';
import { drive } from './drive';
import type { Entry } from './entry';

export default class Files {
  readonly drive = drive;
  readonly folder: Entry | undefined;
  readonly title: string;
  readonly search = ko.observable('');
  readonly trailFocused = ko.observable(false);

  /** A search looks in the folders below as well. */
  readonly entries = ko.pureComputed(
    () => (this.search().trim() ? this.folder?.descendants() : this.folder?.children()) ?? [],
  );

  constructor({ params }: PageParams) {
    this.folder = drive.folderAt((params['path'] ?? '').split('/'));
    this.title = this.folder?.parent ? this.folder.name() : 'Files';
  }

  async add(folder: Entry, kind: 'file' | 'folder'): Promise<void> {
    const name = await openDialog<string>({ title: `New ${kind}`, component: 'new-entry', params: { folder } });
    if (name === undefined) return;
    folder.add(name, kind === 'file' ? 0 : undefined);
    this.search('');
    publish('toast', `Added “${name}”.`, 'success');
  }

  remove(entry: Entry): void {
    entry.parent?.children.remove(entry);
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
}
