// No DOM here: the template checker splits text with the same function.

/** Literal text, or the expression between `{{` and `}}` with the place where it starts. */
export type Part = { text: string } | { expression: string; offset: number };

/** What may stand before a `/` that opens a regular expression. After anything else, it divides. */
const beforeRegExp = '{([,:;=!&|?+-*%<>';

/** The index of the character that closes the string or regular expression opened at `start`, or -1. */
function endOfLiteral(source: string, start: number): number {
  const quote = source[start];
  let inClass = false;
  for (let index = start + 1; index < source.length; index++) {
    const character = source[index];
    if (character === '\\') index++;
    else if (character === quote && !inClass) return index;
    else if (quote === '/' && (character === '[' || character === ']')) inClass = character === '[';
  }
  return -1;
}

/** The index of the `}}` that ends the expression begun at `start`, or -1. Braces that it opens or quotes are its own. */
function endOfExpression(source: string, start: number): number {
  let depth = 0;
  let previous = '{';
  for (let index = start; index < source.length; index++) {
    const character = source[index];
    if ('\'"`'.includes(character) || (character === '/' && beforeRegExp.includes(previous))) {
      index = endOfLiteral(source, index);
      if (index < 0) break;
    } else if (character === '{') {
      depth++;
    } else if (character === '}') {
      if (depth === 0 && source[index + 1] === '}') return index;
      if (--depth < 0) break;
    }
    if (character.trim()) previous = character;
  }
  // A stray quote or brace: end at the first `}}`, so that the binding parser reports the mistake.
  return source.indexOf('}}', start);
}

/** Splits text at each `{{ expression }}`. Braces that are empty or never closed stay text. */
export function splitInterpolation(source: string): Part[] {
  const parts: Part[] = [];
  let textStart = 0;
  for (let open = source.indexOf('{{'); open >= 0;) {
    const close = endOfExpression(source, open + 2);
    if (close < 0) break;
    const inner = source.slice(open + 2, close);
    if (inner.trim()) {
      if (open > textStart) parts.push({ text: source.slice(textStart, open) });
      parts.push({ expression: inner.trim(), offset: close - inner.trimStart().length });
      textStart = close + 2;
    }
    open = source.indexOf('{{', close + 2);
  }
  if (textStart < source.length) parts.push({ text: source.slice(textStart) });
  return parts;
}
