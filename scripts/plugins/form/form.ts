import ko, { type PureComputed, type Subscribable, type Unwrapped } from 'knockout';
import { t } from '../../i18n';
import { endWithComponent } from '../end-with-component';
import { focusFirstInvalid } from '../validation/controls';
import { badInputOf, type Field } from '../validation/field';
import { findFields, group } from '../validation/group';
import { fieldAt, listMessages, readFailure, type ServerErrors } from './server-errors';
import { isSame, keepWhole, restoreSnapshot, takeSnapshot, updateSnapshot, type Snapshot } from './snapshot';

export interface FormOptions<Model, Result> {
  /** Gets a plain copy of the model. It has failed if it throws, calls `setErrors`, or gives a `Response` that is not ok. */
  save(values: Unwrapped<Model>): Result | PromiseLike<Result>;
  /** Runs once what was saved counts as clean, so it may navigate. It is left out if the form's component has ended. */
  afterSave?(result: Result): void;
}

/** None of its functions needs `this`, so a binding can name them. */
export interface Form {
  /** Whether the model differs from what it was at first, or at the last save. */
  readonly isDirty: PureComputed<boolean>;
  readonly isSaving: PureComputed<boolean>;
  /** Why the last save failed, as far as no field says so, or null. */
  readonly error: PureComputed<string | null>;
  /** Validates and saves, and tells whether it did. Called again meanwhile, it gives the same promise. */
  submit(): Promise<boolean>;
  /** Puts back the clean values and rows, and hides all messages. */
  reset(): void;
  /** Shows a server's messages at their fields, in place of those that it showed before. */
  setErrors(errors: ServerErrors): void;
  /** Takes the current values as clean: those of the given observables, or else of the whole model. */
  markClean(...observables: Subscribable[]): void;
  /** For a page's hook of that name: true if the form is clean, or the user agrees to lose the changes. */
  canLeave(to?: unknown): boolean;
}

/** A save that is under way. */
interface Attempt {
  /** The model as it was sent. The paths in the server's messages refer to these rows. */
  sent: Snapshot;
  isRefused: boolean;
}

/** Dirty state, reset, saving and a server's errors, for a model of nested observables and arrays. */
export function form<Model extends object, Result>(model: Model, options: FormOptions<Model, Result>): Form {
  if (typeof options?.save !== 'function') throw new TypeError('form needs a function: form(model, { save }).');
  const validation = group(model, { deep: true });
  const fields = (): Field[] => findFields(model, Infinity);
  const snapshot = (): Snapshot => ko.ignoreDependencies(() => takeSnapshot(model));
  const clean = ko.observable(snapshot());
  const error = ko.observable<string | null>(null);
  const isSaving = ko.observable(false);
  let submission: Promise<boolean>;
  let attempt: Attempt | undefined;
  let hasEnded = false;
  endWithComponent(() => (hasEnded = true));

  const isDirty = ko.pureComputed(
    () => !isSame(clean(), takeSnapshot(model)) || fields().some((field) => badInputOf(field.target)()),
  );

  function setErrors(errors: ServerErrors): void {
    const current = fields();
    const addressed = attempt?.sent ?? snapshot();
    const texts = new Map<Field | undefined, string[]>();
    for (const { path, text } of listMessages(errors)) {
      const field = fieldAt(addressed, path);
      // Its row may have been removed during the save.
      const place = field && current.includes(field) ? field : undefined;
      texts.set(place, [...(texts.get(place) ?? []), text]);
    }
    for (const field of current) field.clearError();
    for (const [field, messages] of texts) field?.setError(messages.join(' '));
    error(texts.get(undefined)?.join(' ') ?? null);
    if (attempt) attempt.isRefused = texts.size > 0;
  }

  async function showFailure(failure: unknown): Promise<void> {
    const { errors, message } = await readFailure(failure);
    if (errors) setErrors(errors);
    else error(error() ?? message);
  }

  /** Gives the result in an array if the model was saved. */
  async function save(): Promise<[Result] | undefined> {
    const current: Attempt = { sent: snapshot(), isRefused: false };
    attempt = current;
    try {
      const result = await options.save(keepWhole(ko.toJS(model), current.sent));
      if (current.isRefused) return;
      if (result instanceof Response && !result.ok) throw result;
      clean(current.sent);
      return [result];
    } catch (failure) {
      await showFailure(failure);
    } finally {
      attempt = undefined;
    }
  }

  async function validateAndSave(): Promise<boolean> {
    const focused = document.activeElement;
    let saved: [Result] | undefined;
    error(null);
    isSaving(true);
    try {
      if (await validation.validate()) saved = await save();
    } finally {
      isSaving(false);
    }
    if (hasEnded) return saved !== undefined;
    if (saved) {
      options.afterSave?.(saved[0]);
      return true;
    }
    // With deferred updates, controls that `isSaving` disabled have yet to hear of its end.
    ko.tasks.runEarly();
    // Someone who has gone on to another field during a slow save is left there.
    if ([focused, document.body].includes(document.activeElement)) focusFirstInvalid(fields());
    return false;
  }

  function reset(): void {
    // Twice, as a subscriber may undo a part: a new country clears the city.
    restoreSnapshot(clean(), model);
    ko.tasks.runEarly();
    restoreSnapshot(clean(), model);
    for (const field of fields()) {
      badInputOf(field.target)(null);
      field.clearError();
      field.isModified(false);
    }
    error(null);
  }

  function markClean(...observables: Subscribable[]): void {
    const updated = (earlier: Snapshot): Snapshot => {
      // A click binding passes its data and the event.
      const parts = observables.filter((part) => ko.isObservable(part));
      for (const part of parts) updateSnapshot(earlier, part);
      return parts.length > 0 ? earlier : snapshot();
    };
    if (attempt) attempt.sent = updated(attempt.sent);
    clean(updated(clean()));
    if (observables.length === 0) validation.showAllMessages(false);
  }

  return {
    isDirty,
    isSaving: ko.pureComputed(() => isSaving()),
    error: ko.pureComputed(() => error()),
    submit: untracked(() => (isSaving() ? submission : (submission = validateAndSave()))),
    reset: untracked(reset),
    setErrors: untracked(setErrors),
    markClean: untracked(markClean),
    // With no `to` the tab is closing, and only the browser may ask.
    canLeave: (to) => !isDirty() || (to !== undefined && confirm(t('Discard your changes?'))),
  };
}

/** So that a computed which calls the action does not come to depend on the whole model. */
function untracked<Args extends unknown[], Result>(action: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => ko.ignoreDependencies(() => action(...args));
}
