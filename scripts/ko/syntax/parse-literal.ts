import { fail, literal, next, node, previous, token } from './cursor';
import type { Node } from './tree';

const CONSTANTS = new Map<string, unknown>([true, false, null, undefined].map((value) => [`${value}`, value]));
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(0\d|[xu1-9])|\r?\n|([^]))/g;

const invalid = (): never => fail(`Cannot read ${previous.text}`, previous.start);

/** Gives the text that the inside of the string or template just read stands for. */
export function unescape(text: string): string {
  return text.replace(ESCAPE, (_escape, byte?: string, unit?: string, point?: string, unknown?: string, letter = '') => {
    const hex = byte ?? unit ?? point;
    if (unknown) invalid();
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : ((letter && '\0\b\f\n\r\t\v'['0bfnrtv'.indexOf(letter)]) ?? letter);
  });
}

/** Parses a constant, string, number or regular expression, if one comes next. */
export function parseLiteral(): Node | undefined {
  const { kind, text, start } = token;
  if (CONSTANTS.has(text)) return literal(CONSTANTS.get(next()));
  if (kind === 'string') return literal(unescape(next().slice(1, -1)));
  try {
    if (kind === 'regexp') {
      const slash = next().lastIndexOf('/');
      return node('regexp', start, { value: new RegExp(text.slice(1, slash), text.slice(slash + 1)) });
    }
    if (kind === 'number') {
      const digits = next().replaceAll('_', '');
      if (digits.endsWith('n')) return literal(BigInt(digits.slice(0, -1)));
      // A leading zero means octal, which is left to the browser.
      return isNaN(+digits) || /^0\d/.test(digits) ? invalid() : literal(+digits);
    }
  } catch {
    invalid();
  }
}
