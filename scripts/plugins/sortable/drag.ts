import ko, { type Subscription } from 'knockout';
import { List } from './list';
import { applyMove, describeMove, type Place } from './move';

/**
 * A row on its way somewhere, by pointer or by keyboard. Only the element travels; at the end it goes back to where
 * `foreach` believes it to be, and the arrays are edited instead.
 */
export class Drag {
  /** Set while the row is away from its own place. */
  private home?: { before: Node | null };
  private readonly watches: Subscription[];

  constructor(
    readonly row: HTMLElement,
    readonly source: List,
    public onInterrupted?: () => void,
  ) {
    // A list that changes under the drag must find its rows where it left them.
    const interrupt = (): void => {
      this.putBack();
      this.onInterrupted?.();
    };
    this.watches = source.connected().map((list) => list.data.subscribe(interrupt, undefined, 'beforeChange'));
  }

  /** False once the row's item has left its list. */
  get isAlive(): boolean {
    return this.source.owns(this.row);
  }

  get place(): Place {
    const list = List.on(this.row.parentNode) ?? this.source;
    const rows = [...list.element.children].filter((child) => child === this.row || list.owns(child));
    return { list, position: rows.indexOf(this.row) };
  }

  /** Call before the row is moved in the page. */
  leaveHome(): void {
    this.home ??= { before: this.row.nextSibling };
  }

  cancel(): void {
    for (const watch of this.watches) watch.dispose();
    this.putBack();
  }

  /** Moves the item to where its row now is. Gives the place where it ends up, and whether that was refused. */
  drop(event: Event): Place & { refused: boolean } {
    const to = this.place;
    this.cancel();
    const from = this.place;
    if (!this.isAlive || (to.list === from.list && to.position === from.position)) return { ...from, refused: false };
    if (!to.list.accepts(this.source)) return { ...from, refused: true };

    const move = describeMove(from, to);
    to.list.settings().beforeMove?.call(to.list.element, move, event);
    // The callback may have edited the list itself.
    if (move.cancelDrop || move.sourceParent.peek()[move.sourceIndex] !== move.item) return { ...from, refused: true };
    applyMove(move);
    // With deferred updates, `afterMove` and focus would otherwise find the old rows.
    ko.tasks.runEarly();
    to.list.settings().afterMove?.call(to.list.element, move, event);
    return { ...to, refused: false };
  }

  private putBack(): void {
    if (!this.home) return;
    const { before } = this.home;
    this.home = undefined;
    if (!this.isAlive) this.row.remove();
    else this.source.element.insertBefore(this.row, before?.parentNode === this.source.element ? before : null);
  }
}
