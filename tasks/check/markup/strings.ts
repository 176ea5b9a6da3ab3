import ts from 'typescript';
import { bare, isAccess, lastName, stringIn } from '../literals';
import { FILLER } from './server-code';
import type { Snippet } from './snippet';

/** What gives one character of a string, or none if it is a backslash at the end of a line. */
const WRITTEN = /\\(?:u\{\w+\}|u\w{4}|x\w\w|[^])|[^]/g;

interface Part {
  text: string;
  offsets: number[];
}

/** The markup that a script spells out: a string, a sum of strings or a joined list. Undefined for any other value. */
export function markupIn(expression: ts.Expression): Snippet | undefined {
  const parts = partsOf(expression);
  const text = parts.map((part) => part.text).join('');
  if (!text.includes('<')) return undefined;
  const offsets = parts.flatMap((part) => part.offsets);
  return { text, offsetOf: (index) => offsets[index] ?? offsets.at(-1)! + 1 };
}

function partsOf(expression: ts.Expression): Part[] {
  const node = bare(expression);
  if (ts.isStringLiteralLike(node)) return [literalPart(node)];
  if (ts.isTaggedTemplateExpression(node)) return partsOf(node.template);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [fill(span.expression, FILLER), literalPart(span.literal)]);
    return [literalPart(node.head), ...spans];
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return [...partsOf(node.left), ...partsOf(node.right)];
  if (ts.isCallExpression(node) && isAccess(node.expression) && lastName(node.expression) === 'join') {
    const list = bare(node.expression.expression);
    const gap = stringIn(node.arguments[0]) ?? ',';
    if (ts.isArrayLiteralExpression(list)) return list.elements.flatMap((item) => [...partsOf(item), fill(item, gap)]);
  }
  return [fill(node, FILLER)];
}

const fill = (node: ts.Node, text: string): Part => ({ text, offsets: Array<number>(text.length).fill(node.end) });

function literalPart(literal: ts.LiteralLikeNode): Part {
  const start = literal.getStart() + 1;
  const offsets = [...literal.getText().slice(1).matchAll(WRITTEN)].flatMap(({ 0: written, index }) => {
    const length = written === '\\\n' ? 0 : /^\\u\{\w{5}/.test(written) ? 2 : 1;
    return Array<number>(length).fill(start + index);
  });
  return { text: literal.text, offsets: offsets.slice(0, literal.text.length) };
}
