import ts from 'typescript';

/** The text of a node that is a plain string. */
export const stringIn = (node: ts.Node | undefined): string | undefined =>
  node && ts.isStringLiteralLike(node) ? node.text : undefined;

/** The name of an object literal's property, unless it is computed or spread. */
export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && !ts.isComputedPropertyName(name) ? name.text : undefined;
}

/** The value that an object literal gives a key. */
export function propertyOf(node: ts.Node | undefined, key: string): ts.Expression | undefined {
  const property = node && ts.isObjectLiteralExpression(node) && node.properties.find((one) => keyOf(one) === key);
  return property ? valueOf(property) : undefined;
}

export function valueOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** An expression without the parentheses and casts around it. */
export function bare(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** The name in `a.name`, `a['name']` or `name`. */
export function lastName(expression: ts.Expression): string | undefined {
  const node = bare(expression);
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node)) return stringIn(node.argumentExpression);
  return ts.isIdentifier(node) ? node.text : undefined;
}

/** Whether a node assigns to a member, as in `a.b = c`. */
export const isAssignment = (node: ts.Node): node is ts.BinaryExpression & { left: ts.AccessExpression } =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken && isAccess(node.left);

/** The tree of a script that is in no program. */
export function parseScript(file: string, text: string): ts.SourceFile {
  const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(file, text, settings, true);
}

/** As many spaces as the text has characters, in the same lines. */
export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');
