/* eslint-disable @typescript-eslint/no-explicit-any -- code typed against Knockout relies on these `any` defaults */
import type { BindingContext } from '../binding/types';
import type { MaybeSubscribable, Observable } from '../reactive/types';

export interface TemplateSource {
  text(): string;
  text(valueToWrite: string): void;
  data(key: string): any;
  data<T>(key: string): T;
  data<T>(key: string, valueToWrite: T): void;
  nodes?: {
    (): Node;
    (valueToWrite: Node): void;
  };
}

/** The shape of `ko.templateEngine`. The constructor is a plain function, so that engines can inherit in the old ways too. */
export declare abstract class TemplateEngine {
  allowTemplateRewriting: boolean;
  abstract renderTemplateSource(
    source: TemplateSource,
    context: BindingContext<any>,
    options: TemplateOptions<any>,
    owner?: Document,
  ): Node[];
  createJavaScriptEvaluatorBlock(script: string): string;
  makeTemplateSource(template: string | Node, owner?: Document): TemplateSource;
  renderTemplate(
    template: string | Node,
    context: BindingContext<any>,
    options: TemplateOptions<any>,
    owner?: Document,
  ): Node[];
  isTemplateRewritten(template: string | Node, owner?: Document): boolean;
  rewriteTemplate(template: string | Node, rewriter: (markup: string) => string, owner?: Document): void;
}

export declare class NativeTemplateEngine extends TemplateEngine {
  static instance: NativeTemplateEngine;
  renderTemplateSource(
    source: TemplateSource,
    context: BindingContext<any>,
    options: TemplateOptions<any>,
    owner?: Document,
  ): Node[];
}

export type ItemMapper<T = any> = (item: T, index: Observable<number>, oldNodes: Node[]) => Node[];
export type AfterAdding<T = any> = (item: T, nodes: Node[], index: Observable<number>) => void;
export type RowHook<T = any> = (node: any, index: number, item: T) => void;

export interface RowHooks<T = any> {
  dontLimitMoves?: boolean;
  beforeMove?: RowHook<T>;
  beforeRemove?: RowHook<T>;
  afterAdd?: RowHook<T>;
  afterMove?: RowHook<T>;
}

export interface TemplateOptions<T = any> {
  afterRender?: (nodes: Node[], data: T) => void;
  templateEngine?: TemplateEngine;
  as?: string;
  noChildContext?: boolean;
}

export interface TemplateForeachOptions<T = any> extends TemplateOptions<T>, RowHooks<T> {
  includeDestroyed?: boolean;
  /** A property name or a function. A row stays, with its DOM, when a fresh item with the same key arrives. */
  key?: string | ((item: T) => unknown);
}

export type TemplateName<T = any> =
  MaybeSubscribable<string | Node> | ((data: T, context: BindingContext<T>) => string | Node);

export interface BindingTemplateOptions extends TemplateForeachOptions {
  name?: TemplateName;
  nodes?: ArrayLike<Node> | null;
  if?: unknown;
  ifnot?: unknown;
  data?: any;
  foreach?: any;
}

export type RenderMode = 'replaceChildren' | 'replaceNode' | 'ignoreTargetNode';
