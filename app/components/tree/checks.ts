import ko, { type Subscribable } from 'knockout';
import type { TreeNodeData } from './node-state';
import type { Outline } from './outline';
import type { TreeItem } from './tree-item';

export type Tick = boolean | 'mixed';

/** The checkboxes. The app's array holds the ticked leaves, and a branch shows what its leaves have. */
export class Checks {
  private readonly ticked = ko.pureComputed(
    () => new Set((this.checked() ?? []).map((node) => this.outline.states.of(node))),
  );

  constructor(
    private readonly outline: Outline,
    private readonly checked: Subscribable<readonly TreeNodeData[]>,
  ) {}

  tickOf(item: TreeItem, ticked = this.ticked()): Tick {
    const children = ticked.size ? item.children() : [];
    if (!children.length) return ticked.has(item.state);
    const first = this.tickOf(children[0], ticked);
    const isUniform = first !== 'mixed' && children.every((child, at) => !at || this.tickOf(child, ticked) === first);
    return isUniform ? first : 'mixed';
  }

  toggle(item: TreeItem): void {
    this.set(item, this.tickOf(item) !== true);
  }

  /** A branch counts as a leaf until it has loaded. Then its tick goes to its own leaves. */
  handDown(item: TreeItem): void {
    if (this.ticked().has(item.state) && item.nodes().length) this.set(item, true);
  }

  private set(item: TreeItem, isTicked: boolean): void {
    if (!ko.isWritableObservable(this.checked)) return;
    const items = item.descendants([item]);
    const states = new Set(items.map(({ state }) => state));
    const others = (this.checked() ?? []).filter((node) => !states.has(this.outline.states.of(node)));
    const leaves = isTicked ? items.filter((each) => !each.nodes().length) : [];
    this.checked([...others, ...new Set(leaves.map(({ node }) => node))]);
  }
}
