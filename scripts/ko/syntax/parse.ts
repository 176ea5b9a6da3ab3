import { eat, expect, fail, literal, nested, next, node, onNewLine, open, previous, sink, source, token } from './cursor';
import { checkTarget, parseFunction } from './parse-function';
import { parseLiteral, unescape } from './parse-literal';
import type { Node } from './tree';

export { BindingSyntaxError, NESTING_LIMIT } from './cursor';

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
const EXPONENT = 13;
const UNARY = 14;

const PREFIX = /^([-+!~]|typeof|void|delete)$/;
const UPDATE = /^(\+\+|--)$/;
const RESERVED = /^(break|case|catch|class|const|continue|debugger|do|else|for|if|import|in|return|super|switch|throw|try|var|while|with)$/;

/** Parses one JavaScript expression. Throws a `BindingSyntaxError` at anything else. */
export function parseExpression(text: string): Node {
  open(text);
  const tree = expression();
  return token.text ? fail() : tree;
}

/** Parses for as long as the operators bind at least as tightly as `minimum`. */
export function expression(minimum = 0): Node {
  return nested((start) => {
    let left = unary(start);
    for (let level; (level = INFIX.findIndex((row) => row.includes(token.text))) >= minimum; ) {
      sink();
      const operator = next();
      left =
        level === ASSIGNMENT
          ? node('assign', start, {
              operator: operator.slice(0, -1),
              left: checkTarget(left, operator === '='),
              right: expression(ASSIGNMENT),
            })
        : level === CONDITIONAL
          ? node('conditional', start, { test: left, left: expressionUntil(':', ASSIGNMENT), right: expression(ASSIGNMENT) })
        : node('binary', start, { operator, left, right: expression(level === EXPONENT ? level : level + 1) });
    }
    return left;
  });
}

export function expressionUntil(closer: string, minimum?: number): Node {
  const result = expression(minimum);
  expect(closer);
  return result;
}

/** Parses comma-separated items, any of them spread, and the bracket that closes them. */
export function list(closer: string, item = (_start: number): Node => expression(ASSIGNMENT)): Node[] {
  const items: Node[] = [];
  while (!eat(closer)) {
    const { start } = token;
    items.push(eat('...') ? node('spread', start, { right: expression(ASSIGNMENT) }) : item(start));
    if (token.text !== closer) expect(',');
  }
  return items;
}

function unary(start: number): Node {
  if (PREFIX.test(token.text)) return node('unary', start, { operator: next(), right: expression(UNARY) });
  if (UPDATE.test(token.text)) {
    return node('update', start, { operator: next(), left: checkTarget(expression(UNARY)), prefix: true });
  }
  const left = chain(start, true);
  return UPDATE.test(token.text) && !onNewLine()
    ? node('update', start, { operator: next(), left: checkTarget(left), prefix: false })
    : left;
}

/** Parses a value with the member accesses and calls that follow it. The first call after `new` is not its own. */
function chain(start: number, takesCalls?: boolean): Node {
  let left = primary(start);
  for (let link: Node<'member' | 'call'> | undefined; ; left = link) {
    const text = source.slice(start, previous.end);
    const optional = eat('?.');
    const inner = link;
    if (takesCalls && eat('(')) link = node('call', start, { left, optional, text, items: list(')') });
    else if (eat('[')) link = node('member', start, { left, optional, right: expressionUntil(']') });
    else if (optional || eat('.')) link = node('member', start, { left, optional, right: literal(word()) });
    else return left;
    if (inner) inner.continued = true;
    sink();
  }
}

const word = (): string => (token.kind === 'word' ? next() : fail());

export function identifier(): Node<'name'> {
  return RESERVED.test(token.text) ? fail() : node('name', token.start, { name: word() });
}

function primary(start: number): Node {
  if (eat('[')) return node('array', start, { items: list(']') });
  if (eat('{')) return node('object', start, { items: list('}', property) as Node<'property'>[] });
  if (eat('new')) return node('new', start, { left: nested(chain), items: eat('(') ? list(')') : [] });
  if (eat('function')) return parseFunction(start, token.kind && identifier().name);
  if (token.text[0] === '`' && token.kind) return template(start);
  if (eat('(')) {
    const items = list(')');
    if (eat('=>')) return parseFunction(start, undefined, items);
    if (!items[0] || items.some((item) => item.type === 'spread')) fail();
    return items.reduce((left, right) => (sink(), node('binary', start, { operator: ',', left, right })));
  }
  const value = parseLiteral() ?? identifier();
  return eat('=>') ? parseFunction(start, undefined, [value]) : value;
}

function property(start: number): Node {
  const { kind, text } = token;
  const computed = eat('[');
  const left = computed ? expressionUntil(']', ASSIGNMENT) : kind === 'word' ? literal(next()) : (parseLiteral() ?? fail());
  if (eat(':')) return node('property', start, { left, right: expression(ASSIGNMENT), computed });
  let right: Node = node('name', start, { name: text });
  if (token.text === '(') right = nested(() => parseFunction(start));
  else if (kind !== 'word') fail();
  return node('property', start, { left, right, computed: true });
}

function template(start: number): Node {
  const items: Node[] = [];
  for (;;) {
    const isLast = next().endsWith('`');
    items.push(literal(unescape(previous.text.slice(1, isLast ? -1 : -2))));
    if (isLast) return node('template', start, { items });
    items.push(expression());
    if (token.kind !== 'template' || token.text[0] !== '}') fail();
  }
}
