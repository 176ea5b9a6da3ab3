import ko from 'knockout';
import Sortable from 'sortablejs';
import { widgetBinding } from '../widget-binding';
import { Drag } from './drag';
import { takeOverFromKeyboard } from './keyboard';
import { List } from './list';

/** Controls keep their clicks and their text selection. */
const controls = 'input, textarea, select';

/** SortableJS has one drag at a time, for all lists. */
let current: Drag | undefined;

function takeCurrent(): Drag | undefined {
  const drag = current;
  current = undefined;
  if (drag) ko.utils.domNodeDisposal.removeDisposeCallback(drag.row, abandon);
  return drag;
}

/** Ends the drag under way and moves nothing. SortableJS cannot go on once the row, or any of its lists, has gone. */
function abandon(): void {
  const drag = takeCurrent();
  if (!drag) return;
  (Sortable.active as unknown as EventListenerObject | null)?.handleEvent(new Event('dragend'));
  drag.cancel();
}

function createSortable(element: HTMLElement, options: Sortable.Options): Sortable {
  const list = List.on(element)!;
  return new Sortable(element, {
    filter: controls,
    preventOnFilter: false,
    // Under `scroll-behavior: smooth`, which Bootstrap sets, each step would start a new animation and get nowhere.
    scrollFn: (left, top, _event, _touch, scroller) => scroller.scrollBy({ left, top, behavior: 'instant' }),
    ...options,
    group: {
      // Every list has the one name: `accepts` decides, with the values of the moment.
      name: 'southpaw',
      put: (_to, from) => {
        const source = current?.source ?? List.on(from.el);
        return source !== undefined && list.accepts(source);
      },
    },
    onStart(event) {
      current = takeOverFromKeyboard(event.item) ?? new Drag(event.item, list);
      ko.utils.domNodeDisposal.addDisposeCallback(event.item, abandon);
      options.onStart?.call(this, event);
    },
    onMove(event, original) {
      if (!current?.isAlive) return false;
      current.leaveHome();
      return options.onMove?.call(this, event, original);
    },
    onEnd(event) {
      const drag = takeCurrent();
      // After SortableJS has finished with the row: a callback may well remove the list.
      queueMicrotask(() => drag?.drop((event as { originalEvent?: Event }).originalEvent ?? event));
      options.onEnd?.call(this, event);
    },
  });
}

/** SortableJS on a list's element, as a widget whose options are those of SortableJS. */
export const pointerDragging = widgetBinding<Sortable.Options, Sortable>({
  create: createSortable,
  update(instance, { disabled, ...others }) {
    if (Object.keys(others).length > 0) return false;
    instance.option('disabled', disabled);
  },
  destroy(instance) {
    abandon();
    instance.destroy();
  },
});
