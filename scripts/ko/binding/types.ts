/* eslint-disable @typescript-eslint/no-explicit-any -- code typed against Knockout relies on these `any` defaults */
import type { Observable } from '../reactive/types';

export type BindingAccessors = { [name: string]: () => any };

export interface AllBindings {
  (): any;
  get<T = any>(name: string): T;
  has(name: string): boolean;
}

export type BindingHandlerControlsDescendant = { controlsDescendantBindings: boolean };
export type BindingHandlerAddBinding = (name: string, value: any) => void;

export interface BindingHandler<T = any, E = any> {
  init?: (
    element: E,
    valueAccessor: () => T,
    allBindings: AllBindings,
    viewModel: any,
    bindingContext: BindingContext<any>,
  ) => void | BindingHandlerControlsDescendant;
  update?: (
    element: E,
    valueAccessor: () => T,
    allBindings: AllBindings,
    viewModel: any,
    bindingContext: BindingContext<any>,
  ) => void;
  /** Bindings of the same element that must be applied first. */
  after?: string[];
  options?: any;
  preprocess?: (
    value: string | undefined,
    name: string,
    addBinding: BindingHandlerAddBinding,
  ) => string | undefined | void;
}

/** A built-in handler, as apps call it: the arguments after the second may be left out. */
export interface BuiltInBindingHandler extends BindingHandler {
  init(
    element: any,
    valueAccessor: () => any,
    allBindings?: AllBindings,
    viewModel?: any,
    bindingContext?: BindingContext<any>,
  ): any;
  update(
    element: any,
    valueAccessor: () => any,
    allBindings?: AllBindings,
    viewModel?: any,
    bindingContext?: BindingContext<any>,
  ): void;
}

type WithInit = BindingHandler & Pick<BuiltInBindingHandler, 'init'>;
type WithUpdate = BindingHandler & Pick<BuiltInBindingHandler, 'update'>;
type BuiltInBindingHandlers = Record<
  'attr' | 'checkedValue' | 'class' | 'css' | 'disable' | 'enable' | 'hidden' | 'style' | 'visible',
  WithUpdate
> &
  Record<
    | 'checked'
    | 'click'
    | 'component'
    | 'event'
    | 'if'
    | 'ifnot'
    | 'let'
    | 'submit'
    | 'textInput'
    | 'uniqueName'
    | 'using'
    | 'with',
    WithInit
  > &
  Record<
    'foreach' | 'hasfocus' | 'html' | 'options' | 'selectedOptions' | 'template' | 'text' | 'value',
    WithInit & WithUpdate
  >;

export interface BindingHandlers extends BuiltInBindingHandlers {
  [name: string]: BindingHandler;
}

export type BindingContextExtendCallback<T = any> = (
  self: BindingContext<T>,
  parentContext: BindingContext<T> | null,
  dataItem: T,
) => void;

export interface BindingChildContextOptions<T = any> {
  as?: string;
  extend?: BindingContextExtendCallback<T>;
  noChildContext?: boolean;
  /** Leaves the dependencies to the caller, instead of keeping the context up to date. */
  exportDependencies?: boolean;
}

export interface BindingContext<T = any> {
  ko: any;
  [name: string]: any;
  $parent?: any;
  $parents: any[];
  $root: any;
  $data: T;
  $rawData: T | Observable<T>;
  $index?: Observable<number>;
  $parentContext?: BindingContext<any>;
  $component?: any;
  $componentTemplateNodes?: any[];

  extend(
    properties: object | ((self: BindingContext<T>) => object),
    options?: BindingChildContextOptions<T>,
  ): BindingContext<T>;
  createChildContext<X>(dataItem: X | (() => X), options: BindingChildContextOptions<X>): BindingContext<X>;
  createChildContext<X>(
    dataItem: X | (() => X),
    dataItemAlias?: string | null,
    extendCallback?: BindingContextExtendCallback<X>,
  ): BindingContext<X>;
}

export interface BindingOptions {
  valueAccessors?: boolean;
  bindingParams?: boolean;
}

export interface IBindingProvider {
  nodeHasBindings(node: Node): boolean;
  getBindings?(node: Node, bindingContext: BindingContext<any>): object;
  getBindingAccessors(node: Node, bindingContext: BindingContext<any>): BindingAccessors;
  preprocessNode?(node: Node): Node[] | undefined | null | void;
}

/** The `binding` member of an error that a binding threw. */
export interface FailedBinding {
  node: Node;
  name: string;
  text: string;
}
