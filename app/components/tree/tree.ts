import ko, { type Subscribable } from 'knockout';
import { t } from 'southpaw/i18n';
import 'southpaw/plugins/virtual';
import { publish } from 'southpaw/pubsub';
import { Checks } from './checks';
import { Dragging } from './dragging';
import { Keyboard } from './keyboard';
import { type MoveParams, Moves } from './moves';
import type { TreeNodeData } from './node-state';
import { Outline } from './outline';
import { type Selected, Selection } from './selection';
import type { TreeItem } from './tree-item';

export type { TreeNodeData };

declare module 'southpaw/pubsub' {
  interface Topics {
    [topic: `tree.${string}`]: [node: TreeNodeData];
  }
}

/** An observable of this type or a narrower one. */
type Readable<Value> = { peek(): Value };

export interface TreeParams<Node extends TreeNodeData = TreeNodeData> extends MoveParams<NoInfer<Node>> {
  /** The root, whose title labels the tree. */
  data: Root<Node> | Readable<Root<Node> | undefined> | Subscribable<Root<Node>>;
  /** Where the selected node is published. The default is `tree.selected`. */
  topic?: `tree.${string}`;
  /** The selected node, or with `multiple` an array of them. The tree writes to it if it can. */
  selected?: Readable<Selected> | Subscribable<TreeNodeData | undefined>;
  multiple?: boolean;
  /** The ticked leaves. With it, rows have checkboxes. */
  checked?: Readable<readonly TreeNodeData[]>;
  /** Only the nodes whose title holds this text show, and those above them. */
  filter?: string | Readable<string | undefined>;
  /** Edits the data, and may be async. If it throws or rejects, the editor stays open and says why. */
  rename?(node: NoInfer<Node>, title: string): unknown;
}

type Root<Node> = Omit<TreeNodeData, 'nodes'> & {
  nodes?: readonly Node[] | Readable<readonly Node[]> | Subscribable<readonly Node[]>;
};

/** What a row may hold that takes clicks for itself. */
const CONTROLS = 'a:not(.tree-row), button, input, label, select, textarea, [contenteditable], click-to-edit';

export default class Tree<Node extends TreeNodeData = TreeNodeData> {
  readonly t = t;
  readonly outline: Outline;
  readonly selection: Selection;
  readonly checks: Checks | undefined;
  readonly moves: Moves | undefined;
  readonly dragging: Dragging | undefined;
  readonly renameNode: () => TreeParams['rename'];
  /** For screen readers. */
  readonly status = ko.observable('');
  /** The row that is scrolled into view. */
  readonly revealed = ko.observable<TreeItem | undefined>();
  /** The row that is to take the focus, as soon as it is in the page. */
  readonly toFocus = ko.observable<TreeItem | undefined>();
  private readonly lastFocused = ko.observable<TreeItem | undefined>();
  private readonly keyboard = new Keyboard(this);
  private list: Element | undefined;
  /** The row that the last click chose, and so perhaps opened or shut. */
  private chosen: { item: TreeItem; wasOpen: boolean } | undefined;

  /** The one row that Tab reaches: the last one focused, else the selected one, else the first. */
  readonly tabStop = ko.pureComputed((): TreeItem | undefined => {
    const rows = this.outline.rows();
    const last = this.lastFocused();
    if (!last) return this.selection.firstRow() ?? rows[0];
    // If it is hidden, the shut branch that holds it stands in. If it has gone, the row that took its place does.
    const above = last.trail().map((item) => this.outline.rowOf(item));
    return above[0] ?? above.find((row) => row?.isBranch && !row.isOpen) ?? rows[last.index] ?? rows.at(-1);
  });

  /** The listeners of the element around the rows. Each returns true to leave the event to the browser. */
  private readonly events: Record<string, (tree: unknown, event: never) => boolean> = {
    // The second click of a double click belongs to the first one's row, which may have moved since.
    click: onRow((item, event: MouseEvent) =>
      event.detail === 2 && this.renameNode() && this.chosen ? false : this.onClick(item, event),
    ),
    dblclick: onRow((item, { target, shiftKey, ctrlKey, metaKey }: MouseEvent) => {
      const isOnToggle = item.isBranch && (target as Element).closest('.tree-toggle');
      if (this.renameNode() && !isOnToggle && !shiftKey && !ctrlKey && !metaKey) this.onDoubleClick(item);
    }),
    keydown: onRow((item, event: KeyboardEvent) => {
      const isTaken = (event.target as Element).matches('.tree-row') && this.keyboard.handle(item, event);
      // Or it would also close a dialog around the tree.
      if (isTaken && event.key === 'Escape') event.stopPropagation();
      return !isTaken;
    }),
    focusin: (_, { target }: FocusEvent) => {
      this.lastFocused(itemAt(target) ?? this.lastFocused());
      return true;
    },
  };

