import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isAccess } from '../literals';
import { isCondition } from '../translate/expression';
import type { Module } from './module';
import { isFunction, isTextOrNumber, variantsOf } from './types';

export const WRONG_COUNT = new Set([2554, 2555, 2575]);
const WRONG_ARGUMENT = 2345;
const WRONG_VALUE = 2322;
const NOT_A_NUMBER = new Set([2362, 2363]);
const TOO_FEW_FOR_CALLBACK = 2849;

/**
 * Whether code that the compiler refuses runs well all the same. Without strict null checks an app's signatures say
 * little of what may be left out, so there the function's own code decides.
 */
export function runsWell(module: Module, { code, messageText }: ts.Diagnostic, node: ts.Node): boolean {
  if (module.app.scripts.config.checksNulls) return false;
  if (lacksArguments(messageText) || isConverted(module, code, node)) return true;
  if (code === WRONG_VALUE) return ignoresData(module, node);
  if (!WRONG_COUNT.has(code) && code !== WRONG_ARGUMENT) return false;
  const call = callAt(node);
  const callee = call && module.checker.getResolvedSignature(call)?.declaration;
  if (!call || !callee || !hasCode(callee)) return false;
  if (WRONG_COUNT.has(code))
    return !callee.parameters.slice(call.arguments.length).some((one) => isNeeded(module, one));
  const parameter = callee.parameters[call.arguments.indexOf(node as ts.Expression)];
  return !!parameter && readsOf(module, parameter).every((read) => isPassedOnAs(module, read, module.typeOf(node)));
}

/** Whether a parameter is here the argument of a function that may take `given` too, as `moment(date)` takes text. */
function isPassedOnAs({ checker }: Module, read: ts.Node, given: ts.Type): boolean {
  if (!ts.isCallExpression(read.parent) || read.parent.expression === read) return false;
  const wanted = checker.getContextualType(read as ts.Expression);
  return !wanted || checker.isTypeAssignableTo(given, wanted);
}

/** Whether JavaScript converts the value by itself, as in `count() * '2'`, `end - start` and `parseInt(1.5)`. */
function isConverted(module: Module, code: number, node: ts.Node): boolean {
  const callee = code === WRONG_ARGUMENT && callAt(node)?.expression;
  const converts = callee && /^(parse(Int|Float)|is(NaN|Finite)|Math\.\w+)$/.test(module.markOf(callee)?.text ?? '');
  if (!converts && !NOT_A_NUMBER.has(code)) return false;
  return variantsOf(module.typeOf(node)).every((type) => isTextOrNumber(type) || type.getSymbol()?.name === 'Date');
}

/** Whether a function is refused only for having more parameters than it will be called with. */
const lacksArguments = (message: ts.Diagnostic['messageText']): boolean =>
  typeof message !== 'string' && message.code === WRONG_ARGUMENT && message.next?.[0].code === TOO_FEW_FOR_CALLBACK;

/** The call whose callee or arguments a complaint points at. */
export function callAt(node: ts.Node): ts.CallExpression | undefined {
  if (ts.isCallExpression(node.parent) && node.parent.arguments.includes(node as ts.Expression)) return node.parent;
  return ts.findAncestor(node, ts.isCallExpression);
}

/** Whether the value under a key is a handler that never reads its first parameter, `$data`, or takes it for true. */
function ignoresData(module: Module, key: ts.Node): boolean {
  const { parent } = key;
  if (!ts.isPropertyAssignment(parent) || key !== parent.name) return false;
  const wanted = module.checker.getContextualType(parent.initializer);
  const handler = module.typeOf(parent.initializer).getCallSignatures()[0]?.declaration;
  const first = handler && hasCode(handler) && handler.parameters[0];
  if (!first || !wanted || !variantsOf(wanted).some(isFunction)) return false;
  return !readsOf(module, first).length || first.initializer?.kind === ts.SyntaxKind.TrueKeyword;
}

/** An empty function is a stub, whose signature is all that there is to go by. */
function hasCode(declaration: ts.Node): declaration is ts.FunctionLikeDeclaration {
  const { body } = declaration as ts.FunctionLikeDeclaration;
  return !!body && (!ts.isBlock(body) || body.statements.length > 0);
}

function readsOf({ checker }: Module, { name, parent }: ts.ParameterDeclaration): ts.Node[] {
  if (!ts.isIdentifier(name)) return [name];
  const reads: ts.Node[] = [];
  forEachNode((parent as ts.FunctionLikeDeclaration).body!, (node) => {
    if (!ts.isIdentifier(node) || node.text !== name.text) return;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    if (isShorthand || checker.getSymbolAtLocation(node) === checker.getSymbolAtLocation(name)) reads.push(node);
  });
  return reads;
}

/** Whether a function would throw without this argument: it looks into it or calls it, and never tests it. */
function isNeeded(module: Module, parameter: ts.ParameterDeclaration): boolean {
  if (parameter.initializer || parameter.questionToken || parameter.dotDotDotToken) return false;
  const reads = readsOf(module, parameter);
  const isUsed = (node: ts.Node): boolean => {
    const { parent } = node;
    const isOwner = (isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node;
    return (isOwner && !parent.questionDotToken) || !ts.isIdentifier(node);
  };
  const isTested = (node: ts.Node): boolean =>
    isCondition(node) ||
    ts.isTypeOfExpression(node.parent) ||
    ts.isPrefixUnaryExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) && /^(null|undefined)$/.test(node.parent.right.getText()));
  return reads.some(isUsed) && !reads.some(isTested);
}
