import { attachBinding } from '../dom/attach-binding';
import { boundContextOf, NodeField } from '../dom/node-state';
import { childNodes, firstChild, virtualElements } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { assign } from '../reactive/sloppy';
import type { Untyped } from '../reactive/types';
import type { Binding, BindingList } from './binding-text';
import { CHILDREN_COMPLETE, DESCENDANTS_COMPLETE, onCompletion, startPossiblyAsyncContentBinding } from './completion';
import { isUnfollowed, PLACE, trackContext, type Context } from './context';
import { effect, Effect } from './effect';
import { NodeBindings } from './node-bindings';
import type { Plan, Step } from './plan';
import type { AllBindings, BindingContext } from './types';

/** The context of bindings that were handed to a node, as long as the node has not been bound from its markup. */
export const givenContext = new NodeField<Context>();

export function contextFor<T = Untyped>(node: Node): BindingContext<T> {
  const context = node ? ((boundContextOf(node) as Context | undefined) ?? givenContext.get(node)) : undefined;
  // A keyed row's elements need no bindings to have a fresh item.
  if (context?.[PLACE].keyed) untracked(() => trackContext(context));
  return context as BindingContext<T>;
}

export function dataFor<T = Untyped>(node: Node): T {
  return contextFor<T>(node)?.$data;
}

/** Runs a built-in handler's `update`. It holds little, as there is one of these for most bindings of every row. */
export class UpdateEffect extends Effect {
  constructor(
    protected readonly step: Step,
    readonly bindings: NodeBindings,
    protected readonly context: Context,
  ) {
    super();
  }

  get node(): Node {
    return this.bindings.node;
  }

  get label(): Binding {
    return this.step.binding;
  }

  protected execute(): void {
    const { step, bindings, context } = this;
    const { update, binding } = step;
    update!(bindings.node, bindings.accessorOf(binding), bindings as unknown as AllBindings, context.$data, context);
  }
}

/** A handler of the app's gets the same accessor each time, and an `allBindings` that it can call. */
class AppUpdateEffect extends UpdateEffect {
  constructor(
    step: Step,
    bindings: NodeBindings,
    context: Context,
    private readonly accessor: () => unknown,
  ) {
    super(step, bindings, context);
  }

  protected override execute(): void {
    const { step, bindings, context, accessor } = this;
    const { update } = step;
    update!(bindings.node, accessor, bindings.asFunction(), context.$data, context);
  }
}

/** Subscribes the callbacks that `childrenComplete` and `descendantsComplete` name. Returns the context for the content. */
function subscribeToCompletion(bindings: NodeBindings): Context {
  const { node, context } = bindings;
  if (bindings.has(CHILDREN_COMPLETE)) {
    onCompletion(node, CHILDREN_COMPLETE, () => {
      const nodes = childNodes(node);
      if (nodes.length) bindings.get(CHILDREN_COMPLETE)?.(nodes, dataFor(nodes[0]));
    });
  }
  if (!bindings.has(DESCENDANTS_COMPLETE)) return context;
  onCompletion(node, DESCENDANTS_COMPLETE, () => firstChild(node) && bindings.get(DESCENDANTS_COMPLETE)?.(node));
  return startPossiblyAsyncContentBinding(node, context);
}

/** Returns whether the handler has taken charge of the node's descendants. */
function runStep(step: Step, bindings: NodeBindings, context: Context): boolean {
  const { binding, init, update } = step;
  const accessor = step.isBuiltIn ? undefined : binding.showIn(bindings.accessorOf(binding));
  let controls = false;
  if (typeof init === 'function') {
    const allBindings = accessor ? bindings.asFunction() : (bindings as unknown as AllBindings);
    const result = init(bindings.node, accessor ?? bindings.accessorOf(binding), allBindings, context.$data, context);
    controls = !!result?.controlsDescendantBindings;
  }
  if (typeof update !== 'function') return controls;
  if (accessor) new AppUpdateEffect(step, bindings, context, accessor).start();
  else new UpdateEffect(step, bindings, context).start();
  return controls;
}

function refuseSecondController(first: string, second: string): never {
  throw new Error(
    `Multiple bindings (${first} and ${second}) are trying to control descendant bindings of the same element. You cannot use these bindings together on the same element.`,
  );
}

function explain(error: unknown, node: Node, binding: Binding): void {
  attachBinding(error, node, binding);
  if (!(error instanceof Error)) return;
  const source = `${binding.name}: ${binding.showIn(() => {})}`;
  // The message of a DOMException is read-only.
  assign(error, 'message', `Unable to process binding "${source}"\nMessage: ${error.message}`);
}

/** Keeps a context up to date though no binding depends on it: a handler may keep it, to read it later. */
function followContext(node: Node, context: Context): void {
  if (isUnfollowed(context)) effect(node, '$context', () => trackContext(context));
}

/**
 * Applies bindings to one node; the caller has suspended dependency tracking. Returns the context in which to bind
 * the descendants, or nothing if a handler sees to them.
 */
export function applyToNode(
  node: Node,
  list: BindingList,
  { steps, hasCompletionCallbacks }: Plan,
  outerContext: Context,
  isVirtual: boolean,
): Context | undefined {
  const bindings = new NodeBindings(list, outerContext, node);
  const context = hasCompletionCallbacks ? subscribeToCompletion(bindings) : outerContext;
  let controller: string | undefined;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const { name } = step.binding;
    if (isVirtual && !virtualElements.allowedBindings[name])
      throw new Error(`The binding '${name}' cannot be used with virtual elements`);
    // Before the handler subscribes to anything, so that the context is up to date when its subscriptions are called.
    if (!step.isBuiltIn) followContext(node, outerContext);
    try {
      if (!runStep(step, bindings, context)) continue;
      if (controller) refuseSecondController(controller, name);
      controller = name;
    } catch (error) {
      explain(error, node, step.binding);
      throw error;
    }
  }
  followContext(node, outerContext);
  return controller ? undefined : context;
}
