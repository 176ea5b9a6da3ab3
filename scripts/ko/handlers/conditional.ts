import { childrenComplete, DESCENDANTS_COMPLETE, startPossiblyAsyncContentBinding } from '../binding/completion';
import { copyContext, toContext, type Context } from '../binding/context';
import { Effect } from '../binding/effect';
import type { Labelled } from '../dom/attach-binding';
import { bindContent } from '../binding/entry-points';
import type { AllBindings } from '../binding/types';
import { emptyNode } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { track } from '../reactive/tracking';
import { contentTemplate } from '../templates/content';
import type { Template } from '../templates/template';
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
class Conditional extends Effect {
  private readonly completesOnRender: boolean;
  private readonly waits: boolean;
  /** A copy of the content. Only a condition that can change needs one. */
  private template: Template | undefined = undefined;
  /** Undefined until it has rendered, and after a rendering that threw. */
  private showing: boolean | undefined = undefined;

  constructor(
    readonly node: Node,
    readonly label: Labelled,
    private readonly condition: Condition,
    allBindings: AllBindings | undefined,
    private outer: Context,
  ) {
    super();
    this.completesOnRender = allBindings?.get('completeOn') === 'render';
    this.waits = this.completesOnRender || !!allBindings?.has(DESCENDANTS_COMPLETE);
  }

  protected execute(): void {
    const { condition, node } = this;
    const preempted = !!condition.isPreempted?.();
    const show = !preempted && !!condition.test();
    // No branch may follow an `else`.
    const isBranch = this.label.name !== 'else';
    // The branch that is going leaves before the other one comes.
    if (show && isBranch) setBranchTaken(node, true);
    if (condition.isOutdated?.() || show !== this.showing) {
      this.showing = undefined;
      this.render(show);
      this.showing = show;
    }
    if (!show && isBranch) setBranchTaken(node, preempted);
  }

  private render(show: boolean): void {
    const { node, template } = this;
    if (this.waits) this.outer = startPossiblyAsyncContentBinding(node, this.outer);
    const context = show ? this.innerContext() : undefined;
    if (!template && this.firstSource) this.template = contentTemplate(node);
    untracked(() => {
      if (!context) this.empty();
      else if (template) template.renderInto(node, context);
      else bindContent(node, context);
      if (template) resyncEnclosingSelect(node);
    });
  }

  private empty(): void {
    emptyNode(this.node);
    if (!this.completesOnRender) childrenComplete(this.node);
  }

  private innerContext(): Context {
    const own = this.condition.contextFor?.(this.outer);
    if (!this.firstSource) return own ?? this.outer;
    const guard = this.guard();
    if (guard) return copyContext(own ?? this.outer, { guard });
    // As in Knockout, content that can come and go has a context of its own, in which its handlers may store things.
    return own ?? copyContext(this.outer);
  }
}

export function showWhile(
  node: Node,
  name: string,
  condition: Condition,
  allBindings: AllBindings | undefined,
  context: unknown,
): typeof CONTROLS_DESCENDANTS {
  new Conditional(node, { name }, condition, allBindings, toContext(context)).start();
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
