import ko, { type Subscribable } from 'knockout';
import { t } from 'southpaw/i18n';
import { publish } from 'southpaw/pubsub';
import { isSameRecord, type RecordKey } from './record';

/** The component that shows an edit. */
interface Editor {
  readonly value: Subscribable;
  save(): Promise<void>;
  close(): void;
}

/** Unfinished edits whose record is not showing, by the first part of its key, so that they go when that does. */
const suspended = new WeakMap<object, Set<Edit>>();

/** What the user has typed for one record. It outlives its editor, and goes on when that record shows again. */
export class Edit {
  /** The draft as it began. */
  readonly original = ko.observable<unknown>();
  readonly draft = ko.observable<unknown>();
  readonly error = ko.observable('');
  readonly saving = ko.observable(false);
  editor?: Editor;

  constructor(
    readonly record: RecordKey,
    /** Gives the field's name and the draft in words. */
    private readonly describe: (draft: unknown) => { label: string; text: string },
  ) {}

  static suspendedFor(record: RecordKey): Edit | undefined {
    return [...(suspended.get(record[0]) ?? [])].find((edit) => isSameRecord(edit.record, record));
  }

  get isDirty(): boolean {
    return this.draft() !== this.original();
  }

  reset(draft: unknown): void {
    this.original(draft);
    this.draft(draft);
  }

  /** Takes it out of waiting: to be shown by `editor`, or, without one, for good. */
  moveTo(editor?: Editor): void {
    this.editor = editor;
    suspended.get(this.record[0])?.delete(this);
  }

  suspend(): void {
    const [owner] = this.record;
    this.editor = undefined;
    if (!this.isDirty && !this.saving()) return;
    suspended.set(owner, (suspended.get(owner) ?? new Set()).add(this));
    // Later, as a list that is rendered anew brings the record straight back.
    if (!this.saving()) setTimeout(() => this.warnIfUnseen());
  }

  fail(message: string): void {
    this.error(message);
    this.warnIfUnseen();
  }

  private warnIfUnseen(): void {
    if (!suspended.get(this.record[0])?.has(this)) return;
    const warning = t('{label}: “{text}” is not saved.', this.describe(this.draft()));
    publish('toast', `${warning} ${this.error()}`.trim(), this.error() ? 'error' : 'info');
  }
}
