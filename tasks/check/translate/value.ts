import ts from 'typescript';
import { BindingSyntaxError, parseExpression, TOO_DEEP } from '../../../scripts/ko/syntax/parse';
import { locateBindings } from '../../../scripts/ko/syntax/split';
import { keyOf } from '../literals';
import { slice, type Snippet } from '../markup';
import type { Site } from './site';

/** An expression in a template, or a part of one. */
export interface Value {
  node: ts.Expression;
  /** Where a position of the node's source file stands in the template. */
  offsetOf(position: number): number;
}

/** A binding or a param. */
export interface Pair {
  key: string;
  offset: number;
  /** Undefined if the key stands alone. */
  source?: Snippet;
}

export const startOf = ({ node, offsetOf }: Value): number => offsetOf(node.getStart());

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** Splits a binding string as the runtime does. Undefined, after a report, if the runtime could not. */
export function readPairs({ findings }: Site, snippet: Snippet): Pair[] | undefined {
  try {
    return locateBindings(snippet.text)
      .filter(({ key }) => key)
      .map(({ key, keyStart, source, start }) => ({
        key,
        offset: snippet.offsetOf(keyStart),
        source: source === undefined ? undefined : slice(snippet, start!, source.length),
      }));
  } catch (error) {
    findings?.report(snippet.offsetOf(snippet.text.search(/\S/)), `Syntax error: ${(error as Error).message}.`);
    return undefined;
  }
}

/** Parses an expression. Undefined, after a report, if it would not run. */
export function readValue({ findings }: Site, source: Snippet): Value | undefined {
  try {
    parseExpression(source.text);
  } catch (error) {
    if (!(error instanceof BindingSyntaxError)) throw error;
    const offset = source.offsetOf(error.column - 1);
    if (error.reason === TOO_DEEP || !isJavaScript(source.text)) {
      findings?.report(offset, `Syntax error: ${error.reason}.`);
      return undefined;
    }
    const remedy = 'it fails under a strict Content Security Policy. Move it into the view model.';
    findings?.warn(offset, `Warning: this syntax is left to the browser's compiler, so ${remedy}`);
  }
  const [statement] = ts.createSourceFile('value.js', `(${source.text}\n)`, ts.ScriptTarget.Latest, true).statements;
  const node = withoutParentheses((statement as ts.ExpressionStatement).expression);
  return { node, offsetOf: position => source.offsetOf(position - '('.length) };
}

function isJavaScript(text: string): boolean {
  try {
    // Compiled and never called. Only one expression fits in both kinds of bracket.
    new Function(`(${text}\n)`);
    new Function(`[${text}\n]`);
    return true;
  } catch {
    return false;
  }
}

/** The properties of an object literal that have fixed keys. Undefined if the value is something else. */
export function optionsOf(value: Value | undefined): Map<string, Value> | undefined {
  if (!value || !ts.isObjectLiteralExpression(value.node)) return undefined;
  const options = new Map<string, Value>();
  for (const property of value.node.properties) {
    const node = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property) && property.name;
    const key = keyOf(property);
    if (node && key !== undefined) options.set(key, { ...value, node });
  }
  return options;
}

/** Whether an object literal has nothing that `optionsOf` leaves out. */
export const isFullyKnown = (value: Value): boolean =>
  ts.isObjectLiteralExpression(value.node) && value.node.properties.length === optionsOf(value)!.size;
