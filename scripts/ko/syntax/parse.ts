import {
  eat,
  expect,
  fail,
  literal,
  nested,
  next,
  node,
  onNewLine,
  open,
  patternOnly,
  sink,
  textSoFar,
  token,
} from './cursor';
import { parseLiteral, unescape } from './parse-literal';
import { toPattern } from './parse-pattern';
import { parseArrowFunction, parseFunction } from './parse-statement';
import { HOLE, isReference, type Node } from './tree';

export { BindingSyntaxError, NESTING_LIMIT, TOO_DEEP } from './cursor';

/** Infix operators, loosest first. A row's index is its precedence. */
const INFIX = [
  ',',
  '= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=',
  '?',
  '|| ??',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< > <= >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
  '**',
];
const PRECEDENCE = new Map(INFIX.flatMap((row, level) => row.split(' ').map((operator) => [operator, level] as const)));
export const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const LOGICAL_AND = 4;
const EXPONENT = 13;
const UNARY = 14;

const PREFIXES = new Set('- + ! ~ typeof void delete'.split(' '));
/** Keywords whose syntax could otherwise pass for a name or a call. */
const RESERVED = new Set(
  'class const debugger else for if import in return super switch try var while with'.split(' '),
);

const atUpdate = (): boolean => token.text === '++' || token.text === '--';

/** A binding's value: an expression, and perhaps text after it that is never run. */
export interface ParsedValue {
  tree: Node;
  /** Where that text starts: at a semicolon, or on a new line that cannot continue the expression. */
  ignoredFrom?: number;
}

/**
 * Parses a value as Knockout's `return` statement reads it, so that `save;` works, and so does the first of two
 * bindings on two lines with no comma between them. Throws a `BindingSyntaxError` at anything else.
 */
export function parseValue(text: string): ParsedValue {
  open(text);
  const tree = token.text === ';' ? literal() : expression();
  if (patternOnly.size) fail([...patternOnly.values()][0]);
  if (!token.text) return { tree };
  const endsHere = token.text === ';' || (onNewLine() && startsStatement());
  return endsHere ? { tree, ignoredFrom: token.start } : fail();
}

/** A template starts none: even on a new line, it makes a tag of the expression before it. */
function startsStatement(): boolean {
  return token.kind ? token.kind !== 'template' : token.text === '{' || PREFIXES.has(token.text) || atUpdate();
}

/** Parses one JavaScript expression. Throws a `BindingSyntaxError` at anything else. */
export function parseExpression(text: string): Node {
  const { tree, ignoredFrom } = parseValue(text);
  return ignoredFrom === undefined ? tree : fail();
}

/** Parses for as long as the operators bind at least as tightly as `minimum`. */
export const expression = (minimum = 0): Node => nested(operations, minimum);

function operations(minimum: number): Node {
  let left = unary();
  for (;;) {
    const level = PRECEDENCE.get(token.text) ?? -1;
    if (level < minimum) return left;
    left = infix(left, level);
    sink();
  }
}

function infix(left: Node, level: number): Node {
  if (level === ASSIGNMENT) {
    const target = token.text === '=' ? toPattern(left) : reference(left);
    const operator = next().slice(0, -1);
    return node('assign', operator, [target, expression(ASSIGNMENT)]);
  }
  const operator = next();
  if (level === CONDITIONAL) return node('conditional', null, [left, until(':'), expression(ASSIGNMENT)]);
  const right = expression(level === EXPONENT ? level : level + 1);
  return node(level > LOGICAL_AND ? 'operation' : 'logical', operator, [left, right]);
}

/** Parses an expression and the token that must follow it. */
export function until(closer: string): Node {
  const result = expression();
  expect(closer);
  return result;
}

function spread(): Node {
  expect('...');
  return node('spread', null, [expression(ASSIGNMENT)]);
}

/** Parses comma-separated items, any of them spread, and the bracket that closes them. */
export function list(closer: string, item = (): Node => expression(ASSIGNMENT)): Node[] {
  const items: Node[] = [];
  while (!eat(closer)) {
    items.push(token.text === '...' ? nested(spread) : item());
    if (token.text !== closer) expect(',');
  }
  return items;
}

const reference = (candidate: Node): Node => (isReference(candidate) ? candidate : fail());

export const word = (): string => (token.kind === 'word' ? next() : fail());

const memberName = (): Node => literal(word());

function unary(): Node {
  if (PREFIXES.has(token.text)) return node('operation', next(), [expression(UNARY)]);
  if (atUpdate()) return node('assign', next(), [reference(expression(UNARY)), literal()]);
  const left = chain(true);
  if (!atUpdate() || onNewLine()) return left;
  const target = reference(left);
  return node('assign', next(), [target]);
}

/** Parses a value with the members and calls that follow it. After `new`, a call is not part of it. */
export function chain(takesCalls?: boolean): Node {
  let left = primary();
  let canSkip = false;
  for (;;) {
    const calleeText = token.text === '(' || token.text === '?.' ? textSoFar() : '';
    const optional = eat('?.');
    canSkip ||= optional;
    if (takesCalls && eat('(')) left = node('call', { optional, calleeText }, [left, node('array', null, list(')'))]);
    else if (eat('[')) left = node('member', optional, [left, until(']')]);
    else if (optional || eat('.')) left = node('member', optional, [left, nested(memberName)]);
    else return canSkip ? node('chain', null, [left]) : left;
    sink();
  }
}

function primary(): Node {
  if (eat('[')) return node('array', null, list(']', arrayItem));
  if (eat('{')) return node('object', null, list('}', objectItem));
  if (eat('(')) return parenthesized();
  if (eat('new')) return node('operation', 'new', [nested(chain), node('array', null, eat('(') ? list(')') : [])]);
  if (eat('function')) return parseFunction(token.kind && word());
  if (token.text[0] === '`') return template();
  if (RESERVED.has(token.text)) fail();
  const value = parseLiteral() ?? node('name', word(), []);
  return token.text === '=>' ? parseArrowFunction([value]) : value;
}

function parenthesized(): Node {
  const items = list(')');
  if (token.text === '=>') return parseArrowFunction(items);
  if (!items.length || items.some((item) => item.type === 'spread')) fail();
  return items.reduce((left, right) => {
    sink();
    return node('logical', ',', [left, right]);
  });
}

const arrayItem = (): Node => (token.text === ',' ? literal(HOLE) : expression(ASSIGNMENT));

const objectItem = (): Node => nested(property);

function property(): Node {
  const { kind, text } = token;
  const computed = eat('[');
  let key: Node;
  if (computed) key = until(']');
  else if (kind === 'word') key = literal(next());
  else key = parseLiteral() ?? fail();

  if (eat(':')) return node('property', computed, [key, expression(ASSIGNMENT)]);
  if (token.text === '(') return node('property', true, [key, parseFunction()]);
  if (kind !== 'word') fail();
  let value = node('name', text, []);
  const equals = token;
  if (eat('=')) {
    value = node('assign', '', [value, expression(ASSIGNMENT)]);
    patternOnly.set(value, equals);
  }
  return node('property', true, [key, value]);
}

function template(): Node {
  const parts: Node[] = [];
  for (;;) {
    if (token.kind !== 'template') fail();
    const isLast = token.text.endsWith('`');
    parts.push(literal(unescape(isLast ? -1 : -2)));
    if (isLast) return node('template', null, parts);
    parts.push(expression());
  }
}
