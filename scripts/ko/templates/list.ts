import { Effect, type Labelled } from '../binding/effect';
import { addCleanup, cleanNode, removeNode } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { activeElementNear, isComment } from '../dom/node-types';
import { contentStart, insertAll, parentFor } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { longestRise } from '../reactive/matching';
import { mutationInProgress } from '../reactive/observable-array';
import type { Row } from './row';
import { matchByKey, matchByScript, type Edit } from './row-matching';
import { currentRange } from './template';
import type { RowHook, RowHooks } from './types';

/** How a list makes its rows. */
export interface RowRenderer extends Labelled {
  /** Makes a row's nodes. */
  create(row: Row): Node[];
  /** Called once they are in the document. */
  activate(row: Row): void;
  /** Set if `create` reads no observable, which spares each row an effect. */
  readonly isStatic?: boolean;
}

/** The key of a row that has been removed, but whose nodes `beforeRemove` has yet to take out. */
const LEAVING = {};

const lists = new NodeField<List>();

export function listIn(container: Node): List {
  return lists.get(container) ?? lists.set(container, new List(container));
}

/** Forgets the rows of a container whose content is being replaced by other means. */
export function forgetList(container: Node): void {
  lists.get(container)?.reset();
}

/** Keeps the content of a container in step with an array. */
export class List {
  private rows: Row[] = [];
  private hasRendered = false;
  private hasLeavingRows = false;
  private updating = false;
  /** An update that was asked for during another. */
  private queued: (() => void) | undefined;

  constructor(private readonly container: Node) {
    addCleanup(container, this);
  }

  dispose(): void {
    for (const row of this.rows) row.effect?.dispose();
  }

  reset(): void {
    this.dispose();
    this.rows = [];
  }

  /** `keys` runs parallel to `items`. */
  update(items: unknown[], keys: unknown[], renderer: RowRenderer, hooks: RowHooks): void {
    this.queued = () => this.reconcile(items, keys, renderer, hooks);
    if (this.updating) return;
    this.updating = true;
    try {
      for (let next; (next = this.queued); ) {
        this.queued = undefined;
        untracked(next);
      }
    } finally {
      this.updating = false;
    }
  }

  private reconcile(items: unknown[], keys: unknown[], renderer: RowRenderer, hooks: RowHooks): void {
    const { beforeMove, beforeRemove, afterMove, afterAdd } = hooks;
    const parent = parentFor(this.container);
    const old = this.hasLeavingRows ? this.rows.filter((row) => row.key !== LEAVING || currentRange(row.nodes, parent).length) : this.rows;
    const knownStart = mutationInProgress?.items === items ? mutationInProgress.start : undefined;
    const byScript = beforeRemove || this.hasLeavingRows || (knownStart === undefined && (beforeMove || afterMove || afterAdd));
    const edit = byScript ? matchByScript(old, items, keys, !!(beforeRemove || this.hasLeavingRows)) : matchByKey(old, items, keys, knownStart ?? Infinity);
    const removed = edit.removed.filter((row) => row.key !== LEAVING);
    const added = this.hasRendered && afterAdd ? edit.rows.filter((row) => row.position < 0) : [];
    const rows = (this.rows = old.slice(0, edit.start).concat(edit.rows, old.slice(edit.start + edit.oldCount)));
    const call = (hook: RowHook | undefined, subjects: Row[]): void => {
      if (!hook) return;
      for (const { nodes, position, item } of subjects) for (const node of [...currentRange(nodes, parent)]) hook(node, position, item);
    };

    for (const row of removed) {
      row.key = LEAVING;
      row.effect?.dispose();
    }
    // The items are copied out before any binding runs, as a binding may change the array.
    const placed = rows.some((row) => row.key === LEAVING) ? rows.filter((row) => row.key !== LEAVING) : rows;
    this.hasLeavingRows = placed !== rows;
    this.hasRendered = true;
    const moved = beforeMove || afterMove ? placed.filter((row, position) => row.position >= 0 && row.position !== position) : [];
    const current = keys === items ? undefined : items.slice();
    const renumber = (): void => placed.forEach((row, position) => row.update(current ? current[position] : row.item, position));

    if (beforeMove) renumber();
    call(beforeMove, moved);
    if (beforeRemove) for (const row of removed) currentRange(row.nodes, parent).forEach(cleanNode);
    else this.remove(removed, parent, removed.length === old.length);
    if (!beforeMove) renumber();
    this.place(edit, parent, renderer);
    call(beforeRemove, removed);
    call(afterMove, moved);
    call(afterAdd, added);
  }

