import ts from 'typescript';

/** The text of a node that is a plain string. */
export const stringIn = (node: ts.Node | undefined): string | undefined =>
  node && ts.isStringLiteralLike(node) ? node.text : undefined;

/** The name of an object literal's property, unless it is computed or spread. */
export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && !ts.isComputedPropertyName(name) ? name.text : undefined;
}
