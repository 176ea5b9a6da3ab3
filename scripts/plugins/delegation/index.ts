import ko, { type BindingContext, type BindingHandler } from 'knockout';
import { actions as namedActions, findAction } from './actions';

export type { Action } from './actions';
export { namedActions as actions };

/** Events that do not bubble reach a container only on their way down. */
const nonBubbling = /^(focus|blur|(mouse|pointer)(enter|leave)|load|error|scroll|toggle|invalid|play|pause|ended)$/;

/** For each event, the elements whose action has run: nested containers see the same ones. */
const handled = new WeakMap<Event, Element[]>();

function findActor(event: Event, container: Element): Element | undefined {
  const path = event.composedPath();
  const candidates = path.slice(0, event.bubbles ? path.indexOf(container) + 1 : 1);
  const done = handled.get(event) ?? [];
  return candidates.find(
    (node): node is Element =>
      node instanceof Element && node.hasAttribute(`data-${event.type}`) && !done.includes(node),
  );
}

/** Markup that was never bound, such as the output of `html`, takes the context around it. */
function nearestContext(element: Element | null): BindingContext | undefined {
  return element ? (ko.contextFor(element) ?? nearestContext(element.parentElement)) : undefined;
}

function dispatch(event: Event, container: Element, mayBubble: boolean): void {
  const actor = findActor(event, container);
  // No context: an earlier listener has removed the row.
  const context = actor && nearestContext(actor);
  if (!context || actor.matches(':disabled')) return;
  handled.set(event, [...(handled.get(event) ?? []), actor]);

  const name = actor.getAttribute(`data-${event.type}`)!;
  const found = findAction(name, context);
  if (!found) {
    throw new Error(
      `data-${event.type}="${name}" names no method of the data or its parents, and nothing in ko.actions.`,
    );
  }
  let result: unknown;
  try {
    result = ko.ignoreDependencies(() => found.action.call(found.owner, context.$data, event));
  } finally {
    if (result !== true) event.preventDefault();
    if (event.bubbles && !mayBubble) event.stopPropagation();
  }
}

/** Listens once, on this element, for the events that its descendants name in `data-click` and the like. */
const delegatedHandler: ko.BindingHandlers['delegatedHandler'] = {
  init(container: Element, value, allBindings) {
    const types = [value()].flat();
    if (!types.every((type) => typeof type === 'string' && type !== '')) {
      throw new TypeError(
        `delegatedHandler takes an event's name or an array of names, as in "delegatedHandler: 'click'".`,
      );
    }
    const removed = new AbortController();
    for (const type of types) {
      const bubbleOption = `delegated${type[0].toUpperCase()}${type.slice(1)}Bubble`;
      const listener = (event: Event): void =>
        dispatch(event, container, ko.unwrap(allBindings.get(bubbleOption)) === true);
      container.addEventListener(type, listener, { capture: nonBubbling.test(type), signal: removed.signal });
    }
    ko.utils.domNodeDisposal.addDisposeCallback(container, () => removed.abort());
  },
};

type BubbleOptions = Record<`delegated${Capitalize<keyof HTMLElementEventMap>}Bubble`, BindingHandler<boolean>>;

declare module 'knockout' {
  const actions: typeof namedActions;

  interface BindingHandlers extends BubbleOptions {
    delegatedHandler: BindingHandler<string | readonly string[]>;
  }
}

Object.assign(ko, { actions: namedActions });
ko.bindingHandlers.delegatedHandler = delegatedHandler;
