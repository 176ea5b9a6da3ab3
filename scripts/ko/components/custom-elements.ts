import { parseBindings, type Binding } from '../binding/binding-text';
import type { Context } from '../binding/context';
import { mayBeComponent } from '../binding/plan';
import { addCleanup } from '../dom/disposal';
import { isElement } from '../dom/node-types';
import type { Computation } from '../reactive/computation';
import { computed } from '../reactive/computed';
import { untracked } from '../reactive/graph';
import { isWritableObservable, unwrap } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import type { Computed } from '../reactive/types';
import { components } from './namespace';

export function getComponentNameForNode(node: Node): string | undefined {
  if (!isElement(node) || !mayBeComponent(node)) return;
  const name = node.localName.toLowerCase();
  return components.isRegistered(name) ? name : undefined;
}

/** A param whose expression reads observables: the computed of the expression, and the one that the component gets. */
type LiveParam = [raw: Computed, value: Computed];

function createParam(binding: Binding, context: Context, element: Element): [raw: Computed, value: unknown] {
  const raw: Computed = computed(() => binding.read(context, element));
  // An expression that reads no observable is passed as it is, so an observable that it names arrives itself.
  if (!raw.isActive()) return [raw, raw.peek()];
  addCleanup(element, nodeOf(raw) as Computation);
  const write = isWritableObservable(raw.peek()) ? (value: unknown) => raw.peek()(value) : undefined;
  return [raw, computed({ read: () => unwrap(raw()), write, disposeWhenNodeIsRemoved: element })];
}

/** The `component` binding that a custom element stands for. */
export function componentBindingFor(element: Element): Binding | undefined {
  const name = components.getComponentNameForNode(element);
  if (!name) return;
  const text = element.getAttribute('params') ?? '';
  let liveParams: Map<Binding, LiveParam> | undefined;
  return { name: 'component', text, read: (context) => untracked(() => ({ name, params: readParams(context) })) };

  function readParams(context: Context): object {
    const params: Record<string, unknown> = {};
    const $raw: Record<string, Computed> = {};
    for (const binding of parseBindings(text, element, true)) {
      const known = liveParams?.get(binding);
      const param = known ?? createParam(binding, context, element);
      [$raw[binding.name], params[binding.name]] = param;
      // It is read again because the context has changed. A live param carries on, with the new context.
      if (known) (nodeOf(known[0]) as Computation).rerun();
      else if (param[0].isActive()) (liveParams ??= new Map()).set(binding, param);
    }
    if (!('$raw' in params)) params.$raw = $raw;
    return params;
  }
}
