import ko, { type Observable, type PureComputed } from 'knockout';
import { badInputOf, fieldOf, type Field } from './field';
import { membersOf } from './tracked';

/** The error messages of a whole form. */
export interface ErrorGroup extends PureComputed<string[]> {
  readonly isValid: PureComputed<boolean>;
  readonly isValidating: PureComputed<boolean>;
  isAnyMessageShown(): boolean;
  /** Marks every field as modified, or with `false` as untouched. */
  showAllMessages(show?: boolean): void;
  /** Drops what `setError` set, shows every message, waits for the async rules, and tells whether the form is valid. */
  validate(): Promise<boolean>;
}

export interface GroupOptions {
  /** Also looks inside nested objects, arrays and observables, and follows them as they change. */
  deep?: boolean;
}

/** Whether an observable array's `destroy` has marked it. */
function isDestroyed(row: object): boolean {
  return Boolean(ko.unwrap((row as { _destroy?: unknown })._destroy));
}

/** The fields in a model, down to so many levels. */
export function findFields(root: unknown, levels: number): Field[] {
  const found: Field[] = [];
  const seen = new Set<unknown>();
  const visit = (value: unknown, levelsLeft: number): void => {
    if (seen.has(value)) return;
    seen.add(value);
    // An observable with no rules gets its field when it is bound. Reading this finds that field once it matters.
    if (ko.isObservable(value)) badInputOf(value)();
    const field = fieldOf(value);
    if (field) found.push(field);
    if (levelsLeft === 0) return;
    if (ko.isObservable(value)) {
      // A computed in the model may well depend on this group.
      if (value === root || !ko.isComputed(value)) visit(value(), levelsLeft);
    } else if (typeof value === 'object' && value !== null && !(value instanceof Node)) {
      if (value !== root && isDestroyed(value)) return;
      for (const [, member] of membersOf(value)) visit(member, levelsLeft - 1);
    }
  };
  visit(root, levels);
  return found;
}

/** Gathers the errors of the validated observables in an object or array. */
export function group(model: object, { deep = false }: GroupOptions = {}): ErrorGroup {
  const find = (): Field[] => findFields(model, deep ? Infinity : 1);
  const fields = ko.pureComputed(find);
  const currentFields = (): Field[] => ko.ignoreDependencies(find);
  // Counted rather than `some`, so that every field's async rules start at once.
  const isValidating = ko.pureComputed(() => fields().filter((field) => field.isValidating()).length > 0);
  const isValid = ko.pureComputed(() => fields().every((field) => field.isValid()));
  const showAllMessages = (show = true): void => currentFields().forEach((field) => field.isModified(show));
  const errors = ko.pureComputed(() => fields().flatMap((field) => field.error() ?? []));

  return Object.assign(errors, {
    isValid,
    isValidating,
    showAllMessages,
    isAnyMessageShown: () => fields().some((field) => field.shownError()),
    async validate() {
      currentFields().forEach((field) => field.retry());
      showAllMessages();
      await ko.when(() => !isValidating());
      return isValid();
    },
  });
}

/** An observable that holds a model, with that model's `errors` and `isValid`. */
export function validatedObservable<Model extends object>(
  model: Model,
  options?: GroupOptions,
): Observable<Model> & { errors: ErrorGroup; isValid: PureComputed<boolean> } {
  const holder = ko.observable(model);
  const errors = group(holder, options);
  return Object.assign(holder, { errors, isValid: errors.isValid });
}
