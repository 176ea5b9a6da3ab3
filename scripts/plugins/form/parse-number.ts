import { locale } from '../../i18n';

/** Gives the variants of a character that keyboards, input methods and `Intl` produce one form. */
function normalize(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/\s/g, ' ')
    .replaceAll('−', '-')
    .replaceAll('’', "'");
}

/** Reads text by the digits and separators of one numbering system. */
function parseIn(text: string, numberingSystem: string | undefined): number {
  const format = new Intl.NumberFormat(locale(), { numberingSystem, useGrouping: true });
  const parts = format.formatToParts(1_000_000.5);
  const symbol = (type: string): string => normalize(parts.find((part) => part.type === type)?.value ?? ' ');
  const digits = Array.from({ length: 10 }, (_, digit) => normalize(format.format(digit)));
  // From here on the digits are 0 to 9, a point is the decimal separator, and a space stands between groups.
  const meanings = new Map([
    ...digits.map((character, digit): [string, string] => [character, String(digit)]),
    [symbol('group'), ' '],
    [symbol('decimal'), '.'],
  ]);
  const translate = (written: string): string =>
    [...written].map((character) => meanings.get(character) ?? (character === '.' ? '?' : character)).join('');

  const [, sign, grouped, fraction = ''] = /^([-+]?)(\d[\d ]*)?(?:\.(\d*))?$/.exec(translate(text)) ?? [];
  if (!grouped && !fraction) return NaN;
  const whole = BigInt(grouped?.replaceAll(' ', '') ?? 0);
  // Groups must stand where the language puts them, or in threes: in German, "1.5" is a mistake and not 15.
  const isGroupedRight =
    !grouped?.includes(' ') ||
    /^[1-9]\d{0,2}( \d{3})+$/.test(grouped) ||
    grouped === translate(normalize(format.format(whole)));

  const decimals = fraction.replace(/0+$/, '');
  const exact = decimals ? `${whole}.${decimals}` : String(whole);
  const number = Number(exact);
  // With more digits than a number can hold, it would be rounded to another.
  const isExact = number.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 }) === exact;
  if (!isGroupedRight || !isExact) return NaN;
  return sign === '-' && number !== 0 ? -number : number;
}

/** Reads a number as the app's language writes it. Blank text gives `null`, and text that is no number gives `NaN`. */
export function parseNumber(text: string): number | null {
  const written = normalize(text).trim();
  if (written === '') return null;
  const number = parseIn(written, undefined);
  // Where a language has digits of its own, many keyboards still give 0 to 9.
  return Number.isNaN(number) ? parseIn(written, 'latn') : number;
}
