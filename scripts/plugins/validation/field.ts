import ko, { type Observable, type PureComputed, type Subscribable, type Subscription } from 'knockout';
import { t } from '../../i18n';
import { reportFailure } from '../report-failure';
import { applies, runCheck, type Check, type Outcome } from './check';

/** What an observable gains from its first rule. */
export interface Validation {
  /** The message of the first rule that fails, or null. */
  readonly error: PureComputed<string | null>;
  /** False while a rule fails or an async rule has yet to answer. */
  readonly isValid: PureComputed<boolean>;
  readonly isValidating: PureComputed<boolean>;
  /** Set by the first change. The bindings show an error only while it is true. */
  readonly isModified: Observable<boolean>;
  /** Shows an error from elsewhere, such as a server, until the value changes or its group is validated again. */
  setError(message: string): void;
  clearError(): void;
}

const UNCHECKED: Outcome = () => t('This value could not be checked. Try again.');

interface Registry {
  fields: WeakMap<object, Field>;
  badInputs: WeakMap<object, Observable<Element | null>>;
}

// In lib/, the form plugin holds a copy of this module, so that it loads alone. The copies meet on `ko`.
const shared = ko as unknown as Record<symbol, Registry | undefined>;
const { fields, badInputs } = (shared[Symbol.for('southpaw.fields')] ??= {
  fields: new WeakMap(),
  badInputs: new WeakMap(),
});

/** The validation state of one observable. All of it is pure computeds, so there is nothing to dispose. */
export class Field {
  readonly checks = ko.observableArray<Check>();
  /** The ids of the elements that show this field's message. */
  readonly messageIds = ko.observableArray<string>();
  /** The elements that show whether it is valid. */
  readonly controls = new Set<HTMLElement>();
  readonly isModified = ko.observable(false);
  /** What `setError` was given. */
  private readonly givenError = ko.observable<string | null>(null);
  private readonly retries = ko.observable(0);
  private changes?: Subscription;

  /** Each run has an observable of its own, `undefined` until it answers, so a late answer cannot replace a newer one. */
  private readonly latestRun = ko.pureComputed(() => this.run());
  readonly error = ko.pureComputed(() => this.latestRun()()?.() ?? null);
  readonly shownError = ko.pureComputed(() => (this.isModified() && this.error()) || '');
  readonly isValidating = ko.pureComputed(() => this.latestRun()() === undefined);
  readonly isValid = ko.pureComputed(() => this.latestRun()() === null);

  constructor(readonly target: Subscribable) {
    // A computed is watched once it has been read: its first evaluation is not a change.
    if (!ko.isComputed(target)) this.watchChanges();
    fields.set(target, this);
  }

  /** Gives the observable the members of `Validation`. */
  expose(): void {
    const validation: Validation = {
      error: this.error,
      isValid: this.isValid,
      isValidating: this.isValidating,
      isModified: this.isModified,
      setError: (message) => this.setError(message),
      clearError: () => this.clearError(),
    };
    Object.assign(this.target, validation);
  }

  setError(message: string): void {
    this.givenError(message);
    this.isModified(true);
  }

  clearError(): void {
    this.givenError(null);
  }

  /** Drops a server's message, which was about the last try, and asks the async rules again if they failed to answer. */
  retry(): void {
    this.clearError();
    if (this.latestRun.peek().peek() === UNCHECKED) this.retries(this.retries.peek() + 1);
  }

  private watchChanges(): void {
    const changed = (): void => {
      this.clearError();
      this.isModified(true);
    };
    // "spectate" leaves a pure computed asleep, so its sources do not hold on to it.
    this.changes ??= this.target.subscribe(changed, undefined, 'spectate');
  }

  private run(): Observable<Outcome | undefined> {
    const value: unknown = this.target();
    this.watchChanges();
    this.retries();
    const answer = ko.observable<Outcome | undefined>(undefined);
    const pending: Promise<Outcome>[] = [];
    const given = this.givenError();
    let error: Outcome = given === null ? null : () => given;
    if (badInputOf(this.target)()) error = () => t('Enter a number.');
    for (const check of this.checks()) {
      if (error !== null) break;
      const outcome = applies(check) ? runCheck(check, value) : null;
      if (outcome instanceof Promise) pending.push(outcome.catch(unchecked));
      else error = outcome;
    }
    if (error !== null || pending.length === 0) answer(error);
    else void Promise.all(pending).then((outcomes) => answer(outcomes.find((outcome) => outcome !== null) ?? null));
    return answer;
  }
}

function unchecked(cause: unknown): Outcome {
  reportFailure('An async validation rule failed', cause);
  return UNCHECKED;
}

/** The field of an observable that has rules, or that a binding shows the errors of. */
export function fieldOf(value: unknown): Field | undefined {
  return fields.get(value as object);
}

/** The observable's field, which is made if it has none. Another validation library's members are left alone. */
export function ensureField(target: Subscribable): Field {
  const field = fieldOf(target) ?? new Field(target);
  if (!('isValid' in target)) field.expose();
  return field;
}

/** Holds the `numberInput` of this observable whose text is no number, if there is one. */
export function badInputOf(target: Subscribable): Observable<Element | null> {
  if (!badInputs.has(target)) badInputs.set(target, ko.observable<Element | null>(null));
  return badInputs.get(target)!;
}
