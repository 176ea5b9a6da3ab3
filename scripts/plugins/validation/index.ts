import ko, { type Observable } from 'knockout';
import { validationElement, validationMessage } from './bindings';
import { registerExtenders, type Rules } from './extenders';
import type { Validation } from './field';
import { group, validatedObservable as createValidatedObservable } from './group';
import { rules } from './rules';

export type { CustomRule, RuleOptions, Rules } from './extenders';
export type { Validation } from './field';
export type { ErrorGroup, GroupOptions } from './group';
export type { Rule, Verdict } from './rules';
export { createValidatedObservable as validatedObservable, group, registerExtenders, rules };

/** An observable that has rules. */
export type Validated<Value> = Observable<Value> & Validation;

type SomeRule<Value> = { [Name in keyof Rules<Value>]: Pick<Rules<Value>, Name> }[keyof Rules<Value>];

declare module 'knockout' {
  const validation: { group: typeof group; registerExtenders: typeof registerExtenders; rules: typeof rules };
  const validatedObservable: typeof createValidatedObservable;

  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merged into Knockout's own
  interface ObservableExtenderOptions<T> extends Partial<Rules<T>> {}

  interface SubscribableFunctions<T> {
    extend(requestedExtenders: ObservableExtenderOptions<T> & SomeRule<T>): this & Validation;
  }

  interface BindingHandlers {
    validationElement: typeof validationElement;
    validationMessage: typeof validationMessage;
  }
}

registerExtenders();
Object.assign(ko, { validation: { group, registerExtenders, rules }, validatedObservable: createValidatedObservable });
Object.assign(ko.bindingHandlers, { validationElement, validationMessage });
