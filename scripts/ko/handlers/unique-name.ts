import type { BindingHandler } from '../binding/types';

let names = 0;

export function giveUniqueName(element: HTMLInputElement): void {
  element.name = `ko_unique_${++names}`;
}

/** Gives the element a name that no other has. */
export const uniqueName: BindingHandler<unknown, HTMLInputElement> = {
  init(element, value) {
    if (value()) giveUniqueName(element);
  },
};
