/** Tells the types whose members are all known from those that may have more than the compiler sees. */
import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isInJavaScript } from '../javascript';
import { borrowingCalls, selfTestFor } from '../javascript/inheritance';
import { bare, isAccess, isAssignment, lastName, stringIn } from '../literals';
import type { Module } from './module';
import { isFunction, isObservable, isUntyped } from './types';

type SelfTest = (node: ts.Expression) => boolean;

const answers = new WeakMap<ts.Type, boolean>();

/** Whether a class, a constructor function or an object in JavaScript may have members that its type lacks. */
export function isOpen(module: Module, type: ts.Type): boolean {
  if (!answers.has(type)) answers.set(type, false).set(type, judge(module, type));
  return answers.get(type)!;
}

function judge(module: Module, type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some((one) => isOpen(module, one));
  if (isUntyped(type)) return true;
  const symbol = type.getSymbol();
  const maker = symbol?.declarations?.find(isMaker) ?? symbol?.valueDeclaration;
  if (!maker) return false;
  const isInferred = isInJavaScript(maker);
  if (isInferred && module.app.scripts.additions.isExtended(symbol!.valueDeclaration ?? maker)) return true;
  const literal = ts.isVariableDeclaration(maker) ? maker.initializer : maker;
  if (isInferred && literal && ts.isObjectLiteralExpression(literal)) return isOpenLiteral(module, type, literal);
  if (!isMaker(maker) || type.getConstructSignatures().length || isFunction(type)) return isInferred;

  const bases = ((type as ts.TypeReference).target ?? type).getBaseTypes() ?? [];
  if (bases.some((base) => isOpen(module, base)) || returnsAnother(maker)) return true;
  if (ts.isClassLike(maker)) {
    const base = maker.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    // What a mixin in JavaScript takes from its argument is lost on the compiler.
    if (base && (!bases.length || (isInferred && !lastName(base.expression)))) return true;
  } else if (bases.length < new Set(borrowingCalls(maker).map(({ base }) => base.getText())).size) {
    return true;
  }
  if (!isInferred) return false;
  const methods = type
    .getProperties()
    .flatMap(({ valueDeclaration: member }) =>
      member && isAccess(member) && lastName(member.expression) === 'prototype' ? member.parent : [],
    );
  const replacesPrototype = !bases.length && !ts.isClassLike(maker) && getsPrototype(module, maker);
  return replacesPrototype || [maker, ...methods].some((code) => getsUnknownMembers(module, code, selfTestFor(code)));
}

const isMaker = (node: ts.Node): node is ts.ClassLikeDeclaration | ts.FunctionDeclaration | ts.FunctionExpression =>
  ts.isClassLike(node) || ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);

/** An object with no observable is, as a rule, a first value that data from elsewhere replaces. */
function isOpenLiteral(module: Module, type: ts.Type, literal: ts.ObjectLiteralExpression): boolean {
  if (literal.properties.some(({ name }) => !name || ts.isComputedPropertyName(name))) return true;
  if (!type.getProperties().some((member) => isObservable(module.checker.getTypeOfSymbol(member)))) return true;
  const { parent } = literal;
  if (!ts.isVariableDeclaration(parent)) return getsUnknownMembers(module, literal, selfTestFor(literal));
  const scope = ts.findAncestor(parent, ts.isFunctionLike) ?? parent.getSourceFile();
  return getsUnknownMembers(module, scope, (node) => ts.isIdentifier(node) && node.text === parent.name.getText());
}

/** Whether a constructor gives `new` some other object than the one that it made. */
function returnsAnother(maker: ts.ClassLikeDeclaration | ts.FunctionLikeDeclaration): boolean {
  const constructor = ts.isClassLike(maker) ? maker.members.findLast(ts.isConstructorDeclaration) : maker;
  const returns = (node: ts.Node): boolean =>
    ts.isReturnStatement(node)
      ? !!node.expression && !selfTestFor(maker)(node.expression)
      : !ts.isFunctionLike(node) && !!node.forEachChild(returns);
  return !!constructor?.body && returns(constructor.body);
}

/** As in `Child.prototype = something`, unless that is written out. */
function getsPrototype(module: Module, maker: ts.FunctionLikeDeclaration): boolean {
  const name = ts.getNameOfDeclaration(maker);
  return module.app.scripts.mentions.assignments('prototype').some(({ expression, parent }) => {
    const isOwn =
      !!name &&
      expression.getSourceFile().fileName === name.getSourceFile().fileName &&
      lastName(expression) === lastName(name as ts.Expression);
    return isOwn && isAssignment(parent) && !ts.isObjectLiteralExpression(parent.right);
  });
}

/** Whether code assigns to an object by a computed name, or hands it to a function that might. */
function getsUnknownMembers(module: Module, code: ts.Node, isSelf: SelfTest): boolean {
  const borrowings = isMaker(code) && !ts.isClassLike(code) ? borrowingCalls(code).map(({ call }) => call) : [];
  let found = false;
  forEachNode(code, (node) => {
    if (isAssignment(node) && ts.isElementAccessExpression(node.left))
      found ||= isSelf(node.left.expression) && stringIn(node.left.argumentExpression) === undefined;
    if (ts.isCallExpression(node) && !borrowings.includes(node)) found ||= handsOver(module, node, isSelf);
  });
  return found;
}

/** Whether a call gets the object to work on, and not only as the `this` of a callback or as the data to bind. */
export function handsOver(module: Module, call: ts.CallExpression, isSelf: SelfTest): boolean {
  const index = call.arguments.findIndex((argument) => isSelf(bare(argument)));
  if (index < 0 || /^(bind|push|applyBindings\w*|toJS(ON)?|(pureC|c)omputed)$/.test(lastName(call.expression) ?? ''))
    return false;
  return index === 0 || !isFunction(module.typeOf(call.arguments[index - 1]));
}
