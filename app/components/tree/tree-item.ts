import ko from 'knockout';
import { fold } from '../../shared/search';
import type { NodeState, NodeStates, TreeNodeData } from './node-state';

export type { TreeNodeData };

const none: readonly never[] = [];

/** A node at its place in the tree. It holds no observables, so that 100,000 of them are cheap. */
export class TreeItem {
  state: NodeState;
  /** The root's is 0. */
  readonly level: number;
  /** Set if the node is its own ancestor, in which case it has no children. */
  readonly isCyclic: boolean;

  // `Outline` sets these each time that it lists the item as a row.
  key: object = this;
  index = -1;
  position = 0;
  setSize = 0;
  isBranch = false;
  isOpen = false;

  private cached: readonly TreeItem[] = none;
  private folded?: { title: string; text: string };

  constructor(
    readonly node: TreeNodeData,
    private readonly states: NodeStates,
    readonly parent?: TreeItem,
  ) {
    this.state = parent ? states.of(node) : states.root;
    this.level = parent ? parent.level + 1 : 0;
    this.isCyclic = this.isFolder() && !!parent?.trail().some((item) => item.node === node);
  }

  title(): string {
    return String(ko.unwrap(this.node.title) ?? '');
  }

  /** `search` has been folded. */
  matches(search: string): boolean {
    const title = this.title();
    if (this.folded?.title !== title) this.folded = { title, text: fold(title) };
    return this.folded.text.includes(search);
  }

  /** Whether it can hold children, even if it has none now. */
  isFolder(): boolean {
    return !!(this.node.nodes || this.node.load);
  }

  needsLoad(): boolean {
    return !this.isCyclic && this.state.needsLoad(this.node);
  }

  nodes(): readonly TreeNodeData[] {
    return this.isFolder() && !this.isCyclic ? this.state.nodesOf(this.node) : none;
  }

  /** The same items, for as long as the nodes are the same. */
  children(): readonly TreeItem[] {
    const { cached } = this;
    const nodes = this.nodes();
    if (nodes.length === cached.length && cached.every((item, index) => item.node === nodes[index])) return cached;
    this.cached = nodes.map((node) => new TreeItem(node, this.states, this));
    return this.cached;
  }

  /** Adds all the items below this one to `items`, from top to bottom, open or not. Nothing is loaded. */
  descendants(items: TreeItem[] = []): TreeItem[] {
    for (const child of this.children()) {
      items.push(child);
      child.descendants(items);
    }
    return items;
  }

  /** This item and those above it, up to the root. */
  trail(): TreeItem[] {
    const trail: TreeItem[] = [this];
    for (let item = this.parent; item; item = item.parent) trail.push(item);
    return trail;
  }
}
