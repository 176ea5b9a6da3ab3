import { isComment, isElement, NodeType } from '../dom/node-types';
import { bindingTextOf, isStart } from '../dom/virtual-elements';
import { ko } from '../reactive/namespace';
import { accessorsFor, suppliedBindings, toAccessors } from './accessors';
import { BindingList, parseBindings, parseParams, toValues, type BindingCache } from './binding-text';
import type { Context } from './context';
import { componentBindingFor, namesComponentsByTag } from './custom-elements';
import type { BindingAccessors, BindingContext, BindingOptions, IBindingProvider } from './types';

export function bindingStringOf(node: Node): string | null | undefined {
  if (isElement(node)) return node.getAttribute('data-bind');
  return isComment(node) ? bindingTextOf(node) : null;
}

function refuseSecondComponent(): never {
  throw new Error('Cannot use the "component" binding on a custom element matching a component');
}

/** Each provider has its own, so that a new one sees the `preprocess` hooks that have been added since. */
function cacheOf(provider: Partial<bindingProvider>): BindingCache {
  provider.bindingCache ??= {};
  return provider.bindingCache;
}

/** What the stock provider finds on a node, without the detour through accessor objects. */
export function stockBindings(
  provider: IBindingProvider,
  node: Node,
  nodeType: number,
  context: Context,
  hasOrdinaryTag: boolean,
): BindingList | undefined {
  const onElement = nodeType === NodeType.Element;
  const text = onElement ? (node as Element).getAttribute('data-bind') : bindingStringOf(node);
  const written = text ? parseBindings(text, cacheOf(provider), node) : undefined;
  if (!onElement || (hasOrdinaryTag && namesComponentsByTag())) return written;
  const implied = componentBindingFor(node as Element, context);
  if (!implied) return written;
  if (written?.named(implied.name)) refuseSecondComponent();
  return new BindingList([...(written?.bindings ?? []), implied]);
}

/** Adds the `component` binding of a custom element to the values or the accessors of its other bindings. */
export function addBindingsForCustomElement(
  written: object | null,
  node: Node,
  context: BindingContext,
  asAccessors?: boolean,
): object | null {
  const implied = isElement(node) && componentBindingFor(node, context as Context);
  if (!implied) return written;
  if (written && implied.name in written) refuseSecondComponent();
  const convert = asAccessors ? toAccessors : toValues;
  return Object.assign(written ?? {}, convert(new BindingList([implied]), context as Context, node));
}

function collect(provider: bindingProvider, node: Node, context: Context, valueAccessors: boolean): BindingAccessors {
  const text = provider.getBindingsString(node, context);
  const written = text ? provider.parseBindingsString(text, context, node, { valueAccessors }) : null;
  return addBindingsForCustomElement(written, node, context, valueAccessors) as BindingAccessors;
}

export interface bindingProvider extends IBindingProvider {
  bindingCache: Record<string, unknown>;
  getBindings(node: Node, bindingContext: BindingContext): object;
  getBindingAccessors(node: Node, bindingContext: BindingContext): BindingAccessors;
  getBindingsString(node: Node, bindingContext?: BindingContext): string;
  parseBindingsString(text: string, bindingContext: BindingContext, node: Node, options?: BindingOptions): object;
}

const stockMethods = {
  nodeHasBindings: (node: Node): boolean =>
    isElement(node) ? node.hasAttribute('data-bind') || !!ko.components.getComponentNameForNode(node) : isStart(node),
  getBindings(this: bindingProvider, node: Node, context: Context): object {
    return collect(this, node, context, false);
  },
  getBindingAccessors(this: bindingProvider, node: Node, context: Context): BindingAccessors {
    return collect(this, node, context, true);
  },
  getBindingsString: bindingStringOf,
  parseBindingsString(
    this: bindingProvider | undefined,
    text: string,
    context: Context,
    node: Node,
    settings?: BindingOptions,
  ): object {
    const list = settings?.bindingParams
      ? parseParams(text, node)
      : parseBindings(text, cacheOf(this ?? bindingProvider.instance), node);
    return settings?.valueAccessors ? toAccessors(list, context, node) : toValues(list, context, node);
  },
};

/** A function and not a class, so that providers can inherit from it in the old ways too. */
export const bindingProvider = function (this: bindingProvider) {
  this.bindingCache = {};
} as unknown as {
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

export function providedBindings(provider: IBindingProvider, node: Node, context: Context): BindingList | undefined {
  return suppliedBindings(
    () =>
      provider.getBindingAccessors
        ? provider.getBindingAccessors(node, context)
        : accessorsFor(() => provider.getBindings!(node, context)),
    context,
    node,
  );
}
