import { isComment, isElement } from '../dom/node-types';
import { bindingTextOf, isStart } from '../dom/virtual-elements';
import { Computation } from '../reactive/computation';
import { untracked } from '../reactive/graph';
import { parseBindings, toAccessors, toValues, type Binding } from './binding-text';
import { trackContext, type Context } from './context';
import type { BindingAccessors, BindingContext, BindingOptions, IBindingProvider } from './types';

/** How elements come to stand for components. The components layer fills it in. */
export const customElements = {} as {
  /** The `component` binding that this element implies, if any. */
  bindingFor(element: Element): Binding | undefined;
  /** False once an app has its own rule, under which any element may be a component. */
  goByTagName(): boolean;
};

export function bindingStringOf(node: Node): string | null | undefined {
  return isElement(node) ? node.getAttribute('data-bind') : isComment(node) ? bindingTextOf(node) : null;
}

function refuseSecondComponent(): never {
  throw new Error('Cannot use the "component" binding on a custom element matching a component');
}

function impliedBinding(node: Node): Binding | undefined {
  return isElement(node) ? customElements.bindingFor(node) : undefined;
}

/** What the stock provider finds on a node, without the detour through accessor objects. */
export function stockBindings(node: Node): Binding[] | undefined {
  const text = bindingStringOf(node);
  const written = text ? parseBindings(text, node) : undefined;
  const implied = impliedBinding(node);
  if (implied && written?.some(({ name }) => name === implied.name)) refuseSecondComponent();
  return implied ? [...(written ?? []), implied] : written;
}

function collect(provider: bindingProvider, node: Node, context: Context, valueAccessors: boolean): BindingAccessors {
  const text = provider.getBindingsString(node, context);
  const written = text ? provider.parseBindingsString(text, context, node, { valueAccessors }) : null;
  const implied = impliedBinding(node);
  if (implied && written && implied.name in written) refuseSecondComponent();
  return (
    implied ? { ...written, ...(valueAccessors ? toAccessors : toValues)([implied], context, node) } : written
  ) as BindingAccessors;
}

export interface bindingProvider extends IBindingProvider {
  getBindings(node: Node, bindingContext: BindingContext): object;
  getBindingAccessors(node: Node, bindingContext: BindingContext): BindingAccessors;
  getBindingsString(node: Node, bindingContext?: BindingContext): string;
  parseBindingsString(text: string, bindingContext: BindingContext, node: Node, options?: BindingOptions): object;
}

const stockMethods = {
  nodeHasBindings: (node: Node): boolean =>
    isElement(node) ? node.hasAttribute('data-bind') || !!customElements.bindingFor(node) : isStart(node),
  getBindings(this: bindingProvider, node: Node, context: Context): object {
    return collect(this, node, context, false);
  },
  getBindingAccessors(this: bindingProvider, node: Node, context: Context): BindingAccessors {
    return collect(this, node, context, true);
  },
  getBindingsString: bindingStringOf,
  parseBindingsString: (text: string, context: Context, node: Node, settings?: BindingOptions): object =>
    (settings?.valueAccessors ? toAccessors : toValues)(
      parseBindings(text, node, settings?.bindingParams),
      context,
      node,
    ),
};

/** A function and not a class, so that providers can inherit from it in the old ways too. */
export const bindingProvider = function () {} as unknown as {
  new (): bindingProvider;
  prototype: bindingProvider;
  instance: IBindingProvider;
};

Object.assign(bindingProvider.prototype, stockMethods);
bindingProvider.instance = new bindingProvider();

export function isStockProvider(provider: IBindingProvider): boolean {
  const methods = provider as unknown as typeof stockMethods;
  return (
    methods.getBindingAccessors === stockMethods.getBindingAccessors &&
    methods.getBindingsString === stockMethods.getBindingsString &&
    methods.parseBindingsString === stockMethods.parseBindingsString &&
    methods.nodeHasBindings === stockMethods.nodeHasBindings
  );
}

/** Accessors for the values of an object that is made anew for each read. */
export function accessorsFor(getValues: () => object | null | undefined): BindingAccessors {
  const names = Object.keys(untracked(getValues) ?? {});
  return Object.fromEntries(names.map((name) => [name, () => (getValues() as Record<string, unknown>)[name]]));
}

/** Bindings from accessors that a function supplies. It is asked again when an observable that it read changes. */
export function suppliedBindings(supply: () => BindingAccessors | null | undefined, context: Context): Binding[] {
  const supplier = new Computation(() => {
    const accessors = supply();
    if (accessors) trackContext(context);
    return accessors;
  }, true);
  supplier.evaluate();
  return Object.keys(supplier.value ?? {}).map((name) => ({ name, read: () => supplier.read()![name]() }));
}

export function providedBindings(provider: IBindingProvider, node: Node, context: Context): Binding[] {
  return suppliedBindings(
    () =>
      provider.getBindingAccessors
        ? provider.getBindingAccessors(node, context)
        : accessorsFor(() => provider.getBindings!(node, context)),
    context,
  );
}
