import ko, { type Observable } from 'knockout';

/** What goes into a text's `{name}` gaps. */
export type Values = Record<string, string | number>;

/** For each English text, what to say instead: a text with the same gaps, or a function, as plurals need. */
export type Texts = Record<string, string | ((values: Values) => string)>;

interface Language {
  locale?: string;
  texts: Texts;
}

// Each library in lib/ holds a copy of this module, so that it loads alone. The copies meet on `ko`.
const shared = ko as unknown as Record<symbol, Observable<Language> | undefined>;
const language = (shared[Symbol.for('southpaw.language')] ??= ko.observable<Language>({ texts: {} }));

/** Replaces the texts of the whole app, in what is showing too. Without arguments, it goes back to English. */
export function setLanguage(locale?: string, texts: Texts = {}): void {
  // Throws for a malformed tag here, and not later in every binding that formats a number.
  Intl.getCanonicalLocales(locale);
  globalThis.document?.documentElement.setAttribute('lang', locale ?? 'en');
  language({ locale, texts });
}

/** The locale for `Intl` and `toLocaleString`. Until one is set it is `undefined`, which stands for the browser's. */
export function locale(): string | undefined {
  return language().locale;
}

/** The text in the app's language, with its gaps filled. A binding or computed that calls it follows the language. */
export function t(english: string, values: Values = {}): string {
  const { texts } = language();
  const text = Object.hasOwn(texts, english) ? texts[english] : english;
  if (typeof text === 'function') return text(values);
  return text.replace(/\{(\w+)\}/g, (gap, name: string) => {
    if (!Object.hasOwn(values, name)) return gap;
    const value = values[name];
    return typeof value === 'number' ? value.toLocaleString(locale()) : value;
  });
}

/** A number as the app's language writes it. A missing one gives an empty text. */
export function formatNumber(value: number | null | undefined, options?: Intl.NumberFormatOptions): string {
  return (value ?? '') === '' ? '' : new Intl.NumberFormat(locale(), options).format(value!);
}

/** A date as the app's language writes it. A missing one gives an empty text, and text that is no date stays as it is. */
export function formatDate(
  value: Date | string | number | null | undefined,
  options?: Intl.DateTimeFormatOptions,
): string {
  // "2031-05-12" names a day and not a moment, so it is the same in every time zone.
  if (/^\d{4}-\d\d(-\d\d)?$/.test(String(value))) options = { ...options, timeZone: 'UTC' };
  const date = new Date(value ?? NaN);
  return Number.isNaN(date.getTime()) ? String(value ?? '') : new Intl.DateTimeFormat(locale(), options).format(date);
}
