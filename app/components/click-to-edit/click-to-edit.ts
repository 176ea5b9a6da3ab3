import ko, { type BindingContext, type MaybeSubscribable, type Subscribable } from 'knockout';
import { t } from 'southpaw/i18n';
import { uniqueId } from '../../shared/unique-id';
import { Edit } from './edit';
import { type FieldType, type FieldTypeName, fieldTypes, type Option } from './field-types';
import { failures, numbers } from './on-demand';
import { idOf, isSameRecord, type RecordKey, recordOf, SaveTarget } from './record';

export interface ClickToEditParams<Value = string> {
  /** A writable observable gets what is saved. Anything else is edited in a copy. */
  value: MaybeSubscribable<Value>;
  type?: FieldTypeName;
  /** The choices of a `select`. */
  options?: MaybeSubscribable<readonly (string | number | Option)[]>;
  /** What the value is, for screen readers. */
  label?: MaybeSubscribable<string>;
  /** Shown while the value is empty. */
  placeholder?: MaybeSubscribable<string>;
  /** Returns a message to refuse the value. */
  validate?: (value: Value) => string | undefined;
  /** Runs before the value is written. If it throws or rejects, the editor stays open with what was typed. */
  save?: (value: Value) => unknown;
  /** The record's id, for when `value` alone does not tell which record it is of. */
  key?: unknown;
  /** Opens and closes the editor. A writable observable is kept in step. */
  editing?: MaybeSubscribable<boolean>;
  /** With `false` there is no Save or Cancel, and leaving the field saves. */
  buttons?: boolean;
  $raw?: Record<string, () => unknown>;
}

export default class ClickToEdit<Value = unknown> {
  readonly t = t;
  readonly errorId = uniqueId('edit-error');
  readonly type: FieldTypeName;
  readonly hasButtons: boolean;
  readonly label = ko.pureComputed((): string => ko.unwrap(this.params.label) ?? t('Text'));
  readonly placeholder = ko.pureComputed((): string => ko.unwrap(this.params.placeholder) ?? t('Empty'));
  readonly options = ko.pureComputed((): Option[] =>
    (ko.unwrap(this.params.options) ?? []).map((value) =>
      typeof value === 'object' ? value : { value, text: `${value}` },
    ),
  );
  readonly text = ko.pureComputed((): string => this.format.toText(this.value(), this.options()).trim());
  readonly current = ko.observable<Edit | undefined>();
  readonly fieldFocused = ko.observable(false);
  readonly textFocused = ko.observable(false);
  /** Whether the model has got another value under the open editor. */
  readonly isOutdated = ko.pureComputed((): boolean => {
    const edit = this.current();
    return !!edit && !edit.saving() && edit.original() !== this.format.toDraft(this.value());
  });

  readonly fieldAttributes = ko.pureComputed(() => ({
    type: this.type === 'date' && 'date',
    inputmode: this.type === 'number' && 'decimal',
    placeholder: this.type !== 'select' && this.placeholder(),
    readonly: this.current()?.saving(),
    'aria-label': this.label(),
    'aria-invalid': !!this.current()?.error(),
    'aria-describedby': this.errorId,
  }));

  private readonly lifetime = ko.lifetime();
  private readonly format: FieldType;
  /** Stands in for a value that cannot be written to. */
  private readonly copy = ko.observable<unknown>();
  private element!: HTMLElement;
  private record!: RecordKey;

  constructor(private readonly params: ClickToEditParams<Value>) {
    this.type = ko.unwrap(params.type) ?? 'text';
    this.hasButtons = ko.unwrap(params.buttons) ?? true;
    this.format = fieldTypes[this.type];
    if (!this.format) {
      throw new Error(`click-to-edit has no type "${this.type}". It has ${Object.keys(fieldTypes).join(', ')}.`);
    }
    if (this.type === 'number') void numbers.load();
    // Now, as the connection may be gone by the time that a save fails.
    if (params.save) void failures.load();
    this.watch(() => ko.unwrap(params.value), this.copy);
  }

  /** The record's own observable, where `value: picked().name` gives one. */
  private get source(): Subscribable {
    return ([this.asWritten('value'), this.params.value].find(ko.isObservable) ?? this.copy) as Subscribable;
  }

  get value(): Subscribable {
    return ko.isWritableObservable(this.source) ? this.source : this.copy;
  }

  /** Called by the template, once it is in the page. */
  start(element: HTMLElement, caller: BindingContext): void {
    const isStarted = !!this.element;
    this.element = element;
    if (isStarted) return;
    const field = [element.parentElement?.getAttribute('params'), this.label()];
    const wanted = ko.unwrap(this.params.editing);
    this.watch(
      () => this.findRecord(caller, field),
      (next) => this.showRecord(next),
    );
    this.watch(
      () => this.format.toDraft(this.value()),
      (draft) => this.current()?.isDirty === false && this.current()!.reset(draft),
    );
    if (wanted) this.edit();
    const { editing } = this.params;
    if (ko.isObservable(editing)) this.lifetime.own(editing.subscribe((open) => (open ? this.edit() : this.cancel())));
  }

  edit(): void {
    if (this.current()) return;
    const edit = new Edit(this.record, (draft) => ({
      label: this.label(),
      text: this.type === 'select' ? this.format.toText(draft, this.options()) : `${draft}`,
    }));
    edit.reset(this.format.toDraft(this.value()));
    this.open(edit, true);
    if (!this.hasButtons) this.element.querySelector<HTMLInputElement>('input.edit-field')?.select();
  }

