import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { bare, isAccess, isAssignment, lastName } from '../literals';

/** Whether an expression is `this`, or a variable that was given it, as in `var self = this`. */
export function selfTestFor(scope: ts.Node): (node: ts.Expression) => boolean {
  const aliases = new Set<string>();
  const isThis = (node: ts.Expression): boolean => bare(node).kind === ts.SyntaxKind.ThisKeyword;
  forEachNode(scope, (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer && isThis(node.initializer))
      aliases.add(node.name.getText());
  });
  return (node) => isThis(node) || (ts.isIdentifier(node) && aliases.has(node.text));
}

/** The calls by which a constructor function borrows others, as in `Base.call(this)`. */
export function borrowingCalls(constructor: ts.FunctionLikeDeclaration): Array<{ call: ts.Node; base: ts.Expression }> {
  const statements = constructor.body && ts.isBlock(constructor.body) ? constructor.body.statements : [];
  return statements.flatMap((statement) => {
    const call = ts.isExpressionStatement(statement) && statement.expression;
    if (!call || !ts.isCallExpression(call) || !isAccess(call.expression) || !call.arguments.length) return [];
    const base = call.expression.expression;
    const borrows = /^(call|apply)$/.test(lastName(call.expression) ?? '') && isPath(base);
    return borrows && selfTestFor(constructor)(call.arguments[0]) ? { call, base } : [];
  });
}

/** The `Base` in `new Base()` and `Object.create(Base.prototype)`. */
function baseOfPrototype(value: ts.Expression): ts.Expression | undefined {
  if (ts.isNewExpression(value)) return value.expression;
  const given = ts.isCallExpression(value) && lastName(value.expression) === 'create' && value.arguments[0];
  return given && isAccess(given) && lastName(given) === 'prototype' ? given.expression : undefined;
}

const isPath = (node: ts.Node): boolean =>
  ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isPath(node.expression));

/**
 * The compiler does not see that one constructor function inherits from another. This says so for those among some
 * statements, in interfaces that merge with them.
 */
export function declareInheritance(statements: readonly ts.Statement[]): string {
  const links = new Set<string>();
  const link = (name: ts.Node | undefined, base: ts.Expression | undefined): void => {
    if (name && base && ts.isIdentifier(name) && isPath(base))
      links.add(`interface ${name.text} extends InstanceType<typeof ${base.getText()}> {}\n`);
  };
  const linkBorrowed = (name: ts.Node | undefined, value: ts.Node | undefined): void => {
    if (!value || !(ts.isFunctionDeclaration(value) || ts.isFunctionExpression(value))) return;
    for (const { base } of borrowingCalls(value)) link(name, base);
  };
  for (const statement of statements) {
    if (ts.isFunctionDeclaration(statement)) linkBorrowed(statement.name, statement);
    if (ts.isVariableStatement(statement))
      for (const { name, initializer } of statement.declarationList.declarations) linkBorrowed(name, initializer);
    const assignment = ts.isExpressionStatement(statement) && statement.expression;
    if (assignment && isAssignment(assignment) && lastName(assignment.left) === 'prototype')
      link(assignment.left.expression, baseOfPrototype(assignment.right));
  }
  return [...links].join('');
}
