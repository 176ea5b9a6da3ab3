/** What the code of a view model says about a member, beyond its type. */
import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { nodesReachedFrom } from '../facts/reach';
import { isInJavaScript } from '../javascript';
import { selfTestFor } from '../javascript/inheritance';
import { isAccess, isAssignment, lastName, valueOf } from '../literals';
import type { Module } from './module';
import { handsOver, isOpen } from './open-types';

const { SyntaxKind } = ts;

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
 * Whether one of its owner's classes binds a method, or may: by a decorator, by assigning to it, or by handing `this`
 * to a helper that binds or whose code is not known.
 */
export function isBound(module: Module, method: ts.Declaration, owner: ts.Type): boolean {
  const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && !!ts.getDecorators(node);
  const name = ts.getNameOfDeclaration(method)?.getText();
  const mayBind = (call: ts.CallExpression): boolean => {
    const helper = module.checker.getResolvedSignature(call)?.declaration;
    if (!helper) return true;
    const source = helper.getSourceFile();
    if (source.isDeclarationFile) return !module.program.isSourceFileDefaultLibrary(source);
    return nodesReachedFrom(module.program, [helper]).some((node) => isAccess(node) && lastName(node) === 'bind');
  };
  const binds = (code: ts.Node): boolean => {
    const isSelf = selfTestFor(code);
    const search = (node: ts.Node): boolean =>
      (isAssignment(node) && isSelf(node.left.expression) && [name, undefined].includes(lastName(node.left))) ||
      (ts.isCallExpression(node) && handsOver(module, node, isSelf) && mayBind(node)) ||
      !!node.forEachChild(search);
    return search(code);
  };
  if (isDecorated(method) || (isInJavaScript(method) && isOpen(module, owner))) return true;
  return [method.parent, ...classesOf(owner)].some((one) => isDecorated(one) || binds(one));
}

function classesOf(type: ts.Type): ts.Declaration[] {
  if (type.isIntersection()) return type.types.flatMap(classesOf);
  const bases = ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
  return [...(type.getSymbol()?.declarations?.filter(ts.isClassLike) ?? []), ...bases.flatMap(classesOf)];
}
