import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { originOf } from '../compiler';
import { valueOf } from '../literals';

/** How many calls deep a function's helpers are followed. */
const DEPTH = 3;

/** Every node of some code, and of the functions and objects that it calls or is made of, found by their symbols. */
export function nodesReachedFrom(program: ts.Program, roots: readonly ts.Node[]): ts.Node[] {
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Node>();
  const follow = (reference: ts.Node | undefined, depth: number): void => {
    if (!reference || depth > DEPTH || !(ts.isIdentifier(reference) || ts.isPropertyAccessExpression(reference)))
      return;
    const source = reference.getSourceFile();
    if (program.getSourceFile(source.fileName) !== source) return;
    const symbol = ts.isShorthandPropertyAssignment(reference.parent)
      ? checker.getShorthandAssignmentValueSymbol(reference.parent)
      : checker.getSymbolAtLocation(reference);
    const declaration = originOf(checker, symbol)?.valueDeclaration;
    if (!declaration || ts.isSourceFile(declaration) || declaration.getSourceFile().isDeclarationFile) return;
    // In JavaScript, `a.b = function () {}` is declared by its left side.
    visit(ts.isPropertyAccessExpression(declaration) ? declaration.parent : declaration, depth + 1);
  };
  const visit = (root: ts.Node, depth: number): void => {
    if (seen.has(root)) return;
    const references: Array<ts.Node | undefined> = [root];
    forEachNode(root, (node) => {
      seen.add(node);
      if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isSpreadAssignment(node))
        references.push(node.expression);
      if (ts.isObjectLiteralExpression(node) && (node === root || node.parent === root))
        references.push(...node.properties.map(valueOf));
    });
    for (const reference of references) follow(reference, depth);
  };
  for (const root of roots) visit(root, 0);
  return [...seen];
}
