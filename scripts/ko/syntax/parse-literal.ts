import { fail, literal, next, token } from './cursor';
import type { Node } from './tree';

const CONSTANTS = [true, false, null, undefined];
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(0\d|[xu1-9])|\r?\n|([^]))/g;

/** Reads a string or a piece of a template, up to the offset `end`, and gives the text that it stands for. */
export function unescape(end: number): string {
  const text = token.text.slice(1, end).replace(ESCAPE, (_escape, byte, unit, point, unknown, letter = '') => {
    const hex: string | undefined = byte ?? unit ?? point;
    if (unknown) fail();
    return hex
      ? String.fromCodePoint(parseInt(hex, 16))
      : letter && ('\0\b\f\n\r\t\v'['0bfnrtv'.indexOf(letter)] ?? letter);
  });
  next();
  return text;
}

/** Parses a constant, string, number or regular expression, if one comes next. */
export function parseLiteral(): Node | undefined {
  const { kind, text } = token;
  const constant = CONSTANTS.findIndex((value) => `${value}` === text);
  let value: unknown = CONSTANTS[constant];
  if (kind === 'string') return literal(unescape(-1));
  if (kind === 'number') {
    // A leading zero means octal, which is left to the browser.
    const digits = /^0\d/.test(text) ? fail() : text.replaceAll('_', '');
    value = /^\d+n$/.test(digits) ? BigInt(digits.slice(0, -1)) : isNaN(+digits) ? fail() : +digits;
  } else if (kind === 'regexp') {
    const slash = text.lastIndexOf('/');
    try {
      value = new RegExp(text.slice(1, slash), text.slice(slash + 1));
    } catch {
      fail();
    }
  } else if (constant < 0) {
    return;
  }
  next();
  return literal(value);
}
