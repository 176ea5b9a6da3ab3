import { repairVirtualElements } from '../dom/comment-repair';
import { addCleanup, cleanNode } from '../dom/disposal';
import { lookForJQuery } from '../dom/jquery';
import { isComment, isElement, NodeType } from '../dom/node-types';
import { untracked } from '../reactive/graph';
import type { Untyped } from '../reactive/types';
import { applyToNode, givenContext } from './apply';
import type { Binding } from './binding-text';
import { toContext, type Context } from './context';
import { prepareMarkup } from './markup';
import { accessorsFor, suppliedBindings } from './provider';
import type { BindingAccessors, BindingContext, BindingContextExtendCallback } from './types';
import { bindChildren, bindTree } from './walk';

function isBindable(node: Node | null | undefined): boolean {
  return !!node && (isElement(node) || isComment(node) || node.nodeType === NodeType.Fragment);
}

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
  const { host } = root as ShadowRoot;
  if (host?.nodeType && !isElement(root)) addCleanup(host, () => cleanNode(root));
  untracked(() => {
    prepareMarkup(root);
    bindTree(root, toContext(viewModelOrContext, extendCallback));
  });
}

export function applyBindingsToDescendants<T = Untyped>(
  viewModelOrContext: T | BindingContext<T>,
  container: Node,
): void {
  if (!isBindable(container)) return;
  untracked(() => {
    repairVirtualElements(container);
    bindChildren(container, toContext(viewModelOrContext));
  });
}

export interface AppliedBindings {
  shouldBindDescendants: boolean;
  bindingContextForDescendants: BindingContext;
}

type Supplied<Values> = Values | ((context: BindingContext, node: Node) => Values);

export function applyBindingAccessorsToNode<T = Untyped>(
  node: Node,
  accessors: Supplied<BindingAccessors>,
  viewModelOrContext?: T | BindingContext<T>,
): AppliedBindings {
  return untracked(() => {
    const context = toContext(viewModelOrContext);
    const bindings: Binding[] = suppliedBindings(
      () => (typeof accessors === 'function' ? accessors(context, node) : accessors),
      context,
    );
    givenContext.set(node, context);
    const inner: Context | undefined = applyToNode(node, bindings, context, isComment(node));
    return { shouldBindDescendants: !!inner, bindingContextForDescendants: inner ?? context };
  });
}

export function applyBindingsToNode<T = Untyped>(
  node: Node,
  values: Supplied<object>,
  viewModelOrContext?: T | BindingContext<T>,
): AppliedBindings {
  const context = toContext(viewModelOrContext);
  return applyBindingAccessorsToNode(
    node,
    accessorsFor(() => (typeof values === 'function' ? values(context, node) : values)),
    context,
  );
}
