import ko, { type Subscribable } from 'knockout';
import type { NodeState, TreeNodeData } from './node-state';
import type { Outline } from './outline';
import type { TreeItem } from './tree-item';

export type Selected = TreeNodeData | readonly TreeNodeData[] | null | undefined;

/** The selected nodes, which the app's observable holds. Construct it within a component. */
export class Selection {
  readonly nodes = ko.pureComputed((): TreeNodeData[] => [this.selected() ?? []].flat());
  readonly states = ko.pureComputed(() => new Set(this.nodes().map((node) => this.outline.states.of(node))));
  /** What code has selected and the tree has yet to show. It may not be in the data yet. */
  readonly unrevealed = ko.observable<NodeState[]>([]);
  /** Where a range starts. */
  anchor: TreeItem | undefined;
  private isUsersChange = false;

  constructor(
    private readonly outline: Outline,
    private readonly selected: Subscribable<Selected>,
    readonly isMultiple: boolean,
    announce: (node: TreeNodeData) => void,
  ) {
    let before = { states: new Set<NodeState>(), value: undefined as Selected };
    const onChange = (value: Selected): void => {
      const added = [value ?? []].flat().filter((node) => !before.states.has(outline.states.of(node)));
      const isSetAgain = !isMultiple && value === before.value && ko.isWritableObservable(selected);
      const toReveal = this.isUsersChange ? [] : isSetAgain ? this.nodes() : added;
      this.isUsersChange = false;
      before = { states: this.states(), value };
      this.unrevealed(toReveal.map((node) => outline.states.of(node)));
      const latest = isMultiple ? added.at(-1) : (value as TreeNodeData | undefined);
      if (latest) announce(latest);
    };
    ko.lifetime().own(selected.subscribe(onChange));
    onChange(selected());
  }

  has(item: TreeItem): boolean {
    return this.states().has(item.state);
  }

  only(item: TreeItem): void {
    this.anchor = item;
    this.write([item.node]);
  }

  toggle(item: TreeItem): void {
    this.anchor = item;
    const others = this.nodesBesides([item]);
    this.write(this.has(item) ? others : [...others, item.node]);
  }

  /** Selects the rows from the anchor to this one, alone or beside what was selected. */
  extendTo(item: TreeItem, keepsOthers: boolean): void {
    this.anchor = this.outline.rowOf(this.anchor) ?? this.firstRow() ?? item;
    const [from, to] = [this.anchor.index, item.index].sort((a, b) => a - b);
    const range = this.outline.rows().slice(from, to + 1);
    this.write([...(keepsOthers ? this.nodesBesides(range) : []), ...range.map((row) => row.node)]);
  }

  all(): void {
    this.write(this.outline.rows().map((row) => row.node));
  }

  firstRow(): TreeItem | undefined {
    const state = [...this.states()].find((each) => this.outline.rowOfState(each));
    return state && this.outline.rowOfState(state);
  }

  private nodesBesides(items: TreeItem[]): TreeNodeData[] {
    const states = new Set(items.map((item) => item.state));
    return this.nodes().filter((node) => !states.has(this.outline.states.of(node)));
  }

  private write(nodes: TreeNodeData[]): void {
    if (!ko.isWritableObservable(this.selected)) return;
    this.isUsersChange = true;
    this.selected(this.isMultiple ? nodes : nodes[0]);
  }
}
