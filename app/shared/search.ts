import ko, { type PureComputed } from 'knockout';

/** Accents, and the vowel marks that Hebrew and Arabic mostly go without. Other scripts' marks tell words apart. */
const accents = /[\u0300-\u036f]|[\u0591-\u05bd\u05bf\u05c1\u05c2]|[\u064b-\u065f\u0670]/g;

/** Letters that Unicode does not take apart, as people type them without the key. */
const plainLetters: Record<string, string> = {
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const specialLetters = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g');

/** Text in the form in which it is searched: the same whatever its case, accents and Unicode form. */
export function fold(text: string): string {
  const bare = text.normalize('NFKD').toLowerCase().replace(accents, '');
  return bare.replace(specialLetters, (letter) => plainLetters[letter]).normalize('NFC');
}

/**
 * The items whose text holds every word of the query. An item's text is not read again while typing, nor when `sorted`,
 * which has the same items, changes their order.
 */
export function search<Item>(
  items: () => readonly Item[],
  query: () => string | undefined,
  textOf: (item: Item) => string,
  sorted = items,
): PureComputed<readonly Item[]> {
  const texts = ko.pureComputed(() => new Map(items().map((item) => [item, fold(textOf(item))])));
  return ko.pureComputed(() => {
    const words = fold(query() ?? '').match(/\S+/g);
    if (!words) return sorted();
    const folded = texts();
    return sorted().filter((item) => words.every((word) => folded.get(item)?.includes(word)));
  });
}
