import type { Binding, BindingList } from './binding-text';
import { CHILDREN_COMPLETE, DESCENDANTS_COMPLETE } from './completion';
import { findHandler, isBuiltInStep } from './registry';
import type { BindingHandler } from './types';

type Method = BindingHandler['init'];

const NO_NAMES: string[] = [];

/** A binding with its handler, as the handler was when the step was made. */
export class Step {
  readonly init: Method;
  readonly update: Method;
  readonly after: string[];
  /** Whether both methods are the runtime's own, which never call `allBindings` or look into an accessor. */
  readonly isBuiltIn: boolean;

  constructor(
    readonly binding: Binding,
    readonly handler: BindingHandler | undefined,
  ) {
    this.init = handler?.init;
    this.update = handler?.update;
    this.after = handler?.after ? [...handler.after] : NO_NAMES;
    this.isBuiltIn = (!this.init || isBuiltInStep(this.init)) && (!this.update || isBuiltInStep(this.update));
  }

  /** Apps replace handlers and their members at any time, and add to `after`. */
  holds(): boolean {
    const handler = findHandler(this.binding.name);
    if (handler !== this.handler) return false;
    if (!handler) return true;
    const after = handler.after ?? NO_NAMES;
    if (handler.init !== this.init || handler.update !== this.update || after.length !== this.after.length)
      return false;
    for (let index = 0; index < after.length; index++) if (after[index] !== this.after[index]) return false;
    return true;
  }
}

/** As written, but each after those that its handler names. Bindings with no handler are only options of the others. */
function inOrder(steps: Step[]): Step[] {
  if (steps.length === 1 && steps[0].handler && !steps[0].after.length) return steps;
  const ordered: Step[] = [];
  const path: string[] = [];
  const place = (step: Step | undefined): void => {
    if (!step?.handler || ordered.includes(step)) return;
    const { name } = step.binding;
    if (path.includes(name))
      throw new Error(
        `Cannot combine the following bindings, because they have a cyclic dependency: ${path.join(', ')}`,
      );
    path.push(name);
    for (const earlier of step.after) place(steps.find(({ binding }) => binding.name === earlier));
    path.pop();
    ordered.push(step);
  };
  steps.forEach(place);
  return ordered;
}

/** What applying a list of bindings takes, worked out once for all the nodes that have the list. */
export class Plan {
  private readonly written: Step[];
  readonly steps: Step[];
  readonly hasCompletionCallbacks: boolean;

  constructor(list: BindingList) {
    this.written = list.bindings.map((binding) => new Step(binding, findHandler(binding.name)));
    this.steps = inOrder(this.written);
    this.hasCompletionCallbacks = !!(list.named(CHILDREN_COMPLETE) ?? list.named(DESCENDANTS_COMPLETE));
  }

  holds(): boolean {
    const { written } = this;
    for (let index = 0; index < written.length; index++) if (!written[index].holds()) return false;
    return true;
  }
}

export function planFor(list: BindingList): Plan {
  if (!list.plan?.holds()) list.plan = new Plan(list);
  return list.plan;
}
