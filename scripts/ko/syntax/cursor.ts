import { tokenize, type Token } from './tokenize';
import type { Node, NodeType, Shapes } from './tree';

/** How deep a syntax tree may be. Each operator or step of a chain is a level, as is each bracket and statement. */
export const NESTING_LIMIT = 500;
export const TOO_DEEP = `Nested over ${NESTING_LIMIT} deep`;

export class BindingSyntaxError extends SyntaxError {
  /** What is wrong, without the place. */
  declare reason: string;
  /** Counts from 1 at the start of the source, across its lines. */
  declare column: number;
}

// The parser's place in its source. Parsing runs no outside code, so one cursor serves every parse.
let source: string;
export let token: Token;
let previous: Token;
let remaining: Token[];
/** Where the part being parsed starts, how deep it is, and how deep its deepest node is. */
let start = 0;
let depth: number;
let deepest: number;

export function open(text: string): void {
  source = text;
  remaining = tokenize(text).reverse();
  previous = token = remaining.pop()!;
  depth = deepest = 0;
}

export function fail(reason = `Unexpected ${token.text ? `"${token.text}"` : 'end'}`): never {
  const column = token.start + 1;
  throw Object.assign(new BindingSyntaxError(`${reason} at column ${column} of: ${source}`), { reason, column });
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

/** The source of the part being parsed, as far as it has been read. */
export const textSoFar = (): string => source.slice(start, previous.end);

/** Makes a node out of the part being parsed, as far as it has been read. */
export const node = <Type extends NodeType>(type: Type, value: Shapes[Type][0], ...parts: Shapes[Type][1]): Node =>
  ({ type, value, parts, start, end: previous.end }) as Node;

export const literal = (value?: unknown): Node => node('literal', value);

/** Records that what has been parsed of this part sinks one level, as `a + b` does when `+ c` follows. */
export function sink(): void {
  if (++deepest > NESTING_LIMIT) fail(TOO_DEEP);
}

/** Parses a part one level further down. */
export function nested(parse: () => Node): Node {
  const outerStart = start;
  const outerDeepest = deepest;
  start = token.start;
  deepest = depth++;
  sink();
  const result = parse();
  start = outerStart;
  deepest = Math.max(deepest, outerDeepest);
  depth--;
  return result;
}
