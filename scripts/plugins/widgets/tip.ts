import type { Tooltip } from 'bootstrap';
import ko from 'knockout';
import { descriptionsOf, editDescriptions } from '../aria';
import type { BootstrapHost, Controller } from './bootstrap-binding';
import { placeTip } from './tip-placing';
import { listenToTriggers } from './tip-triggers';
import type { Openable } from './transitions';
import { trustFrame } from './trusted-frame';
import { visibilityObserver } from './visibility';

type Placing = 'boundary' | 'container' | 'fallbackPlacements' | 'offset' | 'placement' | 'popperConfig';

export interface TipOptions
  extends Openable, Partial<Pick<Tooltip.Options, Placing | 'customClass' | 'delay' | 'trigger'>> {
  /** Always shown as text. The default is the element's `title` attribute. */
  title?: string | number | null;
}

type Tip = Pick<Tooltip, 'show' | 'hide' | 'update' | 'dispose'>;

/** What sets a tooltip and a popover apart. */
export interface TipKind<Options, Instance> {
  name: 'tooltip' | 'popover';
  Component: {
    new (element: Element, options: object): Instance;
    Default: Pick<Tooltip.Options, 'container' | 'popperConfig'>;
  };
  /** The tip's empty markup. A constant: it is trusted as it is. */
  frame: string;
  defaultTrigger: string;
  hasContent(options: Options): boolean;
  /** Writes the options' text into the tip, when it opens and when they change. */
  fill(tip: HTMLElement, options: Options): void;
  /** Runs once the tip is in the page. */
  opened?(tip: HTMLElement, close: () => void): void;
}

function createInstance<Instance>(kind: TipKind<never, Instance>, element: HTMLElement, options: TipOptions): Instance {
  return new kind.Component(element, {
    ...options,
    ...placeTip(element, { ...kind.Component.Default, ...options }),
    template: kind.frame,
    sanitizeFn: () => trustFrame(kind.frame),
    sanitize: true,
    html: false,
    // Bootstrap shows nothing, and drops the frame's parts, unless it has text for them.
    title: ' ',
    content: ' ',
    trigger: 'manual',
    // A fade would leave Bootstrap with callbacks that fire on a tip that has since been replaced or disposed.
    animation: false,
  });
}

/** Drives a tooltip or popover. Bootstrap makes and places the frame; what is in it never passes through Bootstrap. */
export function controlTip<Options extends TipOptions, Instance extends Tip>(
  kind: TipKind<Options, Instance>,
  given: Options,
  { element, signal, write }: BootstrapHost<Openable>,
): Controller<Options, Instance> {
  const options: Options = { title: element.getAttribute('title'), ...given };
  const instance = createInstance(kind, element, options);
  const resizes = new ResizeObserver(() => instance.update());
  let tip: HTMLElement | undefined;
  let otherDescriptions: string[] = [];
  let hadFocus = false;
  /** Bootstrap is at work on the tip, and would trip over being disposed by a listener to its events. */
  let isBusy = false;

  // A tip closes when its element is hidden. One that is opened on a hidden element waits for that to show.
  const visibility = visibilityObserver(() => set(element.checkVisibility() && Boolean(tip ?? options.open)), signal);

  const set = (open: boolean): void => {
    if (signal.aborted || open === Boolean(tip)) return;
    if (open) visibility.observe(element);
    if (open && !(kind.hasContent(options) && element.checkVisibility())) return;
    const wasBusy = isBusy;
    isBusy = true;
    try {
      if (open) instance.show();
      else instance.hide();
    } finally {
      isBusy = wasBusy;
      if (signal.aborted && !isBusy) instance.dispose();
    }
  };
  const report = (): void => {
    if (Boolean(options.open) === Boolean(tip)) return;
    options.open = Boolean(tip);
    write({ open: options.open });
  };
  // Bootstrap overwrites `aria-describedby` with the tip's id, and later removes both without a thought for focus.
  const remember = (): void => {
    otherDescriptions = descriptionsOf(element).filter((id) => id !== tip?.id);
    hadFocus = tip?.contains(document.activeElement) ?? false;
  };
  const release = (): void => {
    resizes.disconnect();
    if (tip) ko.cleanNode(tip);
    editDescriptions(element, otherDescriptions, tip ? [tip.id] : []);
    tip = undefined;
    if (hadFocus) element.focus();
  };

  const on = (name: string, listener: () => void): void => {
    const own = (event: Event): void => void (event.target === element && listener());
    element.addEventListener(`${name}.bs.${kind.name}`, own, { signal });
  };
  on('show', remember);
  on('hide', remember);
  on('inserted', () => {
    const [id] = descriptionsOf(element);
    release();
    tip = (document.getElementById(id) ?? (element.getRootNode() as ShadowRoot).getElementById(id))!;
    // The tip may stand outside the part of the page that sets the direction.
    tip.dir = getComputedStyle(element).direction;
    resizes.observe(tip);
    kind.fill(tip, options);
    kind.opened?.(tip, () => set(false));
    // Later, because Bootstrap is still at work on the tip, and a subscriber may remove its element.
    queueMicrotask(report);
  });
  on('hidden', () => {
    visibility.disconnect();
    release();
    report();
  });

  const { trigger = kind.defaultTrigger, delay = 0 } = options;
  const delays = typeof delay === 'number' ? { show: delay, hide: delay } : delay;
  listenToTriggers(element, { name: kind.name, tip: () => tip, set }, { trigger, delay: delays, signal });
  if (options.open) set(true);

  return {
    instance,
    update(changed) {
      Object.assign(options, changed);
      if (tip) kind.fill(tip, options);
      set(kind.hasContent(options) && Boolean(options.open || (tip && !('open' in changed))));
    },
    destroy() {
      remember();
      release();
      if (!isBusy) instance.dispose();
    },
  };
}

/** An option as text. Nothing, for `null` and `undefined`. */
export function textOf(value: unknown): string {
  return String(value ?? '');
}
