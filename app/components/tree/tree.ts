import ko, { type MaybeSubscribable, type Subscribable } from 'knockout';
import { publish } from 'southpaw/pubsub';
import { TreeItem, type TreeNodeData } from './tree-item';
import { TypeAhead } from './type-ahead';

export type { TreeNodeData };

declare module 'southpaw/pubsub' {
  interface Topics {
    [topic: `tree.${string}`]: [node: TreeNodeData];
  }
}

export interface TreeParams {
  /** The root, whose title labels the tree. */
  data: MaybeSubscribable<TreeNodeData>;
  /** Where the selected node is published. The default is `tree.selected`. */
  topic?: `tree.${string}`;
  /** The selected node. The tree writes to it if it can. */
  selected?: Subscribable<TreeNodeData | undefined>;
}

export default class Tree {
  readonly root = ko.pureComputed((): TreeItem => new TreeItem(ko.unwrap(this.params.data)));
  readonly selected: Subscribable<TreeNodeData | undefined>;
  readonly signal = ko.lifetime().signal;
  readonly lastFocused = ko.observable<TreeItem | undefined>();
  private readonly rows = ko.pureComputed(() => this.root().collectRows());
  private readonly typeAhead = new TypeAhead();

  /** The one row that Tab reaches: the last one focused, else the selected one, else the first. */
  readonly tabStop = ko.pureComputed((): TreeItem | undefined => {
    const rows = this.rows();
    return (
      rows.find((row) => row === this.lastFocused()) ?? rows.find((row) => row.data === this.selected()) ?? rows[0]
    );
  });

  constructor(private readonly params: TreeParams) {
    const announce = (node: TreeNodeData | undefined) => node && publish(params.topic ?? 'tree.selected', node);
    this.selected = params.selected ?? ko.observable<TreeNodeData | undefined>();
    ko.lifetime().own(this.selected.subscribe(announce));
    announce(this.selected());
  }

  select(item: TreeItem): void {
    if (ko.isWritableObservable(this.selected)) this.selected(item.data);
  }

  /** Returns true to leave the key to the browser. */
  onKey(item: TreeItem, event: KeyboardEvent): boolean {
    if (event.altKey || event.ctrlKey || event.metaKey) return true;
    const rows = this.rows();
    const index = rows.indexOf(item);
    const focus = (row: TreeItem | undefined) => row?.focused(true);
    const isRtl = getComputedStyle(event.target as Element).direction === 'rtl';
    const [outward, inward] = isRtl ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];

    if (event.key === 'ArrowDown') focus(rows[index + 1]);
    else if (event.key === 'ArrowUp') focus(rows[index - 1]);
    else if (event.key === 'Home') focus(rows[0]);
    else if (event.key === 'End') focus(rows.at(-1));
    else if (event.key === inward && item.isOpen()) focus(item.children()[0]);
    else if (event.key === inward && item.isBranch()) item.expanded(true);
    else if (event.key === outward && item.isOpen()) item.expanded(false);
    else if (event.key === outward) focus(item.parent);
    else if (this.typeAhead.takes(event)) focus(this.typeAhead.find(rows, index));
    else if (event.key === 'Enter' || event.key === ' ') (event.currentTarget as HTMLElement).click();
    else return true;
    return false;
  }
}
