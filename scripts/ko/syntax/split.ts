import { tokenize, type Token } from './tokenize';

export type BindingPair = { key: string; value: string } | { unknown: string };

/** One of the comma-separated parts of a binding string. */
export interface LocatedBinding {
  key: string;
  /** The value without comments and needless white space. Undefined when the key stands alone. */
  value?: string;
  /** The value as it was written. */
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
  let key: Token[] = [];
  let value: Token[] | undefined;
  let depth = 0;

  for (const token of tokens.length > 1 ? tokens : []) {
    const isLast = token === tokens.at(-1);
    if (isLast && depth) throw new SyntaxError('Unbalanced parentheses, braces, or brackets');
    if (isLast || (!depth && token.text === ',')) {
      const start = value?.[0]?.start;
      bindings.push({
        key: key.length === 1 && key[0].kind === 'string' ? key[0].text.slice(1, -1) : compact(key),
        keyStart: (key[0] ?? token).start,
        ...(start && { value: compact(value!), source: text.slice(start, value!.at(-1)!.end), start }),
      });
      key = [];
      value = undefined;
    } else if (!depth && token.text === ':' && key[0] && !value) {
      value = [];
    } else {
      (value ?? key).push(token);
      if (depth && /^[)\]}]/.test(token.text)) depth--;
      if (/[([{]$/.test(token.text)) depth++;
    }
  }
  return bindings;
}

/** `ko.expressionRewriting.parseObjectLiteral`. */
export function splitBindings(text: string): BindingPair[] {
  return locateBindings(text).map(({ key, value }) => (value ? { key, value } : { unknown: key }));
}

/** Drops comments, and the white space around brackets, quotes, commas, colons and slashes where it means nothing. */
function compact(tokens: Token[]): string {
  return tokens
    .map(({ text, gap }, index) => {
      if (!index || !gap) return text;
      const before = tokens[index - 1];
      const seam = before.text.at(-1) + text[0];
      if (gap.includes('\n') && !/^[,:([{]|[,:)\]}]$/.test(seam)) return `\n${text}`;
      const canTouch = /[,:()[\]{}'"`/]/.test(seam) && seam !== '//' && before.kind !== 'regexp';
      return canTouch ? text : ` ${text}`;
    })
    .join('');
}
