/* eslint-disable @typescript-eslint/no-namespace -- code typed against Knockout names these types, as in `ko.utils.ArrayChange` */
import { expressionRewriting as rewriting, type Pair } from './binding/expression-rewriting';
import './components/setup';
import type { PostOptions } from './dom/forms';
import './handlers/built-ins';
import './reactive/extenders';
import type * as Reactive from './reactive/types';
import { nativeTemplateEngine as nativeEngine, templateEngine as baseEngine } from './templates/engine';
import { templateSources as sources } from './templates/sources';
import type * as Templates from './templates/types';
import { utils as helpers } from './utils';

/* Every public name of the runtime. */

export { southpawVersion, version } from './version';

/** Hears the errors of callbacks that run outside their caller's stack: events, timers and tasks. */
// eslint-disable-next-line prefer-const -- apps assign it, on the `ko` object
export let onError: ((error: Error) => void) | null | undefined = null;

export type {
  Computed,
  ComputedContext,
  ComputedFunctions,
  ComputedOptions,
  ComputedReadFunction,
  ComputedWriteFunction,
  Extender,
  Extenders,
  ExtendersOptions,
  MaybeComputed,
  MaybeObservable,
  MaybeObservableArray,
  MaybeSubscribable,
  Observable,
  ObservableArray,
  ObservableArrayFunctions,
  ObservableExtenderOptions,
  ObservableFunctions,
  Options,
  PureComputed,
  RateLimitMethod,
  RateLimitOptions,
  ReadonlyObservable,
  ReadonlyObservableArray,
  ReadonlyObservableArrayFunctions,
  ReadonlyObservableFunctions,
  ReadonlySubscribableFunctions,
  Subscribable,
  SubscribableFunctions,
  Subscription,
  SubscriptionCallback,
  TracedDependent,
  TraceListener,
  Unwrapped,
  WritableComputed,
  WritableComputedOptions,
  WritablePureComputed,
} from './reactive/types';
export { batch } from './reactive/batch';
export { computed, computed as dependentObservable, pureComputed } from './reactive/computed';
export { computedContext } from './reactive/computed-context';
export {
  isComputed,
  isObservable,
  isObservableArray,
  isPureComputed,
  isWritableObservable,
  isWritableObservable as isWriteableObservable,
  unwrap,
} from './reactive/identify';
export { observable } from './reactive/observable';
export { observableArray } from './reactive/observable-array';
export { options } from './reactive/namespace';
export { extenders, isSubscribable, subscribable } from './reactive/subscribable';
export { tasks } from './reactive/tasks';
export { toJS, toJSON } from './reactive/to-js';
export { trace } from './reactive/trace';
export { ignoreDependencies } from './reactive/tracking';
export { when } from './reactive/when';

export { cleanNode, removeNode } from './dom/disposal';
export { selectExtensions } from './dom/forms';
export { virtualElements, type VirtualElementsAllowedBindings } from './dom/virtual-elements';

export type {
  AllBindings,
  BindingAccessors,
  BindingChildContextOptions,
  BindingContext,
  BindingContextExtendCallback,
  BindingHandler,
  BindingHandlerAddBinding,
  BindingHandlerControlsDescendant,
  BindingHandlers,
  BindingOptions,
  FailedBinding,
  IBindingProvider,
} from './binding/types';
export { contextFor, dataFor } from './binding/apply';
export { bindingEvent } from './binding/completion';
export {
  applyBindingAccessorsToNode,
  applyBindings,
  applyBindingsToDescendants,
  applyBindingsToNode,
} from './binding/entry-points';
export { markupTransforms } from './binding/markup';
export { bindingProvider } from './binding/provider';
export { bindingHandlers, getBindingHandler } from './binding/registry';

export type {
  BindingTemplateOptions,
  TemplateForeachOptions,
  TemplateOptions,
  TemplateSource,
} from './templates/types';
export { setTemplateEngine } from './templates/engine';
export { jqueryTmplTemplateEngine } from './templates/jquery-tmpl';
export { memoization } from './templates/memoization';
export { renderTemplate } from './templates/render-template';
export { bindNextSiblingLater as __tr_ambtns } from './templates/rewriting';

export { components } from './components/namespace';
export { Lifetime, lifetime } from './components/lifetime';

export const templateEngine = baseEngine;
export type templateEngine = Templates.TemplateEngine;
export const nativeTemplateEngine = nativeEngine;
export type nativeTemplateEngine = Templates.NativeTemplateEngine;

export const templateSources = sources;
export declare namespace templateSources {
  type domElement = InstanceType<typeof sources.domElement>;
  type anonymousTemplate = InstanceType<typeof sources.anonymousTemplate>;
}

export const expressionRewriting = rewriting;
export const jsonExpressionRewriting = rewriting;
export declare namespace expressionRewriting {
  type KeyValue = Pair;
  type TwoWayBindings = typeof rewriting._twoWayBindings;
}

export const utils = helpers;
export declare namespace utils {
  type ArrayChange<T = Reactive.Untyped> = Reactive.ItemChange<T>;
  type ArrayChanges<T = Reactive.Untyped> = Reactive.ItemChanges<T>;
  type CompareArraysOptions = Reactive.CompareOptions;
  type MappingFunction<T = Reactive.Untyped> = Templates.ItemMapper<T>;
  type MappingAfterAddFunction<T = Reactive.Untyped> = Templates.AfterAdding<T>;
  type MappingHookFunction<T = Reactive.Untyped> = Templates.RowHook<T>;
  type MappingOptions<T = Reactive.Untyped> = Templates.RowHooks<T>;
  type PostJsonOptions = PostOptions;
}
