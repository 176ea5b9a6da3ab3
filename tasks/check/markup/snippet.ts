import type { Range } from '../findings';

/** Text as the browser hands it to the runtime, with its entities decoded. */
export interface Snippet {
  text: string;
  /** Where a character of the text stands in the file. */
  offsetOf(index: number): number;
}

export function slice({ text, offsetOf }: Snippet, start: number, length = text.length - start): Snippet {
  return { text: text.slice(start, start + length), offsetOf: (index) => offsetOf(start + index) };
}

export const rangeOf = ({ text, offsetOf }: Snippet): Range => ({ start: offsetOf(0), end: offsetOf(text.length) });

export const trimmed = (snippet: Snippet): Snippet =>
  slice(snippet, snippet.text.length - snippet.text.trimStart().length, snippet.text.trim().length);

/** Lines up decoded text with its source, which starts at `start`, and where `&lt;` takes four characters. */
export function decoded(source: Snippet, start: number, text: string): Snippet {
  let offsets: number[] | undefined;
  return {
    text,
    offsetOf: (index) => source.offsetOf((offsets ??= align(source.text, start, text))[clamp(index, text)]),
  };
}

const clamp = (index: number, text: string): number => Math.max(0, Math.min(index, text.length));

function align(source: string, start: number, text: string): number[] {
  const entity = /&#?\w+;/y;
  // The browser drops a line break that opens a <pre>.
  let offset = source[start] === '\n' && text[0] !== '\n' ? start + 1 : start;
  const offsets = [offset];
  for (let at = 0; at < text.length; at++) {
    entity.lastIndex = offset;
    const written = source[offset] === '&' && entity.exec(source)?.[0];
    const isDecoded = written && !text.startsWith(written, at);
    if (isDecoded && text.codePointAt(at)! > 0xffff) {
      offsets.push(offset);
      at++;
    }
    offset += isDecoded ? written.length : 1;
    offsets.push(offset);
  }
  return offsets;
}

/** A snippet with text that its file does not have. */
export const insert = ({ text, offsetOf }: Snippet, at: number, more: string): Snippet => ({
  text: text.slice(0, at) + more + text.slice(at),
  offsetOf: (index) => offsetOf(index <= at ? index : Math.max(at, index - more.length)),
});
