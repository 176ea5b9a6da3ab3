import ts from 'typescript';
import { quote } from '../findings';
import { isAccess, lastName } from '../literals';
import type { Mark } from '../translate/code';
import { isBound, needsThis } from './members';
import { type Module, type Verdict, verdict } from './module';
import { isFunction, isNothing, isObservable, isUntyped, variantsOf } from './types';

const { SyntaxKind } = ts;

/** Finds a function that is named where a call was meant, as in `click: () => save`. */
export function unusedFunction(module: Module, node: ts.Expression, mark: Mark): Verdict | undefined {
  const isBinding = ts.isCallExpression(node) && lastName(node.expression) === 'bind';
  if (!(isAccess(node) || isBinding) || !isDiscarded(module, node)) return undefined;
  const named = isBinding && isAccess(node.expression) ? node.expression.expression : node;
  const present = variantsOf(module.typeOf(named)).filter((type) => !isNothing(type));
  if (!present.length || !present.every(isFunction)) return undefined;
  const cause = `${quote(mark.text)} is named but not called, so nothing happens.`;
  const replacement = isBinding ? mark.text.replace(/\.bind\(/, '.call(') : `${mark.text}()`;
  return verdict('not-called', cause, { replacement });
}

/** Finds `click: open(true)`, which the compiler lets pass because the result of a write is untyped. */
export function writeAsHandler(module: Module, node: ts.Expression, mark: Mark): Verdict | undefined {
  if (!ts.isCallExpression(node) || !node.arguments.length || !mark.uses?.includes('handler')) return undefined;
  if (!isObservable(module.typeOf(node.expression))) return undefined;
  const cause = `${quote(mark.text)} is no handler, and writes as soon as it is bound.`;
  return verdict('wrong-type', cause, { replacement: `() => ${mark.text}` });
}

/** Whether an expression is a statement of the template's own, or what a handler gives back. */
function isDiscarded(module: Module, node: ts.Node): boolean {
  const outer = branchesUp(node);
  const { parent } = outer;
  const isBeforeComma = ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.CommaToken;
  if (ts.isExpressionStatement(parent) || isBeforeComma) return !!module.markOf(parent);
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  return !!owner && ts.isFunctionLike(owner) && !!usesOf(module, owner)?.includes('handler');
}

/** The outermost expression whose value may be this one's, as that of `a ? b : c` may be `b`'s. */
function branchesUp(node: ts.Node): ts.Node {
  const { parent } = node;
  const isLast =
    ts.isBinaryExpression(parent) &&
    node === parent.right &&
    [
      SyntaxKind.AmpersandAmpersandToken,
      SyntaxKind.BarBarToken,
      SyntaxKind.QuestionQuestionToken,
      SyntaxKind.CommaToken,
    ].includes(parent.operatorToken.kind);
  const isBranch = ts.isConditionalExpression(parent) && node !== parent.condition;
  const isWrapped = ts.isParenthesizedExpression(parent) || ts.isAwaitExpression(parent);
  return isLast || isBranch || isWrapped ? branchesUp(parent) : node;
}

/** What the binding does with an expression, or with one that it is a branch of. */
function usesOf(module: Module, node: ts.Node): Mark['uses'] {
  const last = branchesUp(node);
  const marked = ts.findAncestor(node, (one) => (module.markOf(one)?.uses?.length ? true : one === last && 'quit'));
  return marked && module.markOf(marked)!.uses;
}

/** Finds a method that uses `this`, and is passed to something that calls it on another object. */
export function lostThis(module: Module, node: ts.Expression, mark: Mark): Verdict | undefined {
  if (!isAccess(node)) return undefined;
  const uses = usesOf(module, node);
  const isHandler = uses?.includes('handler');
  const receiver = receiverOf(node);
  if (!isHandler && !receiver && !uses?.includes('callback') && !isCalledBack(module, node)) return undefined;
  if (!dependsOnOwner(module, node)) return undefined;

  const owner = module.markOf(node.expression)?.text ?? '$data';
  const says = (calledOn: string): string => `${quote(mark.text)} uses "this", but is called here ${calledOn}.`;
  if (receiver) {
    const given = module.markOf(receiver);
    if (!given || mayOwn(module, module.typeOf(receiver), node)) return undefined;
    return { ...verdict('lost-this', says(`with ${given.text} as "this"`), { replacement: owner }), mark: given };
  }
  if (isHandler && isCalledOnOwner(module, node, mark)) return undefined;
  const cause = says(isHandler ? 'with $data as "this"' : 'without its object');
  return verdict('lost-this', cause, { replacement: `${mark.text}.bind(${owner})` });
}

function dependsOnOwner(module: Module, node: ts.AccessExpression): boolean {
  const method = module.declarationOf(node);
  if (!method) return false;
  const owner = module.typeOf(node.expression).getNonNullableType();
  // The methods of an observable, such as `remove`, are only declared, and all need it.
  if (isObservable(owner)) return ts.isMethodSignature(method);
  return needsThis(method) && !isBound(module, method, owner);
}

/** The `a` in `method.bind(a)` and `method.call(a)`. */
function receiverOf({ parent }: ts.Expression): ts.Expression | undefined {
  const call = parent.parent;
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(call) || call.expression !== parent)
    return undefined;
  return /^(bind|call|apply)$/.test(parent.name.text) ? call.arguments[0] : undefined;
}

/** As in `items().map(format)` and `setTimeout(save, 100)`. */
function isCalledBack(module: Module, node: ts.Expression): boolean {
  const call = node.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== node) return false;
  if (/^(set(Timeout|Interval)|requestAnimationFrame|then|catch|finally)$/.test(lastName(call.expression) ?? ''))
    return true;
  if (call.arguments.length > 1 || !isAccess(call.expression)) return false;
  const callsIt = !/^(includes|indexOf|lastIndexOf|push|unshift|concat|fill)$/.test(lastName(call.expression) ?? '');
  return callsIt && module.checker.isArrayLikeType(module.typeOf(call.expression.expression));
}

function isCalledOnOwner(module: Module, node: ts.AccessExpression, { scope, isBare }: Mark): boolean {
  if (isBare || node.expression.getText() === scope.data) return true;
  const { checker } = module;
  const symbol = checker.resolveName(scope.data, node, ts.SymbolFlags.Variable, true);
  const data = symbol && checker.getTypeOfSymbol(symbol);
  if (!data || isUntyped(data)) return !scope.isRow;
  // Two values of one type may be one object, unless one is a row and the other is outside its list.
  const isOuter = scope.isRow && scope.parent?.data === node.expression.getText();
  return !isOuter && mayOwn(module, data, node);
}

/** Whether a value of this type may be the object whose method is named. */
function mayOwn(module: Module, type: ts.Type, method: ts.AccessExpression): boolean {
  const member = type.getNonNullableType().getProperty(lastName(method)!);
  return isUntyped(type) || !!member?.declarations?.includes(module.declarationOf(method)!);
}
