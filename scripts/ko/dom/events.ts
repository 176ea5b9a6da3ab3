import { reportingErrors } from '../reactive/errors';
import { ko } from '../reactive/namespace';
import type { Untyped } from '../reactive/types';
import { addCleanup, cleanExternalData } from './disposal';
import { jQuery } from './jquery';

const handleNatively = reportingErrors((listener: Listener, event: Event) => listener.handle([event]));

/*
 * Fast path: an element's first listener for each type is reached through `relay`. That one function holds nothing and
 * the browser adds it only once, so it need never be taken off. Further listeners are added and removed one by one,
 * which keeps `stopImmediatePropagation` working between them.
 */
const RELAYED = Symbol();

interface Relaying {
  /** Null once the element has been cleaned: `relay` then has a place among its listeners that a new one must not get. */
  [RELAYED]?: Listener | null;
}

function relayedListener(element: EventTarget, type: string): Listener | null | undefined {
  let listener = (element as Relaying)[RELAYED];
  while (listener && listener.type !== type) listener = listener.earlier;
  return listener;
}

function relay(this: EventTarget, event: Event): void {
  relayedListener(this, event.type)?.handleEvent(event);
}

/** An event subscription that ends with its element. */
export abstract class Listener implements EventListenerObject {
  /** The element's relayed listeners form a list. */
  earlier: Listener | undefined = undefined;
  /** What jQuery or the browser was given, unless that is `relay`. */
  private added: EventListenerOrEventListenerObject | undefined = undefined;

  constructor(
    readonly element: Element,
    readonly type: string,
  ) {}

  /** Starts listening, through `ko.utils.registerEventHandler` if the app has replaced that. */
  listen(): void {
    const { utils } = ko;
    if (utils.registerEventHandler === registerEventHandler) this.attach();
    else utils.registerEventHandler(this.element, this.type, (...args) => this.handle(args));
  }

  attach(): void {
    const { element, type } = this;
    if (jQuery && !ko.options.useOnlyNativeEvents) {
      this.added = reportingErrors((...args: [Event]) => this.handle(args));
      jQuery(element).on(type, this.added);
    } else if (relayedListener(element, type) === undefined) {
      this.earlier = (element as Relaying)[RELAYED]!;
      (element as Relaying)[RELAYED] = this;
      element.addEventListener(type, relay);
    } else {
      this.added = this;
      element.addEventListener(type, this);
    }
    addCleanup(element, this);
  }

  /** jQuery's `trigger` may pass more arguments after the event. */
  abstract handle(args: [Event, ...unknown[]]): unknown;

  handleEvent(event: Event): void {
    handleNatively(this, event);
  }

  dispose(): void {
    const { element, type, added } = this;
    // An element's listeners all end together.
    if (!added) (element as Relaying)[RELAYED] = null;
    else if (added === this) element.removeEventListener(type, this);
    // jQuery's own cleaning follows and takes its listeners off, unless the app has replaced that step.
    else if (ko.utils.domNodeDisposal.cleanExternalData !== cleanExternalData) jQuery!(element).off(type, added);
  }
}

class CallbackListener extends Listener {
  constructor(
    element: Element,
    type: string,
    private readonly callback: (...args: Untyped[]) => unknown,
  ) {
    super(element, type);
  }

  handle(args: unknown[]): unknown {
    return this.callback.apply(this.element, args);
  }
}

export function registerEventHandler(element: EventTarget, type: string, handler: (event: Untyped) => unknown): void {
  // Knockout passes over what cannot be listened to. jQuery also takes a selector or one of its own objects.
  if (jQuery || (element as Partial<EventTarget>).addEventListener)
    new CallbackListener(element as Element, type, handler).attach();
}

/** How a built-in binding listens. */
export function listen(element: EventTarget, type: string, handler: (event: Untyped) => unknown): void {
  ko.utils.registerEventHandler(element, type, handler);
}

export function triggerEvent(element: Element, type: string): void {
  if (!element?.nodeType) throw new Error('element must be a DOM node when calling triggerEvent');
  // jQuery would run the handlers of a checkbox or radio button before it toggles.
  const toggles = type === 'click' && /^(checkbox|radio)$/.test((element as HTMLInputElement).type);
  if (jQuery && !ko.options.useOnlyNativeEvents && !toggles) return jQuery(element).trigger(type);
  const EventClass = /^(mouse|(dbl)?click)/.test(type) ? MouseEvent : /^key/.test(type) ? KeyboardEvent : Event;
  element.dispatchEvent(new EventClass(type, { bubbles: true, cancelable: true }));
}
