import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { bare, escapePattern, isAccess, lastName } from '../literals';

/** What reading a script's text takes from the others. */
export interface Library {
  /** The scripts whose text matches. */
  search(pattern: RegExp): ts.SourceFile[];
  /** The text that an expression stands for, if it is a constant. */
  textOf(node: ts.Expression): string | undefined;
}

export interface GivenName {
  name: string;
  /** For a name that came through a helper: what that call gives for another of the helper's parameters. */
  argumentFor?(parameter: ts.Expression): ts.Expression | undefined;
}

/**
 * The names that something is registered under: a constant, or a parameter that gets them from a list, as in
 * `['a', 'b'].forEach(name => ...)`, or from the calls to a helper, as in `addBinding('a', ...)`.
 */
export function givenNames(library: Library, expression: ts.Expression): GivenName[] {
  const name = library.textOf(expression);
  if (name !== undefined) return [{ name }];
  const indexIn = (fn: ts.SignatureDeclaration, node: ts.Expression): number =>
    fn.parameters.findIndex((parameter) => parameter.name.getText() === node.getText());
  const helper = ts.findAncestor(
    expression,
    (node): node is ts.FunctionExpression => ts.isFunctionLike(node) && indexIn(node, expression) >= 0,
  );
  if (!helper) return [];

  const { parent } = helper;
  const list = ts.isCallExpression(parent) && isAccess(parent.expression) && bare(parent.expression.expression);
  if (list && ts.isArrayLiteralExpression(list)) return list.elements.flatMap((item) => givenNames(library, item));

  const helperName = ts.getNameOfDeclaration(helper)?.getText();
  if (!helperName) return [];
  const names: GivenName[] = [];
  for (const source of library.search(new RegExp(`${escapePattern(helperName)}[(<]`))) {
    forEachNode(source, (call) => {
      if (!ts.isCallExpression(call) || lastName(call.expression) !== helperName) return;
      const argumentFor = (parameter: ts.Expression): ts.Expression | undefined =>
        call.arguments[indexIn(helper, parameter)];
      const given = argumentFor(expression);
      const text = given && library.textOf(given);
      if (text) names.push({ name: text, argumentFor });
    });
  }
  return names;
}
