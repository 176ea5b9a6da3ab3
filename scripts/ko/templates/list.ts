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

/** A row, and the position to tell a callback. */
type Note = [Row, number];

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
    const { container } = this;
    const parent = parentFor(container);
    const lingering = !!beforeRemove || this.rows !== this.live;
    const old = lingering ? this.rows.filter((row) => row.key !== LEAVING || currentRange(row.nodes, parent).length) : this.rows;
    const knownStart = mutationInProgress?.items === items ? mutationInProgress.start : undefined;
    const byScript = lingering || (knownStart === undefined && (beforeMove || afterMove || afterAdd));
    const edit = byScript ? matchByScript(old, items, keys, !!beforeRemove) : matchByKey(old, items, keys, knownStart);
    const { start, origins } = edit;
    const removed = edit.removed.filter((row) => row.key !== LEAVING);
    for (const row of removed) {
      row.key = LEAVING;
      row.effect?.dispose();
    }
    const tail = old.slice(edit.oldEnd);
    const rows = (this.rows = old);
    rows.length = start;
    for (const part of [edit.rows, tail]) for (const row of part) rows.push(row);
    const live = (this.live = lingering && rows.length > items.length ? rows.filter((row) => row.key !== LEAVING) : rows);

    const notes = (subjects: Row[]): Note[] => subjects.map((row) => [row, row.position]);
    const call = (hook: RowHook | undefined, subjects: Note[]): void => {
      for (const [row, position] of hook ? subjects : []) for (const node of [...currentRange(row.nodes, parent)]) hook!(node, position, row.item);
    };
    const added = this.hasRendered && afterAdd ? edit.rows.filter((row) => row.position < 0) : [];
    const moved = beforeMove || afterMove ? live.filter((row, position) => row.position >= 0 && row.position !== position) : [];
    const movedFrom = notes(moved).sort((a, b) => a[1] - b[1]);
    // Copied before any binding runs, as a binding may change the array.
    const freshItems = keys === items ? undefined : items.slice();
    const renumber = (): void => {
      for (let position = freshItems ? 0 : start; position < live.length; position++) {
        live[position].update(freshItems ? freshItems[position] : live[position].item, position);
      }
    };
    this.hasRendered = true;

    if (beforeMove) renumber();
    call(beforeMove, movedFrom);
    if (beforeRemove) for (const row of removed) currentRange(row.nodes, parent).forEach(cleanNode);
    else if (removed.length) removeRows(removed, container);
    if (origins.some((origin) => origin >= 0)) moveRows(edit, rows, container);
    this.renderNew(edit, renderer, renumber);
    if (beforeRemove) call(beforeRemove, notes(removed));
    call(afterMove, notes(moved));
    call(afterAdd, notes(added));
  }

  /** Renders the new rows in order, each in its place before its bindings run. */
  private renderNew({ start, origins }: Edit, renderer: RowRenderer, renumber: () => void): void {
    const { rows } = this;
    try {
      renumber();
      for (let offset = 0; offset < origins.length; offset++) {
        if (origins[offset] < 0) this.render(rows[start + offset], placeFor(start + offset, rows, this.container), renderer);
      }
    } catch (error) {
      // The rows that were never rendered are forgotten, so that the next update renders them.
      this.rows = this.live = rows.filter((row) => row.key !== LEAVING && row.nodes.length);
      this.rows.forEach((row, position) => row.update(row.item, position));
      throw error;
    }
  }

  private render(row: Row, before: Node | null, renderer: RowRenderer): void {
    if (renderer.isStatic) {
      insertAll(parentFor(this.container), (row.nodes = renderer.create(row)), before);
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
