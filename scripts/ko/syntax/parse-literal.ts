import { fail, literal, next, token } from './cursor';
import type { Node } from './tree';

const CONSTANTS = new Map([true, false, null, undefined].map((value) => [`${value}`, value]));
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(0\d|[xu1-9])|\r?\n|([^]))/g;
const ESCAPED_LETTERS: Record<string, string> = { 0: '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function characterFor(
  _escape: string,
  byte?: string,
  unit?: string,
  point?: string,
  bad?: string,
  letter = '',
): string {
  if (bad) fail();
  const hex = byte ?? unit ?? point;
  return hex ? String.fromCodePoint(parseInt(hex, 16)) : (ESCAPED_LETTERS[letter] ?? letter);
}

/** Reads a string or a piece of a template, up to the offset `end`, and gives the text that it stands for. */
export function unescape(end: number): string {
  const written = token.text.slice(1, end);
  const text = written.includes('\\') ? written.replace(ESCAPE, characterFor) : written;
  next();
  return text;
}

function numberFor(text: string): number | bigint {
  // A leading zero means octal, which is left to the browser.
  if (/^0\d/.test(text)) fail();
  const digits = text.replaceAll('_', '');
  if (!isNaN(Number(digits))) return Number(digits);
  return /^\d+n$/.test(digits) ? BigInt(digits.slice(0, -1)) : fail();
}

function regExpFor(text: string): RegExp {
  const slash = text.lastIndexOf('/');
  try {
    return new RegExp(text.slice(1, slash), text.slice(slash + 1));
  } catch {
    return fail();
  }
}

/** Parses a constant, string, number or regular expression, if one comes next. */
export function parseLiteral(): Node | undefined {
  const { kind, text } = token;
  if (kind === 'string') return literal(unescape(-1));
  let value: unknown;
  if (kind === 'number') value = numberFor(text);
  else if (kind === 'regexp') value = regExpFor(text);
  else if (CONSTANTS.has(text)) value = CONSTANTS.get(text);
  else return;
  next();
  return literal(value);
}
