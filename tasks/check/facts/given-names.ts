import ts from 'typescript';
import { bare, isAccess } from '../literals';
import type { Scripts } from './scripts';

export interface GivenName {
  name: string;
  /** For a name that came through a helper: what that call gives for another of the helper's parameters. */
  argumentFor?(parameter: ts.Expression): ts.Expression | undefined;
}

/**
 * The names that something is registered under: a constant, or a parameter that gets them from a list, as in
 * `['a', 'b'].forEach(name => ...)`, or from the calls to a helper, as in `addBinding('a', ...)`.
 */
export function givenNames(scripts: Scripts, expression: ts.Expression): GivenName[] {
  const name = scripts.textOf(expression);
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
  if (list && ts.isArrayLiteralExpression(list)) return list.elements.flatMap((item) => givenNames(scripts, item));

  const helperName = ts.getNameOfDeclaration(helper)?.getText();
  return (helperName ? scripts.mentions.calls(helperName) : []).flatMap((call) => {
    const argumentFor = (parameter: ts.Expression): ts.Expression | undefined =>
      call.arguments[indexIn(helper, parameter)];
    const given = argumentFor(expression);
    const text = given && scripts.textOf(given);
    return text ? { name: text, argumentFor } : [];
  });
}
