import type { AllBindings } from '../binding/types';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import type { Untyped } from '../reactive/types';

export const CONTROLS_DESCENDANTS = Object.freeze({ controlsDescendantBindings: true });

/**
 * The value of another binding of the same element, or one member of it, read without becoming a dependency.
 * Handlers are also called without `allBindings`, and then have no siblings.
 */
export function sibling(allBindings: AllBindings | undefined, name: string, member?: string): Untyped {
  if (!allBindings?.has?.(name)) return;
  try {
    return untracked(() => {
      const value = unwrap(allBindings.get(name));
      return member ? unwrap(value?.[member]) : value;
    });
  } catch {
    // It is read out of turn, perhaps just before an `if` removes it. If it is really at fault, its own update throws.
  }
}
