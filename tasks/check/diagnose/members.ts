/** What the code of a view model says about a member, beyond its type. */
import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { bare, isAccess, lastName, valueOf } from '../literals';

const { SyntaxKind } = ts;

const isAssignment = (node: ts.Node): node is ts.BinaryExpression & { left: ts.AccessExpression } =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken && isAccess(node.left);

/** What a member is given where it is declared, and anywhere in its class. */
export function valuesOf(member: ts.Declaration): ts.Expression[] {
  if (ts.isPropertyAssignment(member)) return [valueOf(member)!];
  if (!ts.isPropertyDeclaration(member)) return [];
  const values = member.initializer ? [member.initializer] : [];
  forEachNode(member.parent, (node) => {
    if (isAssignment(node) && lastName(node.left) === member.name.getText()) values.push(node.right);
  });
  return values;
}

/** Whether only its decorator ever gives a member a value, which then need not be the observable that its type promises. */
export function isLeftToDecorator(member: ts.Declaration | undefined): boolean {
  return !!member && ts.isPropertyDeclaration(member) && !!ts.getDecorators(member) && !valuesOf(member).length;
}

export function needsThis(member: ts.Declaration): boolean {
  const value = ts.isPropertyDeclaration(member) || ts.isPropertyAssignment(member) ? member.initializer : member;
  if (!value || !(ts.isMethodDeclaration(value) || ts.isFunctionExpression(value))) return false;
  // With a declared `this`, the compiler judges the handler.
  if (value.parameters[0]?.name.getText() === 'this') return false;
  const mentionsThis = (node: ts.Node): boolean =>
    node.kind === SyntaxKind.ThisKeyword ||
    ((ts.isArrowFunction(node) || !(ts.isFunctionLike(node) || ts.isClassLike(node))) &&
      !!node.forEachChild(mentionsThis));
  return !!value.body && mentionsThis(value.body);
}

/**
 * Whether one of its owner's classes binds a method, or may: by a decorator, by assigning to it, or with a helper
 * such as `bindAll(this)`.
 */
export function isBound(method: ts.Declaration, owner: ts.Type): boolean {
  const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && !!ts.getDecorators(node);
  const name = ts.getNameOfDeclaration(method)?.getText();
  const binds = (node: ts.Node): boolean => {
    if (isAssignment(node) && [name, undefined].includes(lastName(node.left)) && /bind/i.test(node.right.getText()))
      return true;
    return (ts.isCallExpression(node) && bindsAll(node)) || !!node.forEachChild(binds);
  };
  return isDecorated(method) || [method.parent, ...classesOf(owner)].some((one) => isDecorated(one) || binds(one));
}

function bindsAll(call: ts.CallExpression): boolean {
  const helper = lastName(call.expression) ?? '';
  const takesThis = call.arguments.some((argument) => bare(argument).kind === SyntaxKind.ThisKeyword);
  return takesThis && /.bind|bind./i.test(helper) && !/bindings/i.test(helper);
}

function classesOf(type: ts.Type): ts.Declaration[] {
  const bases = ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
  return [...(type.getSymbol()?.declarations?.filter(ts.isClassLike) ?? []), ...bases.flatMap(classesOf)];
}
