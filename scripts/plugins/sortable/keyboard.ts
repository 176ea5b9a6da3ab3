import ko from 'knockout';
import { layerOf } from '../layers';
import { announce } from './announcer';
import { Drag } from './drag';
import type { List } from './list';
import type { Place } from './move';

const isToggle = (event: KeyboardEvent): boolean => (event.key === ' ' || event.key === 'Enter') && !event.repeat;

/** The move by keyboard that is under way. There is at most one, as it ends when its row loses the focus. */
let carried: { drag: Drag; letGo(): void; cancel(keepFocus: boolean): void } | undefined;

/** Ends any move by keyboard, as the pointer starts to drag `row`. A move of that very row is handed over to it. */
export function takeOverFromKeyboard(row: HTMLElement): Drag | undefined {
  if (carried?.drag.row !== row) return void carried?.cancel(false);
  const { drag } = carried;
  carried.letGo();
  drag.onInterrupted = undefined;
  return drag;
}

/** The place to which a key takes the row, or undefined if it is not a key that moves. */
function destination(key: string, drag: Drag): Place | undefined {
  const { list, position } = drag.place;
  if (key === 'ArrowUp' || key === 'ArrowDown') return { list, position: position + (key === 'ArrowUp' ? -1 : 1) };
  if (key === 'Home' || key === 'End') return { list, position: key === 'Home' ? 0 : Infinity };
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return undefined;

  const step = (key === 'ArrowRight') === (getComputedStyle(list.element).direction !== 'rtl') ? 1 : -1;
  const lists = drag.source
    .connected()
    .filter(({ element }) => element.checkVisibility() && !drag.row.contains(element))
    .filter(({ element }) => layerOf(element) === layerOf(list.element));
  if (lists.length < 2) return { list, position: position + step };
  const open = lists.filter((other) => other === list || other.accepts(drag.source));
  return { list: open[open.indexOf(list) + step] ?? list, position };
}

/** Carries a row by keyboard until it is dropped, or the move is cancelled. */
function pickUp(row: HTMLElement, source: List): void {
  const held = new AbortController();
  const { signal } = held;
  const chosenClass = source.settings().options?.chosenClass ?? 'sortable-chosen';
  const others = (list: List): HTMLElement[] => list.rows().filter((other) => other !== row);
  /** Moving an element takes focus from it, which must not count as leaving it. */
  let isMoving = false;

  const letGo = (): void => {
    held.abort();
    ko.utils.domNodeDisposal.removeDisposeCallback(row, removed);
    carried = undefined;
  };
  const removed = (): void => {
    letGo();
    row.classList.remove(chosenClass);
    drag.cancel();
  };
  const cancel = (keepFocus: boolean): void => {
    removed();
    announce('cancelled', drag.place, source.rows().length);
    if (keepFocus) row.focus();
  };
  const drop = (event: Event): void => {
    letGo();
    row.classList.remove(chosenClass);
    const landed = drag.drop(event);
    announce(landed.refused ? 'refused' : 'dropped', landed, landed.list.rows().length);
    // Unless a callback has put focus somewhere of its own.
    if (document.activeElement === document.body) landed.list.rows()[landed.position]?.focus();
  };
  const move = ({ list, position }: Place): void => {
    drag.leaveHome();
    isMoving = true;
    list.element.insertBefore(row, others(list)[Math.max(position, 0)] ?? null);
    row.focus();
    isMoving = false;
    announce('moved', drag.place, others(list).length + 1);
  };
  const onKey = (event: KeyboardEvent): void => {
    const place = destination(event.key, drag);
    if (place) move(place);
    else if (isToggle(event)) drop(event);
    else if (event.key === 'Escape') cancel(true);
    else return void (event.key === 'Tab' && cancel(true));
    event.preventDefault();
    event.stopPropagation();
  };
  const onBlur = (): void => {
    if (isMoving) return;
    // Later: the browser refuses to move an element that it is in the middle of removing.
    queueMicrotask(() => signal.aborted || cancel(false));
  };

  const drag = new Drag(row, source, () => cancel(true));
  carried = { drag, letGo, cancel };
  row.classList.add(chosenClass);
  row.addEventListener('keydown', onKey, { signal });
  row.addEventListener('blur', onBlur, { signal });
  row.addEventListener('click', () => cancel(true), { signal });
  ko.utils.domNodeDisposal.addDisposeCallback(row, removed);
  announce('pickedUp', drag.place, source.rows().length);
}

/** Lets Space or Enter on one of the list's rows pick it up. Controls inside the row keep their keys. */
export function listenToKeyboard(list: List): void {
  const onKey = (event: KeyboardEvent): void => {
    const row = event.target as HTMLElement;
    if (carried?.drag.row === row || event.defaultPrevented || !isToggle(event) || !list.owns(row) || !list.isEnabled)
      return;
    // Enter still follows a row that is a link, or presses one that is a button.
    if (event.key === 'Enter' && row.matches('a[href], button')) return;
    event.preventDefault();
    carried?.cancel(false);
    pickUp(row, list);
  };
  list.element.addEventListener('keydown', onKey);
  ko.utils.domNodeDisposal.addDisposeCallback(list.element, () => list.element.removeEventListener('keydown', onKey));
}
