import type { Untyped } from '../reactive/types';
import { toValues, type Binding } from './binding-text';
import { trackContext, type Context } from './context';
import { isBuiltInStep } from './registry';
import type { AllBindings } from './types';

export function readBinding(binding: Binding, context: Context, node: Node): Untyped {
  trackContext(context);
  return binding.read(context, node);
}

/** The bindings of one node: `allBindings`, short of being callable. */
export class NodeBindings {
  private callable: AllBindings | undefined = undefined;

  constructor(
    private readonly bindings: Binding[],
    private readonly context: Context,
    private readonly node: Node,
  ) {}

  get(name: string): Untyped {
    const binding = this.named(name);
    return binding && readBinding(binding, this.context, this.node);
  }

  has(name: string): boolean {
    return !!this.named(name);
  }

  asFunction(): AllBindings {
    const values = (): unknown => {
      trackContext(this.context);
      return toValues(this.bindings, this.context, this.node);
    };
    return (this.callable ??= Object.assign(values, { get: this.get.bind(this), has: this.has.bind(this) }));
  }

  private named(name: string): Binding | undefined {
    for (const binding of this.bindings) if (binding.name === name) return binding;
  }
}

/** What to pass to a handler's `init` or `update`. Fast path: the built-in ones never call it, so it need not be a function. */
export function allBindingsFor(step: unknown, allBindings: AllBindings | NodeBindings): AllBindings {
  return allBindings instanceof NodeBindings && !isBuiltInStep(step)
    ? allBindings.asFunction()
    : (allBindings as AllBindings);
}
