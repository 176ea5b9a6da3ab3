import ts from 'typescript';
import { writeTargetOf } from '../../../scripts/ko/syntax/write-target';
import { quote } from '../findings';
import { bare, isAccess, keyOf, lastName } from '../literals';
import type { Mark } from '../translate/code';
import { contextVariable } from '../translate/scope';
import { valuesOf } from './members';
import { type Module, type Verdict, verdict, withoutNarrowing } from './module';
import { isObservable, isUntyped, variantsOf } from './types';

const LOST = 'so what the user enters is lost.';

/** Finds a two-way binding that has nothing to write to, such as `textInput: name()`. */
export function unwritable(module: Module, node: ts.Expression, mark: Mark): Verdict | undefined {
  const isSure = !!mark.uses?.includes('written');
  if (!isSure && !mark.uses?.includes('maybe-written')) return undefined;
  return faultOf(module, withoutNarrowing(node), mark, isSure);
}

function faultOf(module: Module, node: ts.Expression, mark: Mark, isSure: boolean): Verdict | undefined {
  const variants = variantsOf(module.typeOf(node));
  const text = quote(mark.text);

  const read = observableReadBy(module, node);
  if (read) {
    const name = module.markOf(read)?.text;
    if (name && !variants.some(isObservable) && !isReadOnlyComputed(module.declarationOf(read)))
      return verdict('not-writable', `${text} is the observable's value, ${LOST}`, { replacement: name });
  }
  if (!isSure || variants.some(isUntyped)) return undefined;

  const declaration = module.declarationOf(node);
  const advice = 'Bind a writable observable, or make the control read-only.';
  if (isReadOnlyComputed(declaration))
    return verdict('not-writable', `${text} is a computed with no "write", ${LOST}`, advice);
  if (variants.some(isObservable)) return undefined;
  if (mark.isBare && contextVariable(mark.scope, mark.text) === mark.scope.data)
    return verdict('not-writable', `${text} is a copy of the value, ${LOST}`, 'Bind "$rawData" of an observable item.');
  const isGetter = !!declaration && ts.isGetAccessor(declaration) && !hasSetter(module, node);
  // A list is changed in place. A constant, or an answer as in `isDefault('a')`, is not meant to follow the control.
  const isFine =
    writeTargetOf(mark.text) || isConstant(node) || variants.some((type) => module.checker.isArrayLikeType(type));
  return isGetter || !isFine ? verdict('not-writable', `${text} cannot be written to, ${LOST}`, advice) : undefined;
}

/** The `name` in `name()`, `name.peek()` and `ko.unwrap(name)`. */
function observableReadBy(module: Module, call: ts.Expression): ts.Expression | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const { expression: callee, arguments: values } = call;
  const unwraps = /^ko\.(unwrap|utils\.unwrapObservable)$/.test(module.markOf(callee)?.text ?? '');
  if (values.length !== Number(unwraps)) return undefined;
  const read = unwraps ? values[0] : isAccess(callee) && lastName(callee) === 'peek' ? callee.expression : callee;
  return isObservable(module.typeOf(read)) ? read : undefined;
}

const isConstant = (node: ts.Node): boolean =>
  ts.isLiteralExpression(node) ||
  (ts.isCallExpression(node) && node.arguments.length > 0) ||
  /^(true|false|null)$/.test(node.getText());

const hasSetter = ({ checker }: Module, node: ts.Node): boolean =>
  !!((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.SetAccessor);

/** The types of all computeds are alike, so this reads how the member is made. */
function isReadOnlyComputed(declaration: ts.Declaration | undefined): boolean {
  const values = declaration ? valuesOf(declaration) : [];
  return values.length > 0 && values.every(makesReadOnlyComputed);
}

function makesReadOnlyComputed(value: ts.Expression): boolean {
  const made = bare(value);
  if (!ts.isCallExpression(made)) return false;
  const [first, , options] = made.arguments;
  const keys = first && ts.isObjectLiteralExpression(first) ? first.properties.map(keyOf) : undefined;
  const hasOnly = (pattern: RegExp): boolean => !!keys?.every((key) => pattern.test(key ?? ''));
  const maker = lastName(made.expression) ?? '';
  // An app's own extender may give back another observable.
  if (maker === 'extend' && isAccess(made.expression))
    return hasOnly(/^(rateLimit|deferred|notify)$/) && makesReadOnlyComputed(made.expression.expression);
  if (!/^(pureComputed|computed)$/.test(maker) || !first || options) return false;
  return ts.isFunctionLike(first) || hasOnly(/^(read|owner|pure|deferEvaluation|disposeWhen\w*)$/);
}
