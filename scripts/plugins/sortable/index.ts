import ko, { type BindingHandler } from 'knockout';
import { editDescriptions } from '../aria';
import { toOptions } from '../binding-options';
import { messages, useAnnouncer } from './announcer';
import { listenToKeyboard } from './keyboard';
import { List } from './list';
import { pointerDragging } from './pointer';
import type { SortableOptions, SortableSettings, SortableValue } from './settings';

export type { Announcement } from './announcer';
export type { Move, SortableOptions, SortableSettings } from './settings';

function readSettings(value: SortableValue): SortableOptions {
  const given = toOptions(value, 'data') as Partial<SortableOptions>;
  if (!ko.isWritableObservable(given.data)) {
    throw new Error(
      'sortable needs an observable array that it can write to. Pass the array uncalled: "sortable: items".',
    );
  }
  const { connectClass, allowDrop, isEnabled, beforeMove, afterMove } = sortable;
  const options = { ...sortable.options, ...given.options };
  return { connectClass, allowDrop, isEnabled, beforeMove, afterMove, ...given, options, data: given.data };
}

/** The options with which the `template` binding renders a list's rows. */
function rowOptions(list: List, instructionsId: string): object {
  const { data, template, as, key, includeDestroyed, afterAdd, beforeRemove, afterRender } = list.settings();
  const prepareRow = (nodes: Node[], item: unknown): void => {
    const elements = nodes.filter((node) => node instanceof HTMLElement);
    if (elements.length !== 1) {
      throw new Error(
        `A sortable row must be one element, but this one has ${elements.length}. Wrap its markup in one.`,
      );
    }
    const [row] = elements;
    list.adopt(row);
    if (!row.hasAttribute('tabindex')) row.tabIndex = 0;
    editDescriptions(row, [instructionsId]);
    afterRender?.(nodes, item);
  };
  const named = template === undefined ? {} : { name: template };
  return { ...named, foreach: data, as, key, includeDestroyed, afterAdd, beforeRemove, afterRender: prepareRow };
}

/** Gives the list its `connectClass` while it takes items from others, for style sheets to go by. */
function markAsTarget(list: List): void {
  let marked: string[] = [];
  const mark = (): void => {
    list.element.classList.remove(...marked);
    marked = (list.allowsDrop && list.group?.match(/\S+/g)) || [];
    list.element.classList.add(...marked);
  };
  ko.computed(mark, undefined, { disposeWhenNodeIsRemoved: list.element });
}

/** Renders a list as `foreach` does, and lets its rows be dragged, or moved by keyboard. */
const sortable: ko.BindingHandlers['sortable'] = {
  connectClass: 'ko_container',
  allowDrop: true,
  isEnabled: true,
  options: {},
  messages,

  init(element: HTMLElement, value, allBindings, viewModel, context) {
    const list = new List(
      element,
      ko.pureComputed(() => readSettings(value())),
    );
    const instructionsId = useAnnouncer(element);
    element.setAttribute('data-sortable', '');

    ko.applyBindingAccessorsToNode(element, { template: () => rowOptions(list, instructionsId) }, context);
    markAsTarget(list);

    const dragOptions = (): object => {
      const { options, widget } = list.settings();
      return { ...options, widget, disabled: !list.isEnabled };
    };
    pointerDragging.init(element, dragOptions, allBindings, viewModel, context);
    listenToKeyboard(list);
    return { controlsDescendantBindings: true };
  },
};

declare module 'knockout' {
  interface BindingHandlers {
    sortable: BindingHandler<SortableValue> & SortableSettings & { messages: typeof messages };
  }
}

ko.bindingHandlers.sortable = sortable;
