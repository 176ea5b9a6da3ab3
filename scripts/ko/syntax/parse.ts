import { eat, expect, fail, literal, nested, next, node, onNewLine, open, sink, textSoFar, token } from './cursor';
import { parseLiteral, unescape } from './parse-literal';
import { parseFunction } from './parse-statement';
import { isReference, type Node } from './tree';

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
].map((row) => row.split(' '));
export const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const LOGICAL_AND = 4;
const EXPONENT = 13;
const UNARY = 14;

const PREFIX = /^([-+!~]|typeof|void|delete)$/;
const UPDATE = /^(\+\+|--)$/;
/** Keywords whose syntax could otherwise pass for a name or a call. */
const RESERVED = /^(class|const|debugger|else|for|if|import|in|return|super|switch|try|var|while|with)$/;

/** Parses one JavaScript expression. Throws a `BindingSyntaxError` at anything else. */
export function parseExpression(text: string): Node {
  open(text);
  const tree = expression();
  return token.text ? fail() : tree;
}

/** Parses for as long as the operators bind at least as tightly as `minimum`. */
export const expression = (minimum = 0): Node =>
  nested(() => {
    let left = unary();
    for (let level; (level = INFIX.findIndex((row) => row.includes(token.text))) >= minimum; sink()) {
      if (level === ASSIGNMENT) {
        left = node('assign', target(left) && next().slice(0, -1), left, expression(ASSIGNMENT));
      } else if (level === CONDITIONAL) {
        next();
        left = node('conditional', null, left, until(':'), expression(ASSIGNMENT));
      } else {
        const type = level > LOGICAL_AND ? 'operation' : 'logical';
        left = node(type, next(), left, expression(level === EXPONENT ? level : level + 1));
      }
    }
    return left;
  });

/** Parses an expression and the token that must follow it. */
export function until(closer: string): Node {
  const result = expression();
  expect(closer);
  return result;
}

/** Parses comma-separated items, any of them spread, and the bracket that closes them. */
export function list(closer: string, item = (): Node => expression(ASSIGNMENT)): Node[] {
  const items: Node[] = [];
  while (!eat(closer)) {
    items.push(token.text === '...' ? nested(() => node('spread', null, (next(), expression(ASSIGNMENT)))) : item());
    if (token.text !== closer) expect(',');
  }
  return items;
}

/** Makes a node of any number of parts, which could be too many to spread into a call. */
export const withParts = (parent: Node, parts: Node[]): Node => ({ ...parent, parts }) as Node;

const array = (items: Node[]): Node => withParts(node('array', null), items);

export const target = (candidate: Node): Node => (isReference(candidate) ? candidate : fail());

export const word = (): string => (token.kind === 'word' ? next() : fail());

const memberName = (): Node => literal(word());

function unary(): Node {
  if (PREFIX.test(token.text)) return node('operation', next(), expression(UNARY));
  if (UPDATE.test(token.text)) return node('assign', next(), target(expression(UNARY)), literal());
  const left = chain(true);
  return UPDATE.test(token.text) && !onNewLine() ? node('assign', target(left) && next(), left) : left;
}

/** Parses a value with the members and calls that follow it. After `new`, a call is not part of it. */
function chain(takesCalls?: boolean): Node {
  let left = primary();
  for (let canSkip; ; sink()) {
    const calleeText = textSoFar();
    const optional = eat('?.');
    canSkip ||= optional;
    if (takesCalls && eat('(')) left = node('call', { optional, calleeText }, left, array(list(')')));
    else if (eat('[')) left = node('member', optional, left, until(']'));
    else if (optional || eat('.')) left = node('member', optional, left, nested(memberName));
    else return canSkip ? node('chain', null, left) : left;
  }
}

function primary(): Node {
  if (eat('[')) return array(list(']'));
  if (eat('{')) {
    const items = list('}', () => nested(property));
    return withParts(node('object', null), items);
  }
  if (eat('new')) return node('operation', 'new', nested(chain), array(eat('(') ? list(')') : []));
  if (eat('function')) return parseFunction(token.kind && word());
  if (token.text[0] === '`') return template();
  if (RESERVED.test(token.text)) fail();
  const items = eat('(') ? list(')') : [parseLiteral() ?? node('name', word())];
  if (token.text === '=>') return parseFunction(undefined, items);
  if (!items[0] || items.some((item) => item.type === 'spread')) fail();
  return items.reduce((left, right) => (sink(), node('logical', ',', left, right)));
}

function property(): Node {
  const { kind, text } = token;
  const computed = eat('[');
  const key = computed ? until(']') : kind === 'word' ? literal(next()) : (parseLiteral() ?? fail());
  if (eat(':')) return node('property', computed, key, expression(ASSIGNMENT));
  if (token.text === '(') return node('property', true, key, parseFunction());
  return kind === 'word' ? node('property', true, key, node('name', text)) : fail();
}

function template(): Node {
  for (const parts: Node[] = []; ; parts.push(expression())) {
    if (token.kind !== 'template') fail();
    const isLast = token.text.endsWith('`');
    parts.push(literal(unescape(isLast ? -1 : -2)));
    if (isLast) return withParts(node('template', null), parts);
  }
}
