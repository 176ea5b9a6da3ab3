import ko, { type MaybeSubscribable, type Subscribable } from 'knockout';
import type { Readable } from '../binding-options';
import { isPlainObject } from '../plain-object';
import type { Check } from './check';
import { ensureField } from './field';
import type { Limit } from './limits';
import { rules, type Rule } from './rules';

/** A rule's params, alone or with a message and a condition. */
export type RuleOptions<Params> =
  | MaybeSubscribable<Params>
  | { params?: MaybeSubscribable<Params>; message?: Rule<unknown, Params>['message']; onlyIf?: () => unknown };

type LimitField = Readable<Limit | null | undefined>;

/** A limit that another field holds, and that may be blank. */
type LimitFromField = LimitField | { params: LimitField; message?: string; onlyIf?: () => unknown };

export interface CustomRule<Value> extends Rule<Value> {
  params?: unknown;
  onlyIf?: () => unknown;
}

/** The validation extenders. Declare a rule of your own by augmenting this interface. */
export interface Rules<Value> {
  required: RuleOptions<boolean>;
  minLength: RuleOptions<number>;
  maxLength: RuleOptions<number>;
  min: RuleOptions<number> | RuleOptions<Limit> | LimitFromField;
  max: RuleOptions<number> | RuleOptions<Limit> | LimitFromField;
  pattern: RuleOptions<RegExp | string>;
  email: RuleOptions<boolean>;
  number: RuleOptions<boolean>;
  digit: RuleOptions<boolean>;
  equal: RuleOptions<unknown>;
  notEqual: RuleOptions<unknown>;
  validation: CustomRule<Value> | CustomRule<Value>[];
}

function addChecks(target: Subscribable, checks: Check[]): Subscribable {
  const field = ensureField(target);
  if (field.checks.peek().length === 0) field.expose();
  field.checks.push(...checks);
  return target;
}

function toCheck(rule: Rule, options: unknown): Check {
  const isSpelledOut = isPlainObject(options) && ['params', 'message', 'onlyIf'].some((key) => key in options);
  return isSpelledOut ? { params: true, ...options, rule } : { rule, params: options };
}

function toCustomCheck(rule: CustomRule<unknown>): Check {
  if (typeof rule?.validator !== 'function') {
    throw new Error('The "validation" extender got no validator. Write { validation: { validator: (value) => ... } }.');
  }
  return { rule, params: rule.params, onlyIf: rule.onlyIf };
}

/** Makes an extender of each entry in `rules`. */
export function registerExtenders(): void {
  for (const name of Object.keys(rules)) {
    ko.extenders[name] = (target: Subscribable, options: unknown) => addChecks(target, [toCheck(rules[name], options)]);
  }
  ko.extenders['validation'] = (target: Subscribable, custom: Rules<unknown>['validation']) =>
    addChecks(target, [custom].flat().map(toCustomCheck));
}
