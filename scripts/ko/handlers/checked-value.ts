import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { assign } from '../reactive/sloppy';

export function showCheckedValue(element: HTMLInputElement, value: () => unknown): void {
  assign(element, 'value', unwrap(value()));
}

/** Sets the value that a checkbox or radio button stands for. `checked` reads it from the binding, so it can be anything. */
export const checkedValue: BindingHandler<unknown, HTMLInputElement> = { update: showCheckedValue };
