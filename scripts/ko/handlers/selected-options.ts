import { writeValueToProperty } from '../binding/two-way';
import type { BindingHandler } from '../binding/types';
import { registerEventHandler } from '../dom/events';
import { readOwnValue, readSelection } from '../dom/forms';
import { unwrap } from '../reactive/identify';
import { syncSelect, undoRefusedChoice } from './choices';
import { resyncers } from './control-sync';

export function requireSelect(element: Element, name: string): void {
  if (element.localName !== 'select') throw new Error(`${name} binding applies only to SELECT elements`);
}

export function selectedValues(select: HTMLSelectElement): unknown[] {
  if (!select.multiple) return select.selectedIndex < 0 ? [] : [readSelection(select)];
  return [...select.options].filter((option) => option.selected).map(readOwnValue);
}

/** Ties the selection of a multiple select to an array. */
export const selectedOptions: BindingHandler<unknown[], HTMLSelectElement> = {
  after: ['attr'],

  init(element, model, allBindings) {
    requireSelect(element, 'selectedOptions');
    const updateModel = (): void => {
      // A select has nothing to say until it has been shown its model.
      if (resyncers.get(element))
        writeValueToProperty(model(), allBindings, 'selectedOptions', selectedValues(element));
    };
    const updateView = (): void => {
      const values = unwrap(model());
      if (typeof values?.length !== 'number') return;
      const wanted = new Set(Array.from(values));
      const { scrollTop } = element;
      for (const option of element.options) {
        const selected = wanted.has(readOwnValue(option));
        if (option.selected !== selected) option.selected = selected;
      }
      element.scrollTop = scrollTop;
    };
    syncSelect(element, 'selectedOptions', updateView, () => {
      updateView();
      updateModel();
    });
    registerEventHandler(element, 'change', () => {
      updateModel();
      undoRefusedChoice(model(), 'selectedOptions');
    });
  },

  /** Plugins call it. */
  update() {},
};
