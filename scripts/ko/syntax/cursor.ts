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
let tokens: Token[];
let position: number;
export let token: Token;
let previous: Token;
/** Where the part being parsed starts, how deep it is, and how deep its deepest node is. */
let start = 0;
let depth: number;
let deepest: number;
/** Nodes that only a pattern may have, as in `{ a = 1 }`, each with the token to blame if it is in none. */
export const patternOnly = new Map<Node, Token>();

export function open(text: string): void {
  source = text;
  tokens = tokenize(text);
  position = depth = deepest = 0;
  previous = token = tokens[0];
  if (patternOnly.size) patternOnly.clear();
}

export function fail(culprit = token, reason = `Unexpected ${culprit.text ? `"${culprit.text}"` : 'end'}`): never {
  const column = culprit.start + 1;
  throw Object.assign(new BindingSyntaxError(`${reason} at column ${column} of: ${source}`), { reason, column });
}

/** Moves past the current token, and returns its text. */
export function next(): string {
  if (!token.text) fail();
  previous = token;
  token = tokens[++position];
  return previous.text;
}

/** Moves past the current token if it has this text. */
export function eat(text: string): boolean {
  if (token.text !== text) return false;
  next();
  return true;
}

export function expect(text: string): void {
  if (!eat(text)) fail();
}

export const onNewLine = (): boolean => token.gap.includes('\n');

/** The source of the part being parsed, as far as it has been read. */
export const textSoFar = (): string => source.slice(start, previous.end);

/** Makes a node out of the part being parsed, as far as it has been read. */
export const node = <Type extends NodeType>(type: Type, value: Shapes[Type][0], parts: Shapes[Type][1]): Node =>
  ({ type, value, parts, start, end: previous.end }) as Node;

export const literal = (value?: unknown): Node => node('literal', value, []);

/** Records that what has been parsed of this part sinks one level, as `a + b` does when `+ c` follows. */
export function sink(): void {
  deepest++;
  if (deepest > NESTING_LIMIT) fail(token, TOO_DEEP);
}

/** Parses a part one level further down. */
export function nested<Argument>(parse: (argument: Argument) => Node, argument?: Argument): Node {
  const outerStart = start;
  const outerDeepest = deepest;
  start = token.start;
  deepest = depth;
  depth++;
  sink();
  const result = parse(argument as Argument);
  start = outerStart;
  deepest = Math.max(deepest, outerDeepest);
  depth--;
  return result;
}
