import { tokenize, type Token } from './tokenize';

export type BindingPair = { key: string; value: string } | { unknown: string };

/** One of the comma-separated parts of a binding string. */
export interface LocatedBinding {
  key: string;
  /** The value as it was written. Undefined when the key stands alone. */
  source?: string;
  /** Where the key starts in the binding string. */
  keyStart: number;
  /** Where `source` starts in the binding string. */
  start?: number;
}

/** Splits `text: name, visible: a && b` into its bindings, with their places. Outer braces are ignored. */
export function locateBindings(text: string): LocatedBinding[] {
  let tokens = tokenize(text);
  if (tokens[0].text === '{' && tokens.at(-2)!.text === '}') tokens = tokens.slice(1, -1);
  const bindings: LocatedBinding[] = [];
  const last = tokens.length - 1;
  let first = 0;
  let colon = -1;
  let depth = 0;
  if (!last) return bindings;

  for (let index = 0; index <= last; index++) {
    const token = tokens[index];
    if (index === last && depth) throw new SyntaxError('Unbalanced parentheses, braces, or brackets');
    if (index === last || (!depth && token.text === ',')) {
      bindings.push(locate(text, tokens, first, colon < first ? index : colon, index));
      first = index + 1;
    } else if (!depth && token.text === ':' && index > first && colon < first) {
      colon = index;
    } else if (!token.kind || token.kind === 'template') {
      // A piece of a template may do both.
      if (depth && ')]}'.includes(token.text[0])) depth--;
      if ('([{'.includes(text[token.end - 1])) depth++;
    }
  }
  return bindings;
}

/** The key is the tokens from `first` up to `colon`, and the value those after it, up to `end`. */
function locate(text: string, tokens: Token[], first: number, colon: number, end: number): LocatedBinding {
  const { kind, text: written, start: keyStart } = tokens[first];
  const isQuoted = colon === first + 1 && kind === 'string';
  const key = isQuoted ? written.slice(1, -1) : compact(tokens, first, colon);
  if (end <= colon + 1) return { key, keyStart };
  const { start } = tokens[colon + 1];
  return { key, keyStart, source: text.slice(start, tokens[end - 1].end), start };
}

/** `ko.expressionRewriting.parseObjectLiteral`. */
export function splitBindings(text: string): BindingPair[] {
  return locateBindings(String(text ?? '')).map(({ key, source }) =>
    source ? { key, value: compactValue(source) } : { unknown: key },
  );
}

/** A value as plugins get it: without comments and needless white space. */
export function compactValue(source: string): string {
  const tokens = tokenize(source);
  return compact(tokens, 0, tokens.length - 1);
}

/** Drops comments, and the white space around brackets, quotes, commas, colons and slashes where it means nothing. */
function compact(tokens: Token[], first: number, end: number): string {
  let text = '';
  for (let index = first; index < end; index++) {
    const token = tokens[index];
    if (index > first && token.gap) text += neededGap(tokens[index - 1], token);
    text += token.text;
  }
  return text;
}

const SEPARATORS = ',:()[]{}\'"`/';

function neededGap(before: Token, { text, gap }: Token): string {
  const left = before.text[before.text.length - 1];
  const right = text[0];
  if (gap.includes('\n') && !',:([{'.includes(left) && !',:)]}'.includes(right)) return '\n';
  const wouldMerge = left + right === '//' || before.kind === 'regexp';
  return !wouldMerge && (SEPARATORS.includes(left) || SEPARATORS.includes(right)) ? '' : ' ';
}
