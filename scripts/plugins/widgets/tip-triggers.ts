import ko from 'knockout';
import { listenForDismissal } from './tip-dismissal';

/** How long the pointer may take to cross from the element to its tip. */
const CROSSING_MS = 100;

/** For each element that waits for Bootstrap's script, a function that stops listening and tells if it was clicked. */
const earlyClicks = new WeakMap<Element, () => boolean>();

/** Notes a click that comes before `listenToTriggers` can act on it. */
export function catchEarlyClick(element: HTMLElement): void {
  let wasClicked = false;
  const note = (): void => void (wasClicked = true);
  const stop = (): boolean => {
    element.removeEventListener('click', note);
    earlyClicks.delete(element);
    return wasClicked;
  };
  element.addEventListener('click', note);
  earlyClicks.set(element, stop);
  ko.utils.domNodeDisposal.addDisposeCallback(element, stop);
}

/** Whether the user asked for the tip while the script was on its way, and has not moved on since. */
function isAskedFor(element: HTMLElement, triggers: string[]): boolean {
  const wasClicked = earlyClicks.get(element)?.();
  const hasFocus = element.contains(document.activeElement);
  if (triggers.includes('click') && wasClicked) return hasFocus || document.activeElement === document.body;
  return (triggers.includes('focus') && hasFocus) || (triggers.includes('hover') && element.matches(':hover'));
}

export interface TipSwitch {
  readonly name: 'tooltip' | 'popover';
  /** The tip's element, while it shows. */
  tip(): HTMLElement | undefined;
  set(open: boolean): void;
}

/**
 * Opens and closes a tip as `trigger` says, and closes it on Escape. Bootstrap's own triggers lose count when code
 * opens the tip too, and let the pointer neither rest on it nor dismiss it, as WCAG 1.4.13 asks.
 */
export function listenToTriggers(
  element: HTMLElement,
  target: TipSwitch,
  { trigger, delay, signal }: { trigger: string; delay: { show: number; hide: number }; signal: AbortSignal },
): void {
  const triggers = trigger.split(/\s+/);
  let timer: number | undefined;
  const set = (open: boolean, wait?: number): void => {
    clearTimeout(timer);
    if (wait === undefined) target.set(open);
    else timer = window.setTimeout(() => target.set(open), wait);
  };
  const leave = (): void => set(false, Math.max(delay.hide, CROSSING_MS));
  const on = (type: string, listener: (event: Event) => void): void =>
    element.addEventListener(type, listener, { signal });
  signal.addEventListener('abort', () => clearTimeout(timer));

  if (triggers.includes('click')) on('click', () => set(!target.tip()));
  if (triggers.includes('focus')) {
    on('focusin', () => set(true, delay.show));
    on('focusout', () => set(false, delay.hide));
  }
  if (triggers.includes('hover')) {
    on('mouseenter', () => set(true, delay.show));
    on('mouseleave', leave);
  }

  let stopDismissal: (() => void) | undefined;
  on(`inserted.bs.${target.name}`, (event) => {
    const tip = target.tip();
    if (event.target !== element || !tip) return;
    stopDismissal?.();
    stopDismissal = listenForDismissal({
      element,
      tip,
      isTransient: triggers.includes('click'),
      close: () => set(false),
    });
    if (!triggers.includes('hover')) return;
    tip.addEventListener('mouseenter', () => clearTimeout(timer));
    tip.addEventListener('mouseleave', leave);
  });
  on(`hidden.bs.${target.name}`, (event) => {
    if (event.target !== element) return;
    // Handing focus back to the element must not open the tip again.
    clearTimeout(timer);
    stopDismissal?.();
  });
  signal.addEventListener('abort', () => stopDismissal?.());
  if (isAskedFor(element, triggers)) set(true);
}
