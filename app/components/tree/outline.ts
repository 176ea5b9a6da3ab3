import ko from 'knockout';
import { resource } from 'southpaw/plugins/resource';
import { fold } from '../../shared/search';
import { type NodeState, NodeStates, type TreeNodeData } from './node-state';
import { TreeItem } from './tree-item';

/** The nodes that a filter leaves, and those among them that have a match below. */
interface Found {
  shown: Set<TreeNodeData>;
  ancestors: Set<TreeNodeData>;
}

/** Turns the data into the flat list of rows that show, given what is open, loaded and filtered out. */
export class Outline {
  readonly states = new NodeStates();
  /** The rows whose title is being edited. No filter hides them. */
  readonly editing = ko.observableArray<TreeItem>();
  private readonly lifetime = ko.lifetime();
  // The states are not observable. These two notify in their stead.
  private readonly dataChanged = ko.observable().extend({ notify: 'always' });
  private readonly stateChanged = ko.observable().extend({ notify: 'always' });

  readonly root = ko.pureComputed((): TreeItem => {
    this.dataChanged();
    return new TreeItem(this.data() ?? { title: '' }, this.states);
  });

  private readonly searchText = ko.pureComputed((): string => fold((this.filter() ?? '').trim()));

  /** The filter, and what the user has opened or shut under it, which is forgotten with it. */
  readonly search = ko.pureComputed(() => {
    const text = this.searchText();
    return text ? { text, open: new Map<NodeState, boolean>() } : undefined;
  });

  // One computed does it all. With two, rows would leave the page while one had the new data and one the old.
  readonly rows = ko.pureComputed((): TreeItem[] => {
    this.stateChanged();
    const search = this.search();
    const found = search && this.findMatches(search.text);
    const rows: TreeItem[] = [];
    let nodes: Set<TreeNodeData> | undefined;
    const isInData = (node: TreeNodeData): boolean =>
      (nodes ??= new Set(
        this.root()
          .descendants()
          .map((item) => item.node),
      )).has(node);
    const addChildren = (parent: TreeItem): void => {
      // A match with no match below it can be opened, to show all that it holds.
      const isFiltered = found && (!parent.parent || found.ancestors.has(parent.node));
      const items = isFiltered ? parent.children().filter(({ node }) => found.shown.has(node)) : parent.children();
      for (let position = 0; position < items.length; position++) {
        const item = items[position];
        this.append(item, rows, isInData);
        item.position = position + 1;
        item.setSize = items.length;
        item.isBranch = item.isFolder() && (item.nodes().length > 0 || item.needsLoad());
        if (!item.isBranch) item.isOpen = false;
        else if (found) item.isOpen = search.open.get(item.state) ?? found.ancestors.has(item.node);
        else item.isOpen = item.state.isOpen(item.node);
        if (item.isOpen) addChildren(item);
      }
    };
    addChildren(this.root());
    return rows;
  });

  constructor(
    private readonly data: () => TreeNodeData | undefined,
    private readonly filter: () => string | undefined,
  ) {}

  /** The row that shows the item's node now, whatever has happened to the data since. */
  rowOf(item: TreeItem | undefined): TreeItem | undefined {
    return item && (this.rows()[item.index] === item ? item : this.rowOfState(item.state));
  }

  rowOfState(state: NodeState): TreeItem | undefined {
    return rowWith(state, this.rows());
  }

  /** The items that have these states, from top to bottom, also in shut branches. */
  find(states: Iterable<NodeState>): TreeItem[] {
    const wanted = new Set(states);
    const rows = [...wanted].flatMap((state) => this.rowOfState(state) ?? []);
    if (rows.length === wanted.size) return rows.sort((a, b) => a.index - b.index);
    const items = this.root().descendants();
    return items.filter(({ state }) => wanted.delete(state));
  }

  setOpen({ node, state }: TreeItem, open: boolean): void {
    const search = this.search();
    if (open) state.failure = undefined;
    ko.batch(() => {
      if (search) search.open.set(state, open);
      else state.setOpen(node, open);
      this.stateChanged.valueHasMutated();
    });
  }

  /** Opens the branches above the items. They stay open when a filter is cleared. */
  openAbove(items: TreeItem[]): void {
    const branches = new Set(items.flatMap((item) => item.trail().slice(1, -1)));
    ko.batch(() => {
      for (const { node, state } of branches) {
        if (!state.isOpen(node)) state.setOpen(node, true);
        this.search()?.open.set(state, true);
      }
      this.stateChanged.valueHasMutated();
    });
  }

  /** Reads the data again, as the app may have edited plain objects and arrays. */
  refresh(): void {
    this.dataChanged.valueHasMutated();
  }

  /** Resolves once the item has its children, or has failed. A failure shuts it, so that opening it is the retry. */
  async load(item: TreeItem): Promise<void> {
    const { state } = item;
    if (!item.needsLoad()) return;
    state.request ??= this.lifetime.run(() => resource((signal) => fetchNodes(item.node, signal)));
    const { request } = state;
    await ko.when(() => !request.loading());
    if (state.request !== request || this.lifetime.signal.aborted) return;

    const nodes = request();
    const latest = this.rowOf(item) ?? item;
    state.request = undefined;
    state.failure = request.error();
    if (!nodes) return this.setOpen(latest, false);
    ko.batch(() => {
      state.setLoaded(latest.node, nodes);
      this.refresh();
    });
  }

  private findMatches(text: string): Found {
    const edited = this.editing().map((item) => item.state);
    const found: Found = { shown: new Set(), ancestors: new Set() };
    for (const item of this.root().descendants().reverse()) {
      if (!item.matches(text) && !found.ancestors.has(item.node) && !edited.includes(item.state)) continue;
      found.shown.add(item.node);
      found.ancestors.add(item.parent!.node);
    }
    return found;
  }

  /** Adds a row, with a key that no other row has. */
  private append(item: TreeItem, rows: TreeItem[], isInData: (node: TreeNodeData) => boolean): void {
    const { node, parent } = item.state;
    let twin = rowWith(item.state, rows);
    // An id under a new parent has moved, unless its old node is still there, as in a shut branch.
    if (node && node !== item.node && (twin || (parent !== item.parent!.state && isInData(node)))) {
      item.state = this.states.separate(item.node);
      twin = rowWith(item.state, rows);
    }
    item.index = rows.push(item) - 1;
    // One object may stand in two places.
    item.key = twin ? item : item.state;
    if (twin) return;
    item.state.index = item.index;
    item.state.node = item.node;
    item.state.parent = item.parent!.state;
  }
}

function rowWith(state: NodeState, rows: TreeItem[]): TreeItem | undefined {
  const { index } = state;
  return index >= 0 && index < rows.length && rows[index].state === state ? rows[index] : undefined;
}

async function fetchNodes(node: TreeNodeData, signal: AbortSignal): Promise<readonly TreeNodeData[]> {
  // A node loads once, whatever observables its `load` reads.
  const nodes = await ko.ignoreDependencies(() => node.load!(signal));
  if (!Array.isArray(nodes)) throw new TypeError('load() must resolve to an array of nodes');
  return nodes;
}
