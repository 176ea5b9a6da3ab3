import ko, { type MaybeSubscribable, type Observable, type WritableComputed } from 'knockout';
import { t } from 'southpaw/i18n';
import 'southpaw/plugins/virtual';
import { readerOf, type Member } from '../../shared/reader';
import { fold } from '../../shared/search';
import { uniqueId } from '../../shared/unique-id';
import './bindings';
import { arrayOptions, serverOptions, type LoadOptions, type OptionSource } from './option-source';

/** Not in terms of the item, so that its type comes from `items` or `load`, whichever way the value may be empty. */
type Value = Observable | WritableComputed;

export interface ComboBoxParams<Item> {
  /** Gets the chosen item, or `null` when the field is emptied. */
  value: Value;
  /** Names the field for screen readers. */
  label: MaybeSubscribable<string>;
  /** All the items. Give this or `load`. */
  items?: MaybeSubscribable<readonly Item[] | undefined>;
  /** Fetches the items that match the typed text. */
  load?: MaybeSubscribable<LoadOptions<Item>>;
  /** An item's text in the field, by which it is also found. Texts and numbers need none. */
  text?: Member<Item>;
  /** What tells that a fresh object is the same item. The default is its text. */
  key?: Member<Item>;
  placeholder?: MaybeSubscribable<string>;
  disabled?: MaybeSubscribable<boolean>;
  /** The field's id, for a `<label for>`. */
  inputId?: MaybeSubscribable<string>;
}

/** How many options Page Up and Page Down move by. */
const PAGE = 10;

export default class ComboBox<Item> {
  readonly t = t;
  readonly listId = uniqueId('combo-box');
  readonly source: OptionSource<Item>;
  readonly isOpen = ko.observable(false);
  /** The text that has been typed over the chosen item's, if any. */
  private readonly typed = ko.observable<string | undefined>();
  /** The option that the keys have moved to. If that is not in the list, the one at `fallback`, where -1 is the last. */
  private readonly active = ko.observable<{ item?: Item; fallback?: number }>({});

  readonly options = ko.pureComputed((): readonly Item[] => (this.isOpen() ? this.source.items() : []));
  readonly activeItem = ko.pureComputed((): Item | undefined => this.options()[this.activeIndex()]);

  readonly activeIndex = ko.pureComputed((): number => {
    const [options, { item, fallback }] = [this.options(), this.active()];
    const index = item === undefined ? -1 : this.indexIn(options, item);
    if (index >= 0 || fallback === undefined || options.length === 0) return index;
    return fallback < 0 ? options.length + fallback : fallback;
  });

  readonly shownText = ko.pureComputed({
    read: (): string => this.typed() ?? (this.chosen() === undefined ? '' : this.textOf(this.chosen()!)),
    write: (text: string): void =>
      ko.batch(() => {
        this.typed(text);
        this.active({});
        this.isOpen(true);
      }),
  });

  readonly status = ko.pureComputed((): string => {
    if (!this.isOpen()) return '';
    if (this.source.loading()) return t('Loading…');
    const [reason, count] = [this.source.error(), this.options().length];
    if (reason) return t('Did not load: {reason}', { reason });
    if (count > 0) return t('Options: {count}', { count });
    return this.typed()?.trim() ? t('Nothing matches your search.') : t('Nothing here yet.');
  });

  constructor(readonly params: ComboBoxParams<Item>) {
    const { value, items, load } = params;
    if (!ko.isWritableObservable(value)) throw new Error('<combo-box> needs a writable observable as "value".');
    const query = ko.pureComputed(() => (this.isOpen() ? (this.typed() ?? '').trim() : undefined));
    if (items && !load) this.source = arrayOptions(query, items, (item) => this.textOf(item));
    else if (load && !items) this.source = serverOptions(query, load);
    else throw new Error('<combo-box> needs either "items", an array, or "load", a function that fetches them.');

    // What was typed belongs to the value that it was typed over. The same item, fetched again, is no other.
    const chosenKey = ko.pureComputed(() => (this.chosen() === undefined ? undefined : this.keyOf(this.chosen()!)));
    ko.lifetime().own(chosenKey.subscribe(() => this.cancel()));
  }

  /** The caller's own observable, which has the rules: `value` is a stand-in for it if an expression leads there. */
  field(): unknown {
    const { value, $raw } = this.params as { value: Value; $raw?: { value?(): unknown } };
    return $raw?.value?.() ?? value;
  }

  textOf(item: Item): string {
    const text = readerOf(this.params.text)(item) ?? '';
    if (text.toString !== Object.prototype.toString) return String(text);
    throw new TypeError('<combo-box> needs "text" to show an object, as in text: (item) => item.name.');
  }