  async save(): Promise<void> {
    const edit = this.current();
    if (!edit || edit.saving()) return;
    // After a wait for the parser it starts again, as another record may show by then.
    if (this.type === 'number' && !numbers.module && (await numbers.load())) return edit.editor?.save();
    try {
      const value = this.read(edit);
      if (edit.error()) return;
      const save = this.asWritten('save');
      const target = new SaveTarget(this.source, this.value());
      edit.saving(true);
      if (save) await target.watch(() => save.call(this.params, value));
      target.write(value, edit.editor?.value);
      edit.editor?.close();
      edit.moveTo();
    } catch (error) {
      const reason = (failures.module ?? (await failures.load()))?.errorMessage(error);
      edit.fail(t('Not saved: {reason}', { reason: reason ?? t('Check your connection.') }));
    } finally {
      edit.saving(false);
    }
  }

  cancel(): void {
    if (this.current()?.saving()) return;
    this.current()?.moveTo();
    this.close();
  }

  /** Someone who has moved on, as during a slow save, keeps their place. */
  close(): void {
    if (!this.current()) return;
    this.textFocused(this.hasFocus);
    this.current(undefined);
    this.report(false);
  }

  /** The second click of a double click would land on whatever the first has put under the pointer. */
  onClick(action: 'edit' | 'save' | 'cancel', { detail }: MouseEvent): void {
    if (detail > 1) return;
    if (action !== 'edit') this.fieldFocused(true);
    void this[action]();
  }

  /** Nor may that second click take the focus out of the field. */
  onMouseDown(_: unknown, { detail, target }: MouseEvent): boolean {
    return detail < 2 || !this.current() || (target as Element).matches('.edit-field');
  }

  /** Returns true to leave the key to the browser. */
  onKey(event: KeyboardEvent): boolean {
    // Safari ends a composition before its Enter arrives, and marks that key only by the code 229.
    if (event.isComposing || event.keyCode === 229) return true;
    const isInField = (event.target as Element).matches('.edit-field');
    if (event.key === 'Escape') {
      // Or it would also close a modal around the editor.
      event.stopPropagation();
      this.cancel();
    } else if (event.key === 'Enter' && isInField && (this.type !== 'multiline' || event.ctrlKey || event.metaKey)) {
      void this.save();
    } else {
      // A select cannot be made read-only.
      return this.type !== 'select' || event.key === 'Tab' || !this.current()?.saving();
    }
    return false;
  }

  onBlur(): void {
    // The field stays the active element when the whole window loses the focus.
    if (this.hasButtons || this.hasFocus) return;
    if (this.current()?.isDirty) void this.save();
    else this.cancel();
  }

  dispose(): void {
    this.lifetime.dispose();
    if (!this.current()) return;
    this.current()!.suspend();
    this.report(false);
  }

  private get hasFocus(): boolean {
    return this.element.contains(document.activeElement);
  }

  /** What a param's expression gives now. One that reads observables would otherwise arrive wrapped in a computed. */
  private asWritten<Name extends 'value' | 'save' | 'validate'>(name: Name): ClickToEditParams<Value>[Name] {
    return (this.params.$raw?.[name]?.() ?? this.params[name]) as ClickToEditParams<Value>[Name];
  }

  /** Gives the value to save, or sets the edit's error. */
  private read(edit: Edit): Value {
    let value!: Value;
    try {
      // A half-typed date reads as an empty one.
      if (this.element.querySelector('input')?.validity.badInput) throw new Error(t('Enter a date.'));
      value = this.format.toValue(edit.draft(), this.value()) as Value;
    } catch (error) {
      edit.error((error as Error).message);
      return value;
    }
    edit.error(this.asWritten('validate')?.call(this.params, value) || '');
    return value;
  }

  /** `field` tells this tag from others that show the same record. */
  private findRecord({ $component, $root, $rawData }: BindingContext, field: unknown[]): RecordKey {
    const key = ko.unwrap(this.params.key);
    if (key != null) return [$component ?? $root, ...field, key];
    // A plain member of the record that `with` or a keyed row shows.
    const data: unknown = this.source === this.copy && ko.isObservable($rawData) ? $rawData() : undefined;
    if (data && Object.values(data).includes(this.params.value)) return [$rawData, ...field, idOf(data)];
    return recordOf(this.source);
  }

  private showRecord(record: RecordKey): void {
    if (this.record && isSameRecord(record, this.record)) return;
    this.record = record;
    this.current()?.suspend();
    this.close();
    this.copy(ko.unwrap(this.params.value));
    const edit = Edit.suspendedFor(record);
    if (edit) this.open(edit, document.activeElement === document.body || this.hasFocus);
  }

  private open(edit: Edit, focus: boolean): void {
    edit.moveTo(this);
    this.fieldFocused(focus);
    this.current(edit);
    this.report(true);
  }

  private report(isEditing: boolean): void {
    if (ko.isWritableObservable(this.params.editing)) this.params.editing(isEditing);
  }

  /** Calls `act` with what `read` gives, now and whenever that changes. */
  private watch<T>(read: () => T, act: (value: T) => unknown): void {
    const value = ko.pureComputed(() => read());
    this.lifetime.own(value.subscribe(act));
    act(value());
  }
}
