import { locale } from 'southpaw/i18n';
import { readerOf } from '../../shared/reader';

/** A property's name, or a function from an item to the value that it sorts by. */
export type SortKey = string | ((item: never) => unknown);

export interface Sort {
  key: SortKey;
  descending: boolean;
}

/** A sorted copy. Text sorts as people expect ("item 2" before "Item 10"), ties keep their order, and blanks go last. */
export function sortItems<Item>(items: readonly Item[], { key, descending }: Sort): Item[] {
  const read = readerOf(key);
  // Comparing text is slow, so each value is read once, and only the distinct ones are compared.
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const value = read(item as never);
    const group = groups.get(value);
    if (group) group.push(item);
    else groups.set(value, [item]);
  }
  const values = [...groups.keys()];
  const filled = sortValues(
    values.filter((value) => !isBlank(value)),
    descending ? -1 : 1,
  );
  return filled.concat(values.filter(isBlank)).flatMap((value) => groups.get(value) ?? []);
}

function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** Numbers, and text that starts with one, go by value and before other text. */
function sortValues(values: unknown[], direction: number): unknown[] {
  const collator = new Intl.Collator(locale(), { numeric: true });
  const hasDecimalComma = (0.5).toLocaleString(locale()).includes(',');
  const entries = values.map((value) => ({
    value,
    text: typeof value === 'string' ? value : '',
    number: typeof value === 'string' ? leadingNumber(value, hasDecimalComma) : Number(value),
  }));
  const isText = ({ number }: { number: number }): number => Number(Number.isNaN(number));
  entries.sort(
    (a, b) => direction * (isText(a) - isText(b) || a.number - b.number || collator.compare(a.text, b.text)),
  );
  return entries.map(({ value }) => value);
}

/** The number that "-3.50", "$1,200" or "0.5 kg" starts with, or NaN. */
function leadingNumber(text: string, hasDecimalComma: boolean): number {
  const bare = text
    .trim()
    .replace('−', '-')
    .replace(/^([-+]?)\p{Sc}\s?/u, '$1');
  let digits = /^[-+]?[\d.,]*\d(e[-+]?\d+$)?/i.exec(bare)?.[0];
  if (digits === undefined) return NaN;
  // Without a comma, a point is the decimal point in any locale: that is how servers write numbers.
  if (hasDecimalComma && digits.includes(',')) digits = digits.replaceAll('.', '').replace(',', '.');
  else digits = digits.replace(/,(?=\d{3}(?!\d))/g, '');
  // In a version or an address, such as 1.10.2, each part counts by itself.
  return Number.isNaN(Number(digits)) ? parseInt(digits) : Number(digits);
}
