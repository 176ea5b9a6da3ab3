import ko, { type MaybeSubscribable } from 'knockout';
import { resource } from 'southpaw/plugins/resource';
import { search } from '../../shared/search';

export type LoadOptions<Item> = (text: string, signal: AbortSignal) => readonly Item[] | PromiseLike<readonly Item[]>;

/** Where a combo box's options come from: an array, or a server. */
export interface OptionSource<Item> {
  items(): readonly Item[];
  loading(): boolean;
  error(): string | undefined;
  reload(): void;
}

/** What the list is searched by, or `undefined` while it is shut. */
type Query = () => string | undefined;

/** How long typing has to pause before it is sent, in milliseconds. */
const TYPING_PAUSE = 250;

export function arrayOptions<Item>(
  query: Query,
  array: MaybeSubscribable<readonly Item[] | undefined>,
  textOf: (item: Item) => string,
): OptionSource<Item> {
  const items = search(() => ko.unwrap(array) ?? [], query, textOf);
  return { items, loading: () => false, error: () => undefined, reload() {} };
}

/** Asks only while the list is open, so a table with a box in each row makes no request by itself. */
export function serverOptions<Item>(query: Query, load: MaybeSubscribable<LoadOptions<Item>>): OptionSource<Item> {
  async function loadItems(signal: AbortSignal): Promise<readonly Item[]> {
    const text = query();
    const items = text === undefined ? [] : await ko.unwrap(load)(text, signal);
    if (Array.isArray(items)) return items;
    throw new TypeError('load() must resolve to an array of items.');
  }
  const answer = resource(loadItems, { initial: [], delay: () => (query() ? TYPING_PAUSE : 0) });
  return {
    items: () => (answer.error() ? [] : answer()),
    loading: answer.loading,
    error: answer.error,
    reload: answer.reload,
  };
}
