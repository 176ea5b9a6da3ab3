import { repairVirtualElements } from '../dom/comment-repair';
import { addCleanup, cleanNode } from '../dom/disposal';
import { lookForJQuery } from '../dom/jquery';
import { isComment, isElement, NodeType } from '../dom/node-types';
import { ko } from '../reactive/namespace';
import { after } from '../dom/virtual-elements';
import { setReader, untracked } from '../reactive/graph';
import type { Untyped } from '../reactive/types';
import { accessorsFor, suppliedBindings } from './accessors';
import { applyToNode, givenContext } from './apply';
import { toContext, type Context } from './context';
import { prepareMarkup } from './markup';
import { planFor } from './plan';
import type { BindingAccessors, BindingContext, BindingContextExtendCallback } from './types';
import { bindChildren, bindNode, bindSiblings, bindTree } from './walk';

function isBindable(node: Node | null | undefined): boolean {
  return !!node && (isElement(node) || isComment(node) || node.nodeType === NodeType.Fragment);
}

/** The node of a rendering that is on its way through a replaced entry point. Its markup has been prepared before. */
let prepared: Node | undefined;

/** Binds an element, a virtual element or a shadow root, with all that is in it. */
export function applyBindings<T = Untyped>(
  viewModelOrContext?: T | BindingContext<T>,
  rootNode?: Node | null,
  extendCallback?: BindingContextExtendCallback<T>,
): void {
  lookForJQuery();
  // Leaving it out means the body, but passing nothing, as a failed look-up does, is a mistake.
  const omitted = arguments.length < 2;
  const root = (omitted ? document.body : rootNode)!;
  if (!isBindable(root)) {
    throw new Error(
      omitted
        ? 'ko.applyBindings: could not find document.body; has the document been loaded?'
        : 'ko.applyBindings: first parameter should be your view model; second parameter should be a DOM node',
    );
  }
  const host = root.nodeType === NodeType.Fragment && (root as ShadowRoot).host;
  if (host) addCleanup(host, () => cleanNode(root));
  untracked(() => {
    if (root !== prepared) prepareMarkup(root);
    bindTree(root, toContext(viewModelOrContext, extendCallback));
  });
}

export function applyBindingsToDescendants<T = Untyped>(
  viewModelOrContext: T | BindingContext<T>,
  container: Node,
): void {
  if (!isBindable(container)) return;
  untracked(() => {
    if (container !== prepared) repairVirtualElements(container);
    bindChildren(container, toContext(viewModelOrContext));
  });
}

function throughReplacement(
  method: 'applyBindings' | 'applyBindingsToDescendants',
  context: Context,
  node: Node,
): void {
  prepared = node;
  try {
    ko[method](context, node);
  } finally {
    prepared = undefined;
  }
}

/** How a built-in binding binds the content of its node: through `ko.applyBindingsToDescendants`, which apps replace. */
export function bindContent(container: Node, context: Context): void {
  const outer = setReader(undefined);
  try {
    if (ko.applyBindingsToDescendants === applyBindingsToDescendants) bindChildren(container, context);
    else throughReplacement('applyBindingsToDescendants', context, container);
  } finally {
    setReader(outer);
  }
}

/** How a template binds the siblings from `first` up to `end`: each through `ko.applyBindings`, which apps replace. */
export function bindRange(first: Node | null, end: Node | null, context: Context): void {
  if (ko.applyBindings === applyBindings) return bindSiblings(first, end, context);
  let node = first;
  while (node && node !== end) {
    const next = after(node);
    if (isBindable(node)) throughReplacement('applyBindings', context, node);
    node = next;
  }
}

export interface AppliedBindings {
  shouldBindDescendants: boolean;
  bindingContextForDescendants: BindingContext;
}

type Supplied<Values> = Values | ((context: BindingContext, node: Node) => Values);

function applyGiven(node: Node, accessors: Supplied<BindingAccessors>, context: Context): Context | undefined {
  const list = suppliedBindings(
    () => (typeof accessors === 'function' ? accessors(context, node) : accessors),
    context,
    node,
  );
  givenContext.set(node, context);
  return list ? applyToNode(node, list, planFor(list), context, isComment(node)) : context;
}

/** Applies bindings to one node, and leaves its descendants. Given none, it applies those of the node's markup. */
export function applyBindingAccessorsToNode<T = Untyped>(
  node: Node,
  accessors: Supplied<BindingAccessors> | null,
  viewModelOrContext?: T | BindingContext<T>,
): AppliedBindings {
  return untracked(() => {
    const context = toContext(viewModelOrContext);
    const inner = accessors ? applyGiven(node, accessors, context) : bindNode(node, node.nodeType, context);
    return { shouldBindDescendants: !!inner, bindingContextForDescendants: inner ?? context };
  });
}

export function applyBindingsToNode<T = Untyped>(
  node: Node,
  values: Supplied<object> | null,
  viewModelOrContext?: T | BindingContext<T>,
): AppliedBindings {
  const context = toContext(viewModelOrContext);
  if (!values) return applyBindingAccessorsToNode(node, null, context);
  // An object is copied, as the caller may go on to change it.
  const copy = typeof values === 'function' ? undefined : { ...values };
  const accessors = accessorsFor(() => copy ?? (values as (context: Context, node: Node) => object)(context, node));
  return applyBindingAccessorsToNode(node, accessors, context);
}