  isChosen(item: Item): boolean {
    const chosen = this.chosen();
    return chosen !== undefined && this.keyOf(chosen) === this.keyOf(item);
  }

  /** Typing then replaces the chosen item's text. */
  onClick(input: HTMLInputElement): void {
    if (!this.isOpen() && this.typed() === undefined) input.select();
    this.open();
  }

  private open(fallback?: number): void {
    if (this.isOpen()) return;
    this.active({ item: this.typed() === undefined ? this.chosen() : undefined, fallback });
    this.isOpen(true);
  }

  close(): void {
    this.isOpen(false);
  }

  choose(item: Item | null): void {
    this.cancel();
    if (item !== (this.chosen() ?? null)) this.params.value(item);
  }

  /** Text that names no item gives way to the chosen item's, so the field always shows the value. */
  leave(input: HTMLElement): void {
    // The window has lost the focus, and the user will be back.
    if (document.activeElement === input) return;
    const item = this.itemNamed();
    if (item === undefined) this.cancel();
    else this.choose(item);
  }

  /** Returns true to leave the key to the browser. */
  onKey(event: KeyboardEvent): boolean {
    // With jQuery on the page, the event is jQuery's.
    const { key, altKey, isComposing, keyCode } = (event as { originalEvent?: KeyboardEvent }).originalEvent ?? event;
    // These keys choose among an input method's candidates. Safari ends the composition first, and has only the code.
    if (isComposing || keyCode === 229) return true;
    const isHandled = this.handleKey(key, altKey);
    // One Escape closes the list, and not the dialog around it too.
    if (isHandled) event.stopPropagation();
    return !isHandled;
  }

  private handleKey(key: string, hasAlt: boolean): boolean {
    const isOpen = this.isOpen();
    const isEditing = isOpen || this.typed() !== undefined;
    if (key === 'ArrowDown' && hasAlt) this.open();
    else if (key === 'ArrowUp' && hasAlt) this.close();
    else if (key === 'ArrowDown') this.move(1);
    else if (key === 'ArrowUp') this.move(-1);
    else if (key === 'PageDown' && isOpen) this.move(PAGE);
    else if (key === 'PageUp' && isOpen) this.move(-PAGE);
    else if (key === 'Enter' && isEditing) this.confirm();
    else if (key === 'Escape' && isEditing) this.cancel();
    else {
      if (key === 'Tab' && this.activeIndex() >= 0) this.choose(this.activeItem()!);
      // These move the caret, so the text is what the user attends to again.
      if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)) this.active({});
      return false;
    }
    return true;
  }

  /** A single step wraps round at the ends. */
  private move(steps: number): void {
    const [options, from] = [this.options(), this.activeIndex()];
    const end = steps > 0 ? 0 : -1;
    if (!this.isOpen()) return this.open(end);
    const to = Math.abs(steps) === 1 ? from + steps : Math.max(0, Math.min(from + steps, options.length - 1));
    this.active({ item: from >= 0 && to in options ? options[to] : options.at(end), fallback: end });
  }

  private confirm(): void {
    if (this.source.error()) return this.source.reload();
    const options = this.source.loading() ? [] : this.options();
    const item = this.activeIndex() >= 0 ? this.activeItem() : this.itemNamed();
    if (item !== undefined) this.choose(item);
    else if (this.typed() === undefined) this.close();
    else if (options.length === 1) this.choose(options[0]);
    else this.open();
  }

  private cancel(): void {
    ko.batch(() => {
      this.isOpen(false);
      this.typed(undefined);
    });
  }

  /** The one option whose whole text has been typed, or `null` if the field has been emptied. */
  private itemNamed(): Item | null | undefined {
    const typed = this.typed()?.trim();
    if (!typed) return typed === '' ? null : undefined;
    const wanted = fold(typed);
    const named = this.options().filter((item) => fold(this.textOf(item)) === wanted);
    return named.length === 1 ? named[0] : undefined;
  }

  private chosen(): Item | undefined {
    const value: unknown = this.params.value();
    return value === null || value === '' ? undefined : (value as Item);
  }

  private keyOf(item: Item): unknown {
    return (this.params.key ? readerOf(this.params.key)(item) : undefined) ?? this.textOf(item);
  }

  /** The object itself comes first, as two items may have one text. */
  private indexIn(options: readonly Item[], item: Item): number {
    const index = options.indexOf(item);
    if (index >= 0) return index;
    const key = this.keyOf(item);
    return options.findIndex((option) => this.keyOf(option) === key);
  }
}
