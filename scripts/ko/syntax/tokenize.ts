import type { Range } from './tree';

export interface Token extends Range {
  /** Undefined for punctuation and for any character that JavaScript does not know. */
  kind: 'word' | 'number' | 'string' | 'template' | 'regexp' | undefined;
  /** A template comes in pieces that include their delimiters: `` `a${ ``, `}b${` and `` }c` ``. */
  text: string;
  /** The white space and comments before the token. */
  gap: string;
}

const GAP = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[$_\p{IDS}][$\p{IDC}]*/uy;
const NUMBER = /0[box]\w+|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]?\d)?\w*/iy;
const STRING = /(['"])(?:\\[^]|(?!\1)[^\\])*\1/y;
const TEMPLATE = /.(?:\\[^]|[^\\])*?(?:`|\$\{)/y;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/\w*/y;
const PUNCTUATION = /\.\.\.|=>|\?\.(?!\d)|\+\+|--|(?:[=!]=|([*&|?<])\1|>>>?|[-+*/%&|^<>])=?|[^]/uy;
const KEYWORD_BEFORE_VALUE = /^(return|typeof|void|in|of|else|case)$/;

/**
 * Splits JavaScript into tokens, the last of which is empty. It refuses nothing, as plugins give bindings
 * values that are not JavaScript: a quote that is never closed is one more piece of punctuation.
 */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it is the `${` of a template. */
  const braces: boolean[] = [];
  let end = 0;
  let text: string | undefined;
  let slashDivides = false;

  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = end;
    text = pattern.exec(source)?.[0];
    end += text?.length ?? 0;
    return text;
  };

  do {
    const previous = text;
    const gap = take(GAP)!;
    const start = end;
    const inTemplate = source[start] === '`' || (source[start] === '}' && braces.pop());
    const kind: Token['kind'] =
      inTemplate && take(TEMPLATE) ? 'template'
      : take(WORD) ? 'word'
      : take(NUMBER) ? 'number'
      : take(STRING) ? 'string'
      : !slashDivides && take(REGEXP) ? 'regexp'
      : void take(PUNCTUATION);
    text ??= '';
    const opensBrace = text.endsWith('{');
    if (opensBrace) braces.push(!!kind);
    slashDivides = kind
      ? !opensBrace && (previous === '.' || !KEYWORD_BEFORE_VALUE.test(text))
      : /[)\]}]|\+\+|--/.test(text);
    tokens.push({ kind, text, gap, start, end });
  } while (text);
  return tokens;
}
