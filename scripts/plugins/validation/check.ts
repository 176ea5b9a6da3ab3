import ko from 'knockout';
import { formatDate, formatNumber, t } from '../../i18n';
import { calendarDay } from './limits';
import type { Rule, Verdict } from './rules';

/** A rule as one field uses it. */
export interface Check {
  rule: Rule;
  params?: unknown;
  message?: Rule['message'];
  onlyIf?: () => unknown;
}

/** Null for a pass, or else what words the message. A change of language calls that again, and not the validator. */
export type Outcome = (() => string) | null;

export function applies(check: Check): boolean {
  return !check.onlyIf || Boolean(check.onlyIf());
}

function paramsAsText(params: unknown): string {
  if (params instanceof Date) return formatDate(calendarDay(params));
  // Not grouped, as the limit may be a year.
  if (typeof params === 'number') return formatNumber(params, { useGrouping: false, maximumFractionDigits: 20 });
  return String(params);
}

function toOutcome(verdict: Verdict | void, check: Check, params: unknown): Outcome {
  const detail = typeof verdict === 'object' && verdict !== null && 'isValid' in verdict ? verdict : undefined;
  if (typeof verdict === 'string' && verdict) return () => t(verdict);
  if (detail ? detail.isValid : verdict) return null;
  const message = detail?.message || check.message || check.rule.message;
  return () => {
    if (!message) return t('This value is not valid.');
    return t(typeof message === 'function' ? message(params) : message, { 0: paramsAsText(params) });
  };
}

function isPromise(value: unknown): value is PromiseLike<Verdict> {
  return typeof (value as PromiseLike<Verdict> | undefined)?.then === 'function';
}

/** Runs a check on a value, tracking whatever its params and validator read. */
export function runCheck(check: Check, value: unknown): Outcome | Promise<Outcome> {
  const params: unknown = ko.unwrap(check.params);
  let callback!: (verdict: Verdict) => void;
  const calledBack = new Promise<Verdict>((resolve) => (callback = resolve));
  const returned = check.rule.validator(value, params, callback);
  const interpret = (verdict: Verdict | void): Outcome => toOutcome(verdict, check, params);

  if (check.rule.async) {
    // A validator that calls back often returns its request as well: that gives no verdict, but may fail.
    const answered = Promise.resolve(returned).then((verdict) => verdict ?? calledBack);
    return Promise.race([calledBack, answered]).then(interpret);
  }
  return isPromise(returned) ? Promise.resolve(returned).then(interpret) : interpret(returned);
}
