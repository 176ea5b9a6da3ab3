import { unwrap } from '../reactive/identify';
import { assign } from '../reactive/sloppy';
import type { Untyped } from '../reactive/types';
import { domData, peekState, stateOf } from './node-state';

/** The key in an option's data of its value, when that is not a string. It may be `undefined`. */
export const OPTION_VALUE = domData.nextKey();

/** The value of an option, or of any control but a select. */
export function readOwnValue(element: HTMLElement): Untyped {
  const data = peekState(element)?.data;
  return data?.has(OPTION_VALUE) ? data.get(OPTION_VALUE) : (element as HTMLInputElement).value;
}

function storeValue(option: HTMLElement, value: unknown): void {
  if (typeof value === 'string') {
    peekState(option)?.data?.delete(OPTION_VALUE);
  } else {
    // Without a state, `domData` would not trouble to store `undefined`.
    stateOf(option);
    domData.set(option, OPTION_VALUE, value);
  }
}

export function readSelection(select: HTMLSelectElement): Untyped {
  const option = select.item(select.selectedIndex);
  return option ? readOwnValue(option) : undefined;
}

const isBlank = (value: unknown): boolean => (value ?? '') === '';

/** An exact match wins. Failing that a number or a boolean matches its text, but nothing else matches a blank. */
export function findOption(select: HTMLSelectElement, wanted: unknown): number {
  const wantsBlank = isBlank(wanted);
  let alike = -1;
  // By index, as the iterator of a DOM collection is slow.
  for (let index = 0, { length } = select; index < length; index++) {
    const value = readOwnValue(select.item(index)!);
    if (wantsBlank ? isBlank(value) : value === wanted) return index;
    if (alike >= 0 || wantsBlank || isBlank(value)) continue;
    if (value == wanted || (typeof wanted === 'boolean' && value === `${wanted}`)) alike = index;
  }
  return alike;
}

function writeSelection(select: HTMLSelectElement, value: unknown, allowUnset?: boolean): void {
  const index = findOption(select, value);
  if (allowUnset || index >= 0 || (isBlank(value) && select.size > 1)) select.selectedIndex = index;
}

function optionText(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? `${value}` : '';
}

export function createOption(text: unknown, value: unknown): HTMLOptionElement {
  const option = new Option((text ?? '') as string, optionText(value));
  storeValue(option, value);
  return option;
}

function readValue(element: HTMLElement): Untyped {
  return element.localName === 'select' ? readSelection(element as HTMLSelectElement) : readOwnValue(element);
}

function writeValue(element: HTMLElement, value?: unknown, allowUnset?: boolean): void {
  const { localName } = element;
  if (localName === 'select') return writeSelection(element as HTMLSelectElement, value, allowUnset);
  if (localName === 'option') storeValue(element, value);
  assign(element, 'value', localName === 'option' ? optionText(value) : (value ?? ''));
}

/** Reads and writes the values of form controls, letting an option stand for any value. */
export const selectExtensions = { readValue, writeValue };

export interface PostOptions {
  params?: object;
  includeFields?: Array<string | RegExp>;
  submitter?: (form: HTMLFormElement) => void;
}

export const fieldsIncludedWithJsonPost: Array<string | RegExp> = [
  'authenticity_token',
  /^__RequestVerificationToken(_.*)?$/,
];

export function getFormFields(form: HTMLFormElement, name: string | RegExp): Untyped[] {
  const fields = [...form.querySelectorAll<HTMLInputElement>('input,textarea')];
  return fields.filter((field) => (typeof name === 'string' ? field.name === name : name.test(field.name))).reverse();
}

export function stringifyJson(data: unknown, replacer?: Untyped, space?: string | number): string {
  return JSON.stringify(unwrap(data), replacer, space);
}

export function parseJson<T = Untyped>(text: string): T {
  return typeof text === 'string' && text.trim() ? JSON.parse(text.trim()) : (null as T);
}

/** Submits a hidden form with each member of `data` as JSON. Given a form, it takes that one's action and tokens. */
export function postJson(urlOrForm: string | HTMLFormElement, data: unknown, settings?: PostOptions): void {
  const params: Record<string, unknown> = { ...settings?.params };
  if (typeof urlOrForm === 'object') {
    for (const name of settings?.includeFields ?? fieldsIncludedWithJsonPost) {
      for (const field of getFormFields(urlOrForm, name)) params[field.name] = field.value;
    }
  }
  const form = document.createElement('form');
  Object.assign(form, {
    hidden: true,
    method: 'post',
    action: typeof urlOrForm === 'object' ? urlOrForm.action : urlOrForm,
  });
  const members = Object.entries(unwrap(data) ?? {}).map(([name, value]) => [name, stringifyJson(value)]);
  for (const [name, value] of [...members, ...Object.entries(params)]) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  }
  document.body.append(form);
  if (settings?.submitter) settings.submitter(form);
  else HTMLFormElement.prototype.submit.call(form);
  setTimeout(() => form.remove());
}
