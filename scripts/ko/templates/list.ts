import { Effect, type Labelled } from '../binding/effect';
import { addCleanup, cleanNode, removeNode } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { insertAll, parentFor } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { mutationInProgress } from '../reactive/observable-array';
import { moveRows, placeFor, removeRows } from './placement';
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

const MAX_SPLICED = 100;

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
  /** The same without those that are leaving: the very same array if none are. */
  private live = this.rows;
  private hasRendered = false;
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
    this.rows = this.live = [];
  }

  /** `keys` runs parallel to `items`. */
  update(items: unknown[], keys: unknown[], renderer: RowRenderer, hooks: RowHooks): void {
    this.queued = () => this.reconcile(items, keys, renderer, hooks);
    if (this.updating) return;
    this.updating = true;
    try {
      for (let next; (next = this.queued);) {
        this.queued = undefined;
        untracked(next);
      }
    } finally {
      this.updating = false;
    }
  }

  private reconcile(items: unknown[], keys: unknown[], renderer: RowRenderer, hooks: RowHooks): void {
    const { beforeMove, beforeRemove, afterMove, afterAdd } = hooks;
    const { container } = this;
    const edit = this.editRows(items, keys, hooks);
    const { removed } = edit;
    const { live } = this;
    const added = this.hasRendered && afterAdd ? edit.rows.filter((row) => row.position < 0) : [];
    const moved =
      beforeMove || afterMove ? live.filter((row, position) => row.position >= 0 && row.position !== position) : [];
    // Copied before any binding runs, as a binding may change the array.
    const freshItems = keys === items ? undefined : items.slice();
    const renumber = (): void => {
      for (let position = freshItems ? 0 : edit.start; position < live.length; position++) {
        const row = live[position];
        if (freshItems || row.position !== position) row.update(freshItems ? freshItems[position] : row.item, position);
      }
    };
    this.hasRendered = true;

    if (beforeMove) {
      // It is told the old positions, in the old order, though `$index` already has the new ones.
      const departing = [...moved].sort((a, b) => a.position - b.position);
      const positions = departing.map((row) => row.position);
      renumber();
      this.callHook(beforeMove, departing, positions);
    }
    if (beforeRemove) for (const row of removed) currentRange(row.nodes, parentFor(container)).forEach(cleanNode);
    else if (removed.length) removeRows(removed, container);
    if (edit.moved.length) moveRows(edit, this.rows, container);
    try {
      renumber();
      this.renderNew(edit, renderer);
    } catch (error) {
      this.forgetUnrendered();
      throw error;
    }
    this.callHook(beforeRemove, removed);
    this.callHook(afterMove, moved);
    this.callHook(afterAdd, added);
  }

  /** Brings the list of rows in line with the items, and returns the edit that the DOM has yet to follow. */
  private editRows(
    items: unknown[],
    keys: unknown[],
    { beforeMove, beforeRemove, afterMove, afterAdd }: RowHooks,
  ): Edit {
    const parent = parentFor(this.container);
    const lingering = beforeRemove || this.rows !== this.live;
    let rows = lingering
      ? this.rows.filter((row) => row.key !== LEAVING || currentRange(row.nodes, parent).length)
      : this.rows;
    const knownStart = mutationInProgress?.items === items ? mutationInProgress.start : undefined;
    const byScript = lingering || (knownStart === undefined && (beforeMove || afterMove || afterAdd));
    const edit = byScript
      ? matchByScript(rows, items, keys, !!beforeRemove)
      : matchByKey(rows, items, keys, knownStart);
    if (lingering) edit.removed = edit.removed.filter((row) => row.key !== LEAVING);
    for (const row of edit.removed) {
      row.key = LEAVING;
      row.effect?.dispose();
    }
    // Few rows go in in place, so that a push copies nothing. Many would be too many arguments.
    if (edit.rows.length <= MAX_SPLICED) rows.splice(edit.start, edit.oldEnd - edit.start, ...edit.rows);
    else rows = rows.slice(0, edit.start).concat(edit.rows, rows.slice(edit.oldEnd));
    this.rows = rows;
    this.live = rows.length > items.length ? rows.filter((row) => row.key !== LEAVING) : rows;
    return edit;
  }

  private callHook(hook: RowHook | undefined, rows: Row[], positions?: number[]): void {
    if (!hook) return;
    rows.forEach(({ nodes, position, item }, index) => {
      for (const node of [...currentRange(nodes, parentFor(this.container))])
        hook(node, positions?.[index] ?? position, item);
    });
  }

  /** Renders the new rows in order, each in its place before its bindings run. */
  private renderNew({ start, added }: Edit, renderer: RowRenderer): void {
    const { rows, container } = this;
    const parent = parentFor(container);
    for (const offset of added)
      this.render(rows[start + offset], parent, placeFor(start + offset, rows, container, parent), renderer);
  }

  /** After a row has thrown, so that the next update renders those that never had their turn. */
  private forgetUnrendered(): void {
    this.rows = this.live = this.live.filter((row) => row.nodes.length);
    this.rows.forEach((row, position) => row.update(row.item, position));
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
