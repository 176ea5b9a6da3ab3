import type { BindingHandler } from '../binding/types';
import { assign } from '../reactive/sloppy';

export function giveUniqueName(element: HTMLInputElement): void {
  uniqueName.currentIndex++;
  assign(element, 'name', `ko_unique_${uniqueName.currentIndex}`);
}

/** Gives the element a name that no other has. */
export const uniqueName: BindingHandler<unknown, HTMLInputElement> & { currentIndex: number } = {
  currentIndex: 0,
  init(element, value) {
    if (value()) giveUniqueName(element);
  },
};
