import ko from 'knockout';
import { t } from 'southpaw/i18n';
import { errorMessage } from 'southpaw/plugins/resource';
import type { NodeState, TreeNodeData } from './node-state';
import type Tree from './tree';
import type { TreeItem } from './tree-item';

/** Where nodes are to go. */
export interface Place {
  item: TreeItem;
  side: 'before' | 'into' | 'after';
}

export interface MoveParams<Node = TreeNodeData> {
  /** Edits the data, and may be async. `index` is the node's place among the children of `parent` afterwards. */
  move?(node: Node, parent: Node, index: number): unknown;
  /** Returns false to refuse a parent. A node is never offered itself, or a node below it. */
  canMove?(node: Node, parent: Node): unknown;
}

const parentAt = ({ item, side }: Place): TreeItem => (side === 'into' ? item : item.parent!);

/** Moves nodes, for both the keyboard and the pointer. */
export class Moves {
  /** The nodes that are cut, or being dragged. */
  readonly held = ko.observable(new Set<NodeState>());
  /** The node that did not move, and why. It shows until the next try, or Escape. */
  readonly failure = ko.observable<{ state: NodeState; reason: string } | undefined>();

  constructor(
    private readonly tree: Tree,
    private readonly params: MoveParams,
  ) {}

  /** Picks up the item, along with the rest of the selection if it is part of it. */
  hold(item: TreeItem): void {
    const { selection } = this.tree;
    this.failure(undefined);
    this.held(selection.has(item) ? selection.states() : new Set([item.state]));
  }

  release(): void {
    this.failure(undefined);
    this.held(new Set());
  }

  /** Leaves out the items that go along with a branch above them. */
  heldItems(): TreeItem[] {
    const held = this.held();
    return this.tree.outline.find(held).filter(({ parent }) => !parent!.trail().some(({ state }) => held.has(state)));
  }

  allows(items: TreeItem[], place: Place): boolean {
    const parent = parentAt(place);
    const inside = new Set(parent.trail().map(({ state }) => state));
    const canMove = ko.unwrap(this.params.canMove) ?? (() => true);
    const accepts = ({ node, state }: TreeItem): unknown => !inside.has(state) && canMove(node, parent.node);
    return !!ko.unwrap(this.params.move) && parent.isFolder() && !parent.isCyclic && items.every(accepts);
  }

  async drop(place: Place): Promise<void> {
    const { tree } = this;
    const items = this.heldItems();
    if (!items.length) return;
    if (!this.allows(items, place)) return void tree.status(t('It cannot go there.'));
    this.release();
    const revealed = tree.revealed();
    // The index counts the children, so they have to be known.
    if (place.side === 'into' && place.item.needsLoad()) await tree.load(place.item);
    if (place.side === 'into' && place.item.needsLoad()) return;

    const hasMoved = await this.moveAll(items, place);
    if (hasMoved) tree.status(t('Moved into {title}.', { title: parentAt(place).title() }));
    tree.outline.refresh();
    const [moved] = tree.outline.find([items[0].state]);
    if (!moved) return;
    tree.outline.openAbove([moved]);
    // Someone who has moved on during a slow move keeps their place.
    if (tree.revealed() === revealed && tree.isLeftAlone()) tree.focus(moved);
  }

  /** One at a time, up to the first failure. */
  private async moveAll(items: TreeItem[], place: Place): Promise<boolean> {
    const { outline } = this.tree;
    const parent = parentAt(place);
    // What the parent's children are after each move. The app's own data may lag behind.
    const order = (outline.rowOf(parent) ?? parent).children().map(({ state }) => state);
    const moving = new Set(items.map(({ state }) => state));
    const gap = place.side === 'into' ? order.length : order.indexOf(place.item.state) + Number(place.side === 'after');
    const next = order.slice(gap).find((state) => !moving.has(state));

    for (const item of items) {
      const from = order.indexOf(item.state);
      if (from >= 0) order.splice(from, 1);
      const index = next ? order.indexOf(next) : order.length;
      order.splice(index, 0, item.state);
      if (index === from) continue;
      try {
        const latestParent = parent.parent ? (outline.rowOf(parent) ?? parent) : outline.root();
        await ko.unwrap(this.params.move)!((outline.rowOf(item) ?? item).node, latestParent.node, index);
      } catch (error) {
        this.failure({ state: item.state, reason: errorMessage(error) });
        return false;
      }
    }
    return true;
  }
}
