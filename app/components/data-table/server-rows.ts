import ko, { type MaybeSubscribable } from 'knockout';
import { resource } from 'southpaw/plugins/resource';
import { countPages, startOfPage, type RowSource, type Slice, type View } from './row-source';
import type { Sort } from './sorting';

export interface PageRequest {
  /** Counts from 1. */
  page: number;
  pageSize: number;
  /** `key` is the name that the heading's `sortBy` has. */
  sort: { key: string; descending: boolean } | undefined;
  /** What is in the search box, trimmed. */
  search: string;
  /** Aborts when the answer is no longer wanted. */
  signal: AbortSignal;
}

export interface PageAnswer<Item> {
  items: readonly Item[];
  /** How many rows match the search, on all pages together. */
  total: number;
}

export type LoadPage<Item> = (request: PageRequest) => PageAnswer<Item> | PromiseLike<PageAnswer<Item>>;

/** How long typing has to pause before it is sent, in milliseconds. */
const TYPING_PAUSE = 250;

/** Asks `load` for each page. Call it within a component, whose end aborts the request under way. */
export function serverRows<Item>(
  view: View,
  load: MaybeSubscribable<LoadPage<Item>>,
  refresh: unknown,
): RowSource<Item> {
  const search = ko.pureComputed((): string => view.search()?.trim() ?? '');
  let sentSearch = '';

  async function loadSlice(signal: AbortSignal): Promise<Slice<Item>> {
    ko.unwrap(refresh);
    sentSearch = search();
    const [loadPage, page, pageSize, sort] = [ko.unwrap(load), view.page(), view.pageSize(), view.sort()];
    const request = { page, pageSize, sort: named(sort), search: sentSearch, signal };
    // What `load` itself reads does not start a request: that is what `refresh` is for.
    const { items, total } = checked(await ko.ignoreDependencies(() => loadPage(request)));

    // Rows have gone since the pages were counted, or since the link was copied.
    const lastPage = countPages(total, pageSize);
    if (page > lastPage && !signal.aborted) view.page(lastPage);
    return { items, start: startOfPage(page, pageSize), total };
  }

  const answer = resource(loadSlice, {
    initial: { items: [], start: 0, total: 0 },
    delay: () => (search.peek() === sentSearch ? 0 : TYPING_PAUSE),
  });

  // After a failure the old rows go, as they are not what the headings and the search box now say.
  let outdated: Slice<Item> | undefined;
  const slice = ko.pureComputed((): Slice<Item> => {
    if (answer.error() !== undefined) outdated = answer();
    return answer() === outdated ? { ...answer(), items: [] } : answer();
  });

  return { slice, known: () => answer().items, busy: answer.loading, failure: answer.error, retry: answer.reload };
}

function named(sort: Sort | undefined): PageRequest['sort'] {
  if (!sort) return undefined;
  if (typeof sort.key === 'string') return { key: sort.key, descending: sort.descending };
  throw new TypeError('A function cannot be sent to a server. With load, give sortBy a name.');
}

function checked<Item>(answer: PageAnswer<Item>): PageAnswer<Item> {
  if (Array.isArray(answer?.items) && Number.isInteger(answer.total) && answer.total >= 0) return answer;
  throw new TypeError('load() must resolve to { items, total }: an array, and the number of rows on all pages.');
}
