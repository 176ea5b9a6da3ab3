import { writeValueToProperty } from '../binding/two-way';
import type { AllBindings, BindingHandler } from '../binding/types';
import { listen } from '../dom/events';
import { readOwnValue, readSelection } from '../dom/forms';
import { copyOf } from '../reactive/collections';
import { SelectBinding } from './select-binding';

export function requireSelect(element: Element, name: string): void {
  if (element.localName !== 'select') throw new Error(`${name} binding applies only to SELECT elements`);
}

export function selectedValues(select: HTMLSelectElement): unknown[] {
  if (!select.multiple) return select.selectedIndex < 0 ? [] : [readSelection(select)];
  return [...select.options].filter((option) => option.selected).map(readOwnValue);
}

function asSet(values: unknown): Set<unknown> | undefined {
  const list = values as unknown[] | undefined;
  return typeof list?.length === 'number' ? new Set(copyOf(list)) : undefined;
}

class MultipleChoice extends SelectBinding {
  constructor(
    select: HTMLSelectElement,
    model: () => unknown,
    private readonly allBindings: AllBindings | undefined,
  ) {
    super(select, 'selectedOptions', model, false);
  }

  protected show(values: unknown): boolean {
    const wanted = asSet(values);
    if (!wanted) return false;
    const { options, scrollTop } = this.select;
    const missing = new Set(wanted);
    for (const option of options) {
      const value = readOwnValue(option);
      const selected = wanted.has(value);
      if (option.selected !== selected) option.selected = selected;
      missing.delete(value);
    }
    this.select.scrollTop = scrollTop;
    return !missing.size;
  }

  protected isShowing(values: unknown): boolean {
    const wanted = asSet(values);
    return !wanted || [...this.select.options].every((option) => option.selected === wanted.has(readOwnValue(option)));
  }

  protected write(target: unknown): void {
    writeValueToProperty(target, this.allBindings, 'selectedOptions', selectedValues(this.select));
  }
}

/** Ties the selection of a multiple select to an array. */
export const selectedOptions: BindingHandler<unknown[], HTMLSelectElement> = {
  after: ['attr'],

  init(element, model, allBindings) {
    requireSelect(element, 'selectedOptions');
    const binding = new MultipleChoice(element, model, allBindings);
    listen(element, 'change', () => binding.updateModel());
    binding.start();
  },

  /** Plugins call it. */
  update() {},
};
