import { childrenComplete, DESCENDANTS_COMPLETE, startPossiblyAsyncContentBinding } from '../binding/completion';
import { GUARD, toContext, type Context } from '../binding/context';
import { Effect } from '../binding/effect';
import type { AllBindings } from '../binding/types';
import { emptyNode } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { track } from '../reactive/tracking';
import { bindContent, contentTemplate, sharedContent } from '../templates/template';
import { previousBranch, setBranchTaken } from './branches';
import { CONTROLS_DESCENDANTS } from './common';
import { resyncEnclosingSelect } from './control-sync';

export interface Condition {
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
export function showWhile(
  node: Node,
  name: string,
  condition: Condition,
  allBindings: AllBindings | undefined,
  given: unknown,
): typeof CONTROLS_DESCENDANTS {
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

/** Like `showWhile`, but only while the branches before the node show nothing. */
export function showOtherwise(
  node: Node,
  name: string,
  test: () => unknown,
  allBindings: AllBindings,
  context: unknown,
): typeof CONTROLS_DESCENDANTS {
  const taken = previousBranch(node);
  const isPreempted = (): boolean => {
    track(taken);
    return taken.value;
  };
  return showWhile(node, name, { test, isPreempted }, allBindings, context);
}
