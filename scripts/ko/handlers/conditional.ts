import { childrenComplete, DESCENDANTS_COMPLETE, startPossiblyAsyncContentBinding } from '../binding/completion';
import { GUARD, KEYED, plainChildContext, toContext, watchContext, type Context } from '../binding/context';
import { Effect } from '../binding/effect';
import type { AllBindings, BindingHandler } from '../binding/types';
import { emptyNode } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { track } from '../reactive/tracking';
import { bindContent, contentTemplate, sharedContent } from '../templates/template';
import { previousBranch, setBranchTaken } from './branches';
import { CONTROLS_DESCENDANTS } from './common';
import { resyncEnclosingSelect } from './control-sync';

interface Condition {
  /** Whether to show the content. */
  test(): unknown;
  /** The context for the content, if it is not that of the binding. */
  contextFor?(outer: Context): Context;
  /** Whether this change calls for rendering again, even if the result of the test has not turned. */
  isOutdated?(): boolean;
  /** Whether an earlier branch of the chain is showing. */
  isPreempted?(): boolean;
}

/** Shows and binds a node's content while a condition holds. The first time, it binds the nodes that are there. */
function showWhile(node: Node, name: string, condition: Condition, allBindings: AllBindings | undefined, given: unknown): typeof CONTROLS_DESCENDANTS {
  const completesOnRender = allBindings?.get('completeOn') === 'render';
  const waits = completesOnRender || allBindings?.has(DESCENDANTS_COMPLETE);
  const shared = sharedContent(node);
  let template = shared;
  let outer = toContext(given);
  let showing: boolean | undefined;

  const render = (show: boolean, first: boolean): void => {
    if (waits) outer = startPossiblyAsyncContentBinding(node, outer);
    let context = (show && condition.contextFor?.(outer)) || outer;
    // Only a condition that can change needs a copy of the content.
    if (first && effect.firstSource) template ??= contentTemplate(node);
    if (show && effect.limiter) context = context.extend((inner: Context) => void (inner[GUARD] = effect));
    untracked(() => {
      if (!show) emptyNode(node);
      if (!show && !completesOnRender) childrenComplete(node);
      if (show && first) bindContent(node, context, shared);
      if (show && !first) template!.renderInto(node, context);
      if (!first) resyncEnclosingSelect(node);
    });
  };
  const effect: Effect = new Effect(node, { name }, () => {
    const preempted = !!condition.isPreempted?.();
    const show = !preempted && !!condition.test();
    const first = showing === undefined;
    // The branch that is going leaves before the other one comes. No branch may follow an `else`.
    if (show && name !== 'else') setBranchTaken(node, true);
    if (condition.isOutdated?.() || show !== showing) render((showing = show), first);
    if (!show && name !== 'else') setBranchTaken(node, preempted);
  });
  effect.start();
  return CONTROLS_DESCENDANTS;
}

/** Shows the content while the value is truthy. */
export const ifBinding: BindingHandler<unknown, Node> = {
  init: (node, value, allBindings, _viewModel, context) => showWhile(node, 'if', { test: () => unwrap(value()) }, allBindings, context),
};

/** Shows the content while the value is falsy. */
export const ifnot: BindingHandler<unknown, Node> = {
  init: (node, value, allBindings, _viewModel, context) => showWhile(node, 'ifnot', { test: () => !unwrap(value()) }, allBindings, context),
};

/** Shows the content, with the value as its `$data`, while the value is truthy. */
export const withBinding: BindingHandler<unknown, Node> = {
  init(node, value, allBindings, _viewModel, context) {
    const as = allBindings?.get('as');
    const noChildContext = allBindings?.get('noChildContext');
    const outer = toContext(context);
    const aliasOnly = as && noChildContext;
    // Such content stays, and its context follows the value. Otherwise each change renders it again, in a new context.
    const follows = aliasOnly || outer[KEYED];
    const rowChanged = outer[KEYED] && watchContext(outer);
    let raw: unknown;
    let data: unknown;
    const condition: Condition = {
      test: () => (data = unwrap((raw = value()))),
      contextFor: (parent) =>
        (!as && plainChildContext(parent, raw)) ||
        parent.createChildContext(typeof data === 'function' ? data : follows ? value : raw, { as, noChildContext, exportDependencies: !follows }),
      isOutdated: () => !aliasOnly && !(rowChanged && rowChanged()),
    };
    return showWhile(node, 'with', condition, allBindings, outer);
  },
};

function showOtherwise(node: Node, name: string, test: () => unknown, allBindings: AllBindings, context: unknown): typeof CONTROLS_DESCENDANTS {
  const taken = previousBranch(node);
  const isPreempted = (): boolean => {
    track(taken);
    return taken.value;
  };
  return showWhile(node, name, { test, isPreempted }, allBindings, context);
}

/** Shows the content while the branches before it show nothing and the value is truthy. */
export const elseif: BindingHandler<unknown, Node> = {
  init: (node, value, allBindings, _viewModel, context) => showOtherwise(node, 'elseif', () => unwrap(value()), allBindings, context),
};

/** Shows the content while the branches before it show nothing. Given a value, it is left to be another binding's option. */
export const elseBinding: BindingHandler<unknown, Node> = {
  init(node, value, allBindings, _viewModel, context) {
    if (value() === undefined) return showOtherwise(node, 'else', () => true, allBindings, context);
  },
};