  private remove(rows: Row[], parent: Node, all: boolean): void {
    if (!rows.length) return;
    const nodes: Node[] = [];
    for (const row of rows) for (const node of currentRange(row.nodes, parent)) nodes.push(node);
    // Fast path: a list that owns its parent clears it in one write.
    if (all && !isComment(this.container) && nodes.length === parent.childNodes.length) {
      nodes.forEach(cleanNode);
      parent.textContent = '';
    } else {
      nodes.forEach(removeNode);
    }
  }

  /** Moves the fewest rows, and then renders the new ones in order, each in its place before its bindings run. */
  private place({ start, rows, origins }: Edit, parent: Node, renderer: RowRenderer): void {
    const all = this.rows;
    const visit = (action: (row: Row, offset: number, before: () => Node | null) => void): void => {
      let last: Node | undefined;
      for (let position = start; !last && position--; ) last = currentRange(all[position].nodes, parent).at(-1);
      const before = (): Node | null => (last ? last.nextSibling : contentStart(this.container));
      rows.forEach((row, offset) => {
        action(row, offset, before);
        const end = row.nodes.at(-1);
        last = (end?.parentNode === parent ? end : currentRange(row.nodes, parent).at(-1)) ?? last;
      });
    };
    if (origins.some((origin) => origin >= 0)) {
      const stays = longestRise(origins);
      const focused = activeElementNear(parent) as HTMLElement | null;
      visit((row, offset, before) => {
        if (origins[offset] < 0 || stays[offset]) return;
        const next = before();
        if (next !== currentRange(row.nodes, parent)[0]) for (const node of row.nodes) move(node, parent, next, focused);
      });
      if (focused?.isConnected && activeElementNear(parent) !== focused) focused.focus({ preventScroll: true });
    }
    if (origins.includes(-1)) visit((row, offset, before) => origins[offset] < 0 && this.render(row, parent, before(), renderer));
  }

  private render(row: Row, parent: Node, before: Node | null, renderer: RowRenderer): void {
    if (renderer.isStatic) {
      insertAll(parent, (row.nodes = renderer.create(row)), before);
      return renderer.activate(row);
    }
    let first = true;
    const effect = new Effect(this.container, renderer, () => {
      const place = parentFor(this.container);
      const old = first ? [] : [...currentRange(row.nodes, place)];
      const nodes = Array.from(renderer.create(row) || []);
      // A row that has no nodes left has no place to come back to.
      if (!first && !old.length) return effect.dispose();
      insertAll(place, (row.nodes = nodes), first ? before : old[0]);
      first = false;
      old.filter((node) => !nodes.includes(node)).forEach(removeNode);
      untracked(() => renderer.activate(row));
    });
    // Not started: the list disposes its rows' effects itself, which keeps the container's list of cleanups short.
    effect.evaluate();
    if (effect.firstSource) row.effect = effect;
  }
}

/** `moveBefore` keeps focus where it is. Without it the node loses focus, and the list gives it back. */
function move(node: Node, parent: Node, before: Node | null, focused: Element | null): void {
  const { moveBefore } = parent as { moveBefore?: Node['insertBefore'] };
  (moveBefore && focused && node.contains(focused) ? moveBefore : parent.insertBefore).call(parent, node, before);
}
