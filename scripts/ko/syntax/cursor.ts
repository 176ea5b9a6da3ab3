import { tokenize, type Token } from './tokenize';
import type { Node, NodeType, Shapes } from './tree';

/** How deep a syntax tree may be. Each operator or step of a chain is a level, as is each bracket and statement. */
export const NESTING_LIMIT = 500;

export class BindingSyntaxError extends SyntaxError {
  /** What is wrong, without the place. */
  declare readonly reason: string;
  /** Counts from 1 at the start of the source, across its lines. */
  declare readonly column: number;

  constructor(reason: string, source: string, column: number) {
    super(`${reason} at column ${column} of: ${source}`);
    this.reason = reason;
    this.column = column;
  }
}

export const TOO_DEEP = `Nested more than ${NESTING_LIMIT} levels deep`;

// The parser's place in its source. Parsing runs no outside code, so one cursor serves every parse.
export let source: string;
export let token: Token;
export let previous: Token;
let remaining: Token[];
let depth: number;
/** The level of the deepest node in the part being parsed. */
let deepest: number;

export function open(text: string): void {
  source = text;
  remaining = tokenize(text).reverse();
  previous = token = remaining.pop()!;
  depth = deepest = 0;
}

export function fail(reason = `Unexpected ${token.text ? `"${token.text}"` : 'end'}`, start = token.start): never {
  throw new BindingSyntaxError(reason, source, start + 1);
}

/** Moves past the current token, and returns its text. */
export function next(): string {
  previous = token;
  token = remaining.pop() ?? fail();
  return previous.text;
}

export const eat = (text: string): boolean => token.text === text && !!next();

export const expect = (text: string): boolean => eat(text) || fail();

export const onNewLine = (): boolean => token.gap.includes('\n');

/** Makes a node that ends with the last token read. */
export function node<Type extends NodeType>(type: Type, start: number, fields: Shapes[Type]): Node<Type> {
  return { type, start, end: previous.end, ...fields } as unknown as Node<Type>;
}

export const literal = (value?: unknown): Node => node('literal', previous.start, { value });

/** Records that what has been parsed of this part sinks one level, as `a + b` does when `+ c` follows. */
export function sink(): void {
  if (++deepest > NESTING_LIMIT) fail(TOO_DEEP);
}

/** Parses a part one level further down. */
export function nested(parse: (start: number) => Node): Node {
  const deepestOutside = deepest;
  deepest = depth++;
  sink();
  const result = parse(token.start);
  depth--;
  deepest = Math.max(deepest, deepestOutside);
  return result;
}
