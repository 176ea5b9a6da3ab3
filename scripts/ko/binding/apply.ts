import { boundContextOf, NodeField, stateOf } from '../dom/node-state';
import { childNodes, firstChild, virtualElements } from '../dom/virtual-elements';
import type { Untyped } from '../reactive/types';
import type { Binding } from './binding-text';
import { CHILDREN_COMPLETE, DESCENDANTS_COMPLETE, onCompletion, startPossiblyAsyncContentBinding } from './completion';
import type { Context } from './context';
import { blame, Effect } from './effect';
import { allBindingsFor, NodeBindings, readBinding } from './node-bindings';
import { applicationOrder } from './order';
import { findHandler } from './registry';
import type { BindingContext, BindingHandler } from './types';

/** The context of bindings that were handed to a node, as long as the node has not been bound from its markup. */
export const givenContext = new NodeField<Context>();

export function contextFor<T = Untyped>(node: Node): BindingContext<T> {
  return (node && (boundContextOf(node) ?? givenContext.get(node))) as BindingContext<T>;
}

export function dataFor<T = Untyped>(node: Node): T {
  return contextFor<T>(node)?.$data;
}

/** Subscribes the callbacks that `childrenComplete` and `descendantsComplete` name. Returns the context for the content. */
function subscribeToCompletion(node: Node, allBindings: NodeBindings, context: Context): Context {
  if (allBindings.has(CHILDREN_COMPLETE)) {
    onCompletion(node, CHILDREN_COMPLETE, () => {
      const nodes = childNodes(node);
      if (nodes.length) allBindings.get(CHILDREN_COMPLETE)?.(nodes, dataFor(nodes[0]));
    });
  }
  if (!allBindings.has(DESCENDANTS_COMPLETE)) return context;
  onCompletion(node, DESCENDANTS_COMPLETE, () => firstChild(node) && allBindings.get(DESCENDANTS_COMPLETE)?.(node));
  return startPossiblyAsyncContentBinding(node, context);
}

/** Returns whether the handler has taken charge of the node's descendants. */
function runHandler(
  handler: BindingHandler,
  binding: Binding,
  node: Node,
  allBindings: NodeBindings,
  context: Context,
): boolean {
  const { init, update } = handler;
  const value = (): unknown => readBinding(binding, context, node);
  const controls =
    typeof init === 'function' &&
    init(node, value, allBindingsFor(init, allBindings), context.$data, context)?.controlsDescendantBindings;
  if (typeof update === 'function') {
    const all = allBindingsFor(update, allBindings);
    new Effect(node, binding, () => void update(node, value, all, context.$data, context)).start();
  }
  return !!controls;
}

/**
 * Applies bindings to one node; the caller has suspended dependency tracking. Returns the context in which to bind
 * the descendants, or nothing if a handler sees to them.
 */
export function applyToNode(
  node: Node,
  bindings: Binding[],
  outerContext: Context,
  isVirtual: boolean,
  handlers: Array<BindingHandler | undefined> = bindings.map(({ name }) => findHandler(name)),
): Context | undefined {
  // The state records which completion events are yet to come.
  stateOf(node);
  const allBindings = new NodeBindings(bindings, outerContext, node);
  const context = subscribeToCompletion(node, allBindings, outerContext);
  const order =
    handlers.length > 1 && handlers.some((handler) => handler?.after?.some((name) => allBindings.has(name)))
      ? applicationOrder(bindings, handlers)
      : undefined;
  let controller: string | undefined;
  for (let turn = 0; turn < bindings.length; turn++) {
    const position = order ? order[turn] : turn;
    const binding = bindings[position];
    const handler = handlers[position];
    if (!handler) continue;
    const { name, text } = binding;
    if (isVirtual && !virtualElements.allowedBindings[name])
      throw new Error(`The binding '${name}' cannot be used with virtual elements`);
    try {
      if (!runHandler(handler, binding, node, allBindings, context)) continue;
      if (controller) {
        throw new Error(
          `Multiple bindings (${controller} and ${name}) are trying to control descendant bindings of the same element. You cannot use these bindings together on the same element.`,
        );
      }
      controller = name;
    } catch (error) {
      blame(error, node, binding);
      if (error instanceof Error) {
        Reflect.set(
          error,
          'message',
          `Unable to process binding "${name}: function(){return ${text ?? '...'} }"\nMessage: ${error.message}`,
        );
      }
      throw error;
    }
  }
  return controller ? undefined : context;
}
