import { childrenComplete } from '../binding/completion';
import type { BindingHandler } from '../binding/types';
import { createOption, readOwnValue } from '../dom/forms';
import { emptyNode } from '../dom/virtual-elements';
import { computedContext } from '../reactive/computed-context';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';
import { toItems, withoutDestroyed } from '../templates/items';
import { listIn, type RowRenderer } from '../templates/list';
import { CONTROLS_DESCENDANTS } from './common';
import { announceLostSelection } from './select-binding';
import { requireSelect, selectedValues } from './selected-options';

const CAPTION = {};
const PICKERS = ['optionsText', 'optionsValue'];

/** Old options go last, so that the browser falls back on the new first option if the selected one is among them. */
const REMOVE_LAST = { beforeRemove: (option: Element) => option.remove() };

function pick(item: Untyped, picker: unknown, fallback: unknown): unknown {
  return typeof picker === 'function' ? picker(item) : typeof picker === 'string' ? item[picker] : fallback;
}

/** Fills a select with an option for each item, and keeps as much of its selection as it can. */
export const options: BindingHandler<unknown, HTMLSelectElement> = {
  init(element) {
    requireSelect(element, 'options');
    emptyNode(element);
    return CONTROLS_DESCENDANTS;
  },

  update(element, value, allBindings) {
    const setting = (name: string): Untyped => allBindings?.get(name);
    const { multiple } = element;
    const scrollTop = multiple && element.length ? element.scrollTop : 0;
    // The model then keeps its value whatever the options are, and the value binding selects by it.
    const modelDecides = setting('valueAllowUnset') && allBindings.has('value');
    const before = modelDecides ? [] : selectedValues(element);
    const given = unwrap(value());
    const all = toItems(given);
    let items = setting('optionsIncludeDestroyed') ? all : withoutDestroyed(all);
    if (given && (unwrap(setting('optionsCaption')) ?? null) !== null) items = [CAPTION, ...items];

    let toSelect = new Set(before);
    /** True while one option is rendered again, because its own observables have changed. */
    let single = false;
    const renderer: RowRenderer = {
      name: 'options',
      // Fast path: plain values that are their own text read no observable.
      isStatic:
        PICKERS.every((name) => allBindings?.has?.(name) === false) && items.every((item) => Object(item) !== item),
      create({ item, nodes }) {
        const old = nodes[0] as HTMLOptionElement | undefined;
        single = !!old;
        if (old) toSelect = new Set(old.selected && !modelDecides ? [readOwnValue(old)] : []);
        if (item === CAPTION) return [createOption(unwrap(setting('optionsCaption')), undefined)];
        const value = unwrap(pick(item, setting('optionsValue'), item));
        return [createOption(unwrap(pick(item, setting('optionsText'), value)), value)];
      },
      activate({ item, nodes }) {
        const option = nodes[0] as HTMLOptionElement;
        if (single && modelDecides) {
          childrenComplete(element);
        } else if (toSelect.size) {
          const selected = (option.selected = toSelect.has(readOwnValue(option)));
          if (single && !selected) announceLostSelection(element);
        }
        const afterRender = setting('optionsAfterRender');
        if (typeof afterRender === 'function') afterRender(option, item === CAPTION ? undefined : item);
      },
    };
    listIn(element).update(items, items, renderer, element.firstChild ? REMOVE_LAST : {});

    const isInitial = computedContext.isInitial();
    untracked(() => {
      const after = selectedValues(element);
      const changed = multiple
        ? after.length < before.length
        : after.length !== before.length || after[0] !== before[0];
      if (changed && !modelDecides) announceLostSelection(element);
      if (modelDecides || isInitial) childrenComplete(element);
    });
    if (scrollTop) element.scrollTop = scrollTop;
  },
};
