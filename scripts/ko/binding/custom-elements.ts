import { Binding, parseParams } from './binding-text';
import { versionOf, type Context } from './context';
import { mayBeComponent } from './tags';
import { addCleanup } from '../dom/disposal';
import { isElement } from '../dom/node-types';
import type { Computation } from '../reactive/computation';
import { computed } from '../reactive/computed';
import { untracked } from '../reactive/graph';
import { isWritableObservable, unwrap } from '../reactive/identify';
import { ko } from '../reactive/namespace';
import { nodeOf } from '../reactive/notify';
import type { Computed } from '../reactive/types';

export function getComponentNameForNode(node: Node): string | undefined {
  if (!isElement(node) || !mayBeComponent(node)) return;
  const name = node.localName.toLowerCase();
  return ko.components.isRegistered(name) ? name : undefined;
}

/** False once an app has its own rule, under which any element may be a component. */
export function namesComponentsByTag(): boolean {
  return ko.components.getComponentNameForNode === getComponentNameForNode;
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

/** The value of the `component` binding that a custom element stands for. */
class ImpliedValue {
  private value: object | undefined = undefined;
  private version: number | undefined = undefined;
  private liveParams: Map<Binding, LiveParam> | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly text: string,
    private readonly element: Element,
  ) {}

  /** The same object until the context changes, so that other bindings can add to the params. */
  read(context: Context): object {
    if (!this.value || this.version !== versionOf(context)) {
      this.version = versionOf(context);
      this.value = { name: this.name, params: untracked(() => this.readParams(context)) };
    }
    return this.value;
  }

  private readParams(context: Context): object {
    const params: Record<string, unknown> = {};
    const $raw: Record<string, Computed> = {};
    for (const binding of parseParams(this.text, this.element).bindings) {
      const [raw, value] = this.paramFor(binding, context);
      $raw[binding.name] = raw;
      params[binding.name] = value;
    }
    if (!('$raw' in params)) params.$raw = $raw;
    return params;
  }

  private paramFor(binding: Binding, context: Context): [raw: Computed, value: unknown] {
    const live = this.liveParams?.get(binding);
    if (live) {
      // It carries on, with what the context holds now.
      (nodeOf(live[0]) as Computation).rerun();
      return live;
    }
    const param = createParam(binding, context, this.element);
    if (param[0].isActive()) {
      this.liveParams ??= new Map();
      this.liveParams.set(binding, param as LiveParam);
    }
    return param;
  }
}

/** The `component` binding that a custom element stands for. Its params are evaluated at once. */
export function componentBindingFor(element: Element, context: Context): Binding | undefined {
  const name = ko.components.getComponentNameForNode(element);
  if (!name) return;
  const text = element.getAttribute('params') ?? '';
  const value = new ImpliedValue(name, text, element);
  value.read(context);
  return new Binding('component', text, () => value.read(context));
}
