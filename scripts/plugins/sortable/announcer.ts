import ko from 'knockout';
import { ensureId } from '../aria';
import type { Place } from './move';

/** What a screen reader hears. `position` counts from 1; `list` is the list's ARIA name, or empty. */
export interface Announcement {
  position: number;
  count: number;
  list: string;
}

const where = ({ position, count, list }: Announcement): string => `${position} of ${count}${list && ` in ${list}`}.`;

/** Replace these to translate them. */
export const messages = {
  instructions: 'Press Space to pick up, the arrow keys to move, Space to drop, or Escape to cancel.',
  pickedUp: (at: Announcement): string => `Picked up, ${where(at)}`,
  moved: (at: Announcement): string => `Moved to ${where(at)}`,
  dropped: (at: Announcement): string => `Dropped at ${where(at)}`,
  refused: (at: Announcement): string => `Not allowed there. Back at ${where(at)}`,
  cancelled: (at: Announcement): string => `Cancelled. Back at ${where(at)}`,
};

let shared: { status: HTMLElement; instructions: HTMLElement; users: number } | undefined;

/** Keeps the live region and the instructions in the page for as long as this list is. Gives the instructions' id. */
export function useAnnouncer(element: HTMLElement): string {
  if (!shared) {
    shared = { status: document.createElement('div'), instructions: document.createElement('div'), users: 0 };
    shared.status.setAttribute('role', 'status');
    // Not Bootstrap's `visually-hidden`: this plugin does not need Bootstrap.
    shared.status.style.cssText = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
    shared.instructions.hidden = true;
    document.body.append(shared.status, shared.instructions);
  }
  const own = shared;
  own.users++;
  own.instructions.textContent = messages.instructions;
  ko.utils.domNodeDisposal.addDisposeCallback(element, () => {
    if (--own.users > 0) return;
    own.status.remove();
    own.instructions.remove();
    shared = undefined;
  });
  return ensureId(own.instructions);
}

function nameOf(element: HTMLElement): string {
  const root = element.getRootNode() as Document | ShadowRoot;
  const labels = element
    .getAttribute('aria-labelledby')
    ?.match(/\S+/g)
    ?.map((id) => root.getElementById(id));
  return labels?.map((label) => label?.textContent?.trim()).join(' ') ?? element.getAttribute('aria-label') ?? '';
}

export function announce(what: Exclude<keyof typeof messages, 'instructions'>, place: Place, count: number): void {
  if (!shared) return;
  shared.status.textContent = messages[what]({ position: place.position + 1, count, list: nameOf(place.list.element) });
}
