import { formatDate, formatNumber, t } from 'southpaw/i18n';
import { numbers } from './on-demand';

export type FieldTypeName = 'text' | 'multiline' | 'number' | 'date' | 'select';

export interface Option {
  value: unknown;
  text: string;
}

/** How a kind of value gets from the model to the page, and back. */
export interface FieldType {
  /** What shows in place of the field. */
  toText(value: unknown, options: Option[]): string;
  /** What the field starts with. */
  toDraft(value: unknown): unknown;
  /** What to save in place of `old`. It throws if the draft cannot be read. */
  toValue(draft: unknown, old: unknown): unknown;
}

const same = (value: unknown): unknown => value;
const asText = (value: unknown): string => String(value ?? '');
const asNumber = (value: unknown): string => formatNumber(value as number, { maximumFractionDigits: 20 });

/** "2031-05-12": a `Date`'s day in the user's time zone, or the day with which ISO text starts. */
function asDay(value: unknown): string {
  const day = value instanceof Date ? new Date(+value - value.getTimezoneOffset() * 60_000).toJSON() : value;
  return asText(day).split(/[T ]/)[0];
}

/** A number that is left as it was stays a number. */
const text: FieldType = { toText: asText, toDraft: (value) => value ?? '', toValue: same };

export const fieldTypes: Record<FieldTypeName, FieldType> = {
  text,
  multiline: text,
  number: {
    toText: asNumber,
    toDraft: asNumber,
    toValue(draft) {
      if (!numbers.module) throw new Error(t('Check your connection.'));
      const number = numbers.module.parseNumber(draft as string);
      if (Number.isNaN(number)) throw new Error(t('Enter a number.'));
      return number;
    },
  },
  date: {
    toText: (value) => formatDate(asDay(value)),
    toDraft: asDay,
    toValue(draft, old) {
      if (draft === asDay(old)) return old;
      if (!draft) return null;
      return old instanceof Date ? new Date(`${draft}T00:00`) : draft;
    },
  },
  select: {
    // As the select does, it takes "2" for the option 2.
    toText: (value, options) =>
      asText(options.find((option) => option.value === value || asText(option.value) === value)?.text ?? value),
    toDraft: same,
    toValue: same,
  },
};