  constructor(params: TreeParams<Node>) {
    const { data, filter, multiple, checked, topic = 'tree.selected' } = params;
    const selected = (params.selected ?? ko.observable()) as Subscribable<Selected>;
    if (!ko.isObservable(selected) || (checked && !ko.isObservable(checked))) {
      throw new TypeError('The tree’s "selected" and "checked" must be observables. Pass them uncalled.');
    }
    this.outline = new Outline(
      () => ko.unwrap(data) as TreeNodeData,
      () => ko.unwrap(filter) as string,
    );
    this.selection = new Selection(this.outline, selected, !!ko.unwrap(multiple), (node) => publish(topic, node));
    this.checks = checked ? new Checks(this.outline, checked as Subscribable<readonly TreeNodeData[]>) : undefined;
    // A param such as `canEdit() ? rename : undefined` arrives as a computed.
    this.renameNode = () => ko.unwrap(params.rename) as TreeParams['rename'];
    this.moves = params.move ? new Moves(this, params) : undefined;
    const dragging = (this.dragging = this.moves && new Dragging(this, this.moves));
    if (dragging) {
      this.events.pointerdown = onRow((item, event: PointerEvent) => dragging.watch(item, event));
      // A listener that comes after the touch has begun is too late to keep it from scrolling.
      this.events.touchmove = () => !dragging.drag();
    }
    ko.lifetime().own(ko.computed(() => this.revealSelection()));
    ko.lifetime().own(this.outline.search.subscribe(() => queueMicrotask(() => this.revealResults())));
  }

  listenersFor(list: Element): object {
    this.list = list;
    return this.events;
  }

  nodeOf(item: TreeItem): Node {
    return item.node as Node;
  }

  focus(item: TreeItem): void {
    ko.batch(() => {
      this.lastFocused(item);
      this.revealed(item);
    });
    this.toFocus(item);
  }

  /** Whether the focus is in the tree or nowhere, so that moving it disturbs nobody. */
  isLeftAlone(): boolean {
    const { activeElement, body } = document;
    return activeElement === body || (!!this.list?.contains(activeElement) && activeElement!.matches('.tree-row'));
  }

  /** For a row or an editor that leaves the page with the focus. By the next microtask, a node that has moved has its new row. */
  recoverFocus(): void {
    queueMicrotask(() => {
      if (document.activeElement === document.body) this.toFocus(this.tabStop());
    });
  }

  async load(item: TreeItem): Promise<void> {
    await this.outline.load(item);
    this.checks?.handDown(this.outline.rowOf(item) ?? item);
  }

  startRename(item: TreeItem): void {
    this.focus(item);
    if (!this.outline.editing().some(({ key }) => key === item.key)) this.outline.editing.push(item);
  }

  async rename(item: TreeItem, title: string): Promise<void> {
    if (title === item.title()) return;
    await this.renameNode()!(item.node, title);
    this.outline.refresh();
  }

  private onClick(item: TreeItem, { target, shiftKey, ctrlKey, metaKey }: MouseEvent): boolean {
    const { outline, selection } = this;
    this.chosen = undefined;
    this.focus(item);
    if (item.isBranch && (target as Element).closest('.tree-toggle')) outline.setOpen(item, !item.isOpen);
    else if (selection.isMultiple && shiftKey) selection.extendTo(item, ctrlKey || metaKey);
    else if (selection.isMultiple && (ctrlKey || metaKey)) selection.toggle(item);
    else {
      this.chosen = { item, wasOpen: item.isOpen };
      // Going to a branch's own page should not hide what is under it.
      const open = !!(target as Element).closest('.tree-row[href]') || !item.isOpen;
      selection.only(item);
      if (item.isBranch && open !== item.isOpen) outline.setOpen(item, open);
      return true;
    }
    return false;
  }

  private onDoubleClick(target: TreeItem): void {
    const { outline, chosen } = this;
    const item = outline.rowOf(chosen?.item ?? target);
    if (!item) return;
    if (chosen && item.isOpen !== chosen.wasOpen) outline.setOpen(item, chosen.wasOpen);
    this.startRename(item);
  }

  /** A new filter starts at its first match, and clearing it goes back to the user's row. The page does not jump. */
  private revealResults(): void {
    const box = this.list?.getBoundingClientRect();
    if (!box || box.bottom <= 0 || box.top >= innerHeight) return;
    this.revealed(this.outline.search() ? this.outline.rows()[0] : this.tabStop());
  }

  /** Runs again with each change of the data, until what code has selected is there. */
  private revealSelection(): void {
    const states = this.selection.unrevealed();
    const items = states.length ? this.outline.find(states) : [];
    if (!items.length) return;
    ko.ignoreDependencies(() => {
      this.selection.unrevealed([]);
      this.selection.anchor = items[0];
      this.outline.openAbove(items);
      this.revealed(this.outline.rowOf(items[0]));
    });
  }
}

function itemAt(target: EventTarget | null): TreeItem | undefined {
  const row = (target as Element).closest('tree-node');
  return row ? ko.dataFor(row) : undefined;
}

/** A listener that gets the row's item. It hears nothing from a control in the row, such as the title's editor. */
function onRow<Kind extends Event>(listener: (item: TreeItem, event: Kind) => boolean | void) {
  return (_tree: unknown, event: Kind): boolean => {
    const item = itemAt(event.target);
    const control = (event.target as Element).closest(CONTROLS);
    return !item || !!control?.closest('tree-node') || listener(item, event) !== false;
  };
}
