import ko, { type MaybeSubscribable, type Observable, type PureComputed } from 'knockout';
import { t } from 'southpaw/i18n';
import { safeUrl } from './safe-url';

export interface TreeNodeData {
  title: MaybeSubscribable<string>;
  /** Followed when the node is chosen. */
  url?: MaybeSubscribable<string | undefined>;
  /** True unless the node has `load`. A writable observable is kept in step. */
  expanded?: MaybeSubscribable<boolean>;
  nodes?: MaybeSubscribable<readonly TreeNodeData[]>;
  /** Fetches the children when the node is first opened. The signal aborts when the tree is removed. */
  load?: (signal: AbortSignal) => Promise<readonly TreeNodeData[]>;
}

/** A node's place and state in one tree. Its children are wrapped only when they are first shown. */
export class TreeItem {
  readonly expanded: Observable<boolean>;
  readonly focused = ko.observable(false);
  readonly loading = ko.observable(false);
  /** Set if the node is its own ancestor, in which case it stays shut. */
  readonly isCyclic: boolean;
  /** Why the last load failed. */
  private readonly failure = ko.observable<string | undefined>();
  private readonly loaded = ko.observable<readonly TreeNodeData[] | undefined>();
  private wrapped = new Map<TreeNodeData, TreeItem>();

  readonly children: PureComputed<TreeItem[]> = ko.pureComputed(() => {
    // Nodes that were here before keep their item, and so their state and their elements.
    const before = this.wrapped;
    const items = this.nodes().map((data) => {
      const item = before.get(data) ?? new TreeItem(data, this);
      before.delete(data);
      return item;
    });
    this.wrapped = new Map(items.map((item) => [item.data, item]));
    return items;
  });

  constructor(
    readonly data: TreeNodeData,
    readonly parent?: TreeItem,
  ) {
    const { expanded = !data.load } = data;
    this.expanded = ko.isWritableObservable(expanded)
      ? (expanded as Observable<boolean>)
      : ko.observable(ko.ignoreDependencies(() => ko.unwrap(expanded)));
    this.isCyclic = parent?.descendsFrom(data) ?? false;
  }

  title(): string {
    return String(ko.unwrap(this.data.title) ?? '');
  }

  url(): string | undefined {
    return safeUrl(ko.unwrap(this.data.url));
  }

  error(): string {
    if (this.isCyclic) return t('Cyclic data: this node contains itself.');
    const reason = this.failure();
    return reason === undefined ? '' : t('Did not load: {reason}', { reason });
  }

  isBranch(): boolean {
    return !this.isCyclic && (this.needsLoad() || this.nodes().length > 0);
  }

  isOpen(): boolean {
    return this.isBranch() && this.expanded();
  }

  /** Adds the items that show below this one to `rows`, from top to bottom. */
  collectRows(rows: TreeItem[] = []): TreeItem[] {
    for (const child of this.children()) {
      rows.push(child);
      if (child.isOpen()) child.collectRows(rows);
    }
    return rows;
  }

  /** A failure shuts the node, so that opening it again is the retry. */
  async load(signal: AbortSignal): Promise<void> {
    if (!this.needsLoad() || this.loading()) return;
    this.failure(undefined);
    this.loading(true);
    try {
      const nodes = await this.data.load?.(signal);
      if (!Array.isArray(nodes)) throw new TypeError('load() must resolve to an array of nodes');
      this.loaded(nodes);
    } catch (error) {
      this.expanded(false);
      this.failure(error instanceof Error ? error.message : String(error));
    } finally {
      this.loading(false);
    }
  }

  private needsLoad(): boolean {
    return !!this.data.load && !this.loaded();
  }

  private nodes(): readonly TreeNodeData[] {
    return this.loaded() ?? ko.unwrap(this.data.nodes) ?? [];
  }

  private descendsFrom(data: TreeNodeData): boolean {
    return this.data === data || !!this.parent?.descendsFrom(data);
  }
}
