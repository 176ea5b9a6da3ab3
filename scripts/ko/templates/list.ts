import { CallbackEffect } from '../binding/effect';
import type { Labelled } from '../dom/attach-binding';
import { addCleanup } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { ko } from '../reactive/namespace';
import { insertAll, parentFor, removeNodes } from '../dom/virtual-elements';
import { copyOf } from '../reactive/collections';
import { untracked } from '../reactive/graph';
import type { ItemChanges } from '../reactive/types';
import { AppendWatch } from './append-watch';
import { moveRows, placeFor, removeRows } from './placement';
import { currentRange } from './range';
import type { Row } from './row';
import { matchAppended, matchByKey, matchByScript, type Edit } from './row-matching';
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

/** From this many old rows for each appended one, looking at them all would cost more than the append. */
const WATCH_RATIO = 100;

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
  private queued: (() => void) | undefined = undefined;
  private watch: AppendWatch | undefined = undefined;

  constructor(private readonly container: Node) {
    addCleanup(container, this);
  }

  dispose(): void {
    this.watch?.stop();
    for (const row of this.rows) row.effect?.dispose();
  }

  reset(): void {
    this.dispose();
    this.rows = this.live = [];
  }

  /** Whether its rows are those of these items, and are to stay so. */
  shows(items: unknown[]): boolean {
    const { live } = this;
    return !this.queued && live.length === items.length && live.every((row, position) => row.item === items[position]);
  }

  /** `keys` runs parallel to `items`. `changes` are those of the one splice since the last update, if that is known. */
  update(items: unknown[], keys: unknown[], renderer: RowRenderer, hooks: RowHooks, changes?: ItemChanges): void {
    // A queued update may stand for several.
    const known = this.updating ? undefined : changes;
    this.queued = () => this.reconcile(items, keys, renderer, hooks, known);
    if (this.updating) return;
    this.updating = true;
    try {
      while (this.queued) {
        const next = this.queued;
        this.queued = undefined;
        untracked(next);
      }
    } finally {
      this.updating = false;
    }
  }

  private reconcile(
    items: unknown[],
    keys: unknown[],
    renderer: RowRenderer,
    hooks: RowHooks,
    changes: ItemChanges | undefined,
  ): void {
    const { beforeMove, beforeRemove, afterMove, afterAdd } = hooks;
    const edit = this.editRows(items, keys, hooks, changes);
    const added = this.hasRendered && afterAdd ? edit.rows.filter((row) => row.position < 0) : [];
    const moved =
      beforeMove || afterMove
        ? this.live.filter((row, position) => row.position >= 0 && row.position !== position)
        : [];
    // `beforeMove` is told the old positions, in the old order, though `$index` already has the new ones.
    const departing = beforeMove ? [...moved].sort((a, b) => a.position - b.position) : [];
    const oldPositions = departing.map((row) => row.position);
    this.hasRendered = true;
    try {
      try {
        if (keys === items) this.renumber(edit.start);
        this.callHook(beforeMove, departing, oldPositions);
      } finally {
        this.takeOut(edit.removed, !!beforeRemove);
        this.arrange(edit);
      }
      // The rows of a keyed list get their fresh items when those that go have gone. A binding may change the array.
      if (keys !== items) this.renumber(0, copyOf(items));
      this.renderNew(edit, renderer);
    } catch (error) {
      this.forgetUnrendered();
      throw error;
    }
    this.watch?.appended();
    this.callHook(beforeRemove, edit.removed);
    this.callHook(afterMove, moved);
    this.callHook(afterAdd, added);
  }

  private renumber(start: number, freshItems?: unknown[]): void {
    const { live } = this;
    for (let position = start; position < live.length; position++) {
      const row = live[position];
      row.update(freshItems ? freshItems[position] : row.item, position);
    }
  }

  /** Rows that linger are only cleaned: `beforeRemove` takes out their nodes. */
  private takeOut(rows: Row[], linger: boolean): void {
    if (!rows.length) return;
    if (!linger) return removeRows(rows, this.container);
    const parent = parentFor(this.container);
    for (const row of rows) for (const node of currentRange(row.nodes, parent)) ko.cleanNode(node);
  }

  private arrange(edit: Edit): void {
    const { rows, container } = this;
    const { start, oldEnd, added } = edit;
    const isSmallAppend =
      start === oldEnd && start + added.length === rows.length && start > added.length * WATCH_RATIO;
    if (isSmallAppend && added.length) {
      this.watch ??= new AppendWatch();
      if (!this.watch.isUndisturbed()) moveRows(edit, rows, container);
      this.watch.resume(parentFor(container));
      return;
    }
    this.watch?.stop();
    if (rows.length > added.length) moveRows(edit, rows, container);
  }

  /** Brings the list of rows in line with the items, and returns the edit that the DOM has yet to follow. */
  private editRows(
    items: unknown[],
    keys: unknown[],
    { beforeMove, beforeRemove, afterMove, afterAdd }: RowHooks,
    changes: ItemChanges | undefined,
  ): Edit {
    const parent = parentFor(this.container);
    const lingering = beforeRemove || this.rows !== this.live;
    const lingers = (row: Row): boolean => !!beforeRemove && currentRange(row.nodes, parent).length > 0;
    let { rows } = this;
    const byScript = lingering || (!changes && (beforeMove || afterMove || afterAdd));
    const edit = byScript
      ? matchByScript(rows, items, keys, lingers)
      : (matchAppended(rows, items, changes) ?? matchByKey(rows, items, keys, changes));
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
    const isStatic = added.length > 0 && renderer.isStatic;
    for (const offset of added) {
      const row = rows[start + offset];
      const before = placeFor(start + offset, rows, container, parent);
      if (!isStatic) {
        this.renderTracked(row, before, renderer);
        continue;
      }
      row.nodes = renderer.create(row);
      insertAll(parent, row.nodes, before);
      renderer.activate(row);
    }
  }

  /** After a row has thrown, so that the next update renders those that never had their turn. */
  private forgetUnrendered(): void {
    this.rows = this.live = this.live.filter((row) => row.nodes.length);
    this.rows.forEach((row, position) => row.update(row.item, position));
  }

  /** Renders a row, and again whenever something that making its nodes read changes. */
  private renderTracked(row: Row, before: Node | null, renderer: RowRenderer): void {
    let first = true;
    const effect: CallbackEffect = new CallbackEffect(this.container, renderer, () => {
      const parent = parentFor(this.container);
      const old = first ? [] : [...currentRange(row.nodes, parent)];
      const nodes = Array.from(renderer.create(row) || []);
      // A row that has no nodes left has no place to come back to.
      if (!first && !old.length) return effect.dispose();
      row.nodes = nodes;
      insertAll(parent, nodes, first ? before : old[0]);
      first = false;
      removeNodes(old.filter((node) => !nodes.includes(node)));
      untracked(() => renderer.activate(row));
    });
    // Not started: the list disposes its rows' effects itself, which keeps the container's list of cleanups short.
    effect.evaluate();
    if (effect.firstSource) row.effect = effect;
  }
}
