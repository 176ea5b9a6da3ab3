import ko, { type MaybeSubscribable } from 'knockout';
import type { Resource } from 'southpaw/plugins/resource';

export interface TreeNodeData {
  /** Unique in the tree. A node's state follows it through any change of the data. Without it, it follows the object. */
  id?: unknown;
  title: MaybeSubscribable<string>;
  /** Followed when the node is chosen. */
  url?: MaybeSubscribable<string | undefined>;
  /** True unless the node has `load`. An observable is followed, and a writable one is kept in step. */
  expanded?: MaybeSubscribable<boolean>;
  nodes?: MaybeSubscribable<readonly TreeNodeData[]>;
  /** Fetches the children when the node is first opened. The signal aborts when the tree is removed. */
  load?: (signal: AbortSignal) => Promise<readonly TreeNodeData[]>;
}

type Nodes = readonly TreeNodeData[];

const none: Nodes = [];

const expandedOf = (node: TreeNodeData): boolean =>
  node.expanded === undefined ? !node.load : !!ko.unwrap(node.expanded);

/** What a tree remembers of a node. It outlives the node's object and its row. */
export class NodeState {
  /** The index of the last row that showed the node. */
  index = -1;
  /** The object that the last row showed, and its parent's state. */
  node?: TreeNodeData;
  parent?: NodeState;
  request?: Resource<Nodes | undefined>;
  /** Why the last load failed. */
  failure?: string;
  /** What the user chose. It holds until the node's `expanded` says something new. */
  private choice?: { open: boolean; said: boolean; expanded: TreeNodeData['expanded'] };
  /** The children that `load` gave, the `nodes` that they replaced, and the `nodes` that has taken over since. */
  private loaded?: { nodes: Nodes; replaced: unknown; followed?: unknown };

  isOpen(node: TreeNodeData): boolean {
    const { choice } = this;
    if (choice && ko.isWritableObservable(node.expanded)) {
      // A refetched node comes with a new observable.
      const previous = choice.expanded;
      choice.expanded = node.expanded;
      if (previous !== node.expanded && ko.isObservable(previous)) node.expanded(previous.peek());
      return expandedOf(node);
    }
    const said = expandedOf(node);
    if (said !== choice?.said) this.choice = undefined;
    return this.choice?.open ?? said;
  }

  setOpen(node: TreeNodeData, open: boolean): void {
    this.choice = { open, said: expandedOf(node), expanded: node.expanded };
    if (ko.isWritableObservable(node.expanded)) node.expanded(open);
  }

  needsLoad(node: TreeNodeData): boolean {
    return !!node.load && !this.loaded;
  }

  setLoaded(node: TreeNodeData, nodes: Nodes): void {
    this.loaded = { nodes, replaced: Array.isArray(node.nodes) && node.nodes };
    if (ko.isWritableObservable(node.nodes) && nodes.length) node.nodes(nodes.slice());
  }

  /** The node's children. Those that were loaded stand in until its own `nodes` holds something new. */
  nodesOf({ nodes }: TreeNodeData): Nodes {
    const own = ko.unwrap(nodes) ?? none;
    const { loaded } = this;
    if (!loaded) return own;
    const wasFollowed = Array.isArray(nodes) ? Array.isArray(loaded.followed) : !!nodes && nodes === loaded.followed;
    if (wasFollowed || (own.length && nodes !== loaded.replaced))
      Object.assign(loaded, { nodes: own, followed: nodes });
    return loaded.nodes;
  }
}

/** The states of one tree's nodes, by `id` or else by object. */
export class NodeStates {
  /** The root is no row, so its `id` may be that of any node. */
  readonly root = new NodeState();
  private readonly byId = new Map<unknown, NodeState>();
  private readonly byObject = new WeakMap<TreeNodeData, NodeState>();
  private hasClashes = false;

  of(node: TreeNodeData): NodeState {
    const id = ko.unwrap(node.id) ?? undefined;
    if (id === undefined || (this.hasClashes && this.byObject.has(node))) return this.ofObject(node);
    let state = this.byId.get(id);
    if (!state) this.byId.set(id, (state = new NodeState()));
    return state;
  }

  /** Gives a state of its own to a node whose `id` another node has too. */
  separate(node: TreeNodeData): NodeState {
    this.hasClashes = true;
    return this.ofObject(node);
  }

  private ofObject(node: TreeNodeData): NodeState {
    let state = this.byObject.get(node);
    if (!state) this.byObject.set(node, (state = new NodeState()));
    return state;
  }
}
