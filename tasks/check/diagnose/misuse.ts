import ts from 'typescript';
import { quote, type Remedy } from '../findings';
import type { Mark, Use } from '../translate/code';
import { isCondition } from '../translate/expression';
import { isLeftToDecorator } from './members';
import { type Module, type Verdict, verdict } from './module';
import { isFunction, isNothing, isObservable, unwrappedVariants, variantsOf } from './types';

const { SyntaxKind } = ts;
const LOGICAL = [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken];
const EQUALITY = [
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
];
const INDIFFERENT = [SyntaxKind.CommaToken, SyntaxKind.EqualsToken, SyntaxKind.InstanceOfKeyword, SyntaxKind.InKeyword];

/** Finds a value that is used as what it holds or gives, such as `!open` for `!open()`. */
export function misuse(module: Module, node: ts.Expression, mark: Mark): Verdict | undefined {
  if (isUncalled(module, node)) {
    if (isLeftToDecorator(module.declarationOf(node))) return undefined;
    const cause = `${quote(mark.text)} is an observable, and is not unwrapped inside an expression.`;
    return verdict('not-called', cause, called(mark));
  }
  const use = mark.uses?.find((one) => one === 'shown' || one === 'tested') ?? (isTest(module, node) && 'tested');
  return use ? faultOfUse(module, node, use, mark) : undefined;
}

function called({ text, isShorthand }: Mark): Remedy {
  if (/^function\b|=>/.test(text)) return 'Write the expression itself.';
  const call = /^[\w$.?()[\]]+$/.test(text) ? `${text}()` : `(${text})()`;
  return { replacement: isShorthand ? `${text}: ${call}` : call };
}

/** Without strict null checks, only its question mark tells that a member may be absent. */
function mayBeAbsent(module: Module, node: ts.Node): boolean {
  const declaration = module.declarationOf(node);
  const isOptional = !!declaration && 'questionToken' in declaration && !!declaration.questionToken;
  return isOptional || variantsOf(module.typeOf(node)).some(isNothing);
}

function isUncalled(module: Module, node: ts.Expression): boolean {
  const { parent } = node;
  const variantsAt = (operand: ts.Node): readonly ts.Type[] => variantsOf(module.typeOf(operand));
  const isOperand = (): boolean => variantsAt(node).some(isObservable);
  // An observable that may be absent is rightly tested for that.
  const isAlwaysThere = (): boolean => isOperand() && !mayBeAbsent(module, node);
  const isAlwaysObservable = (): boolean => variantsOf(module.typeOf(node).getNonNullableType()).every(isObservable);

  if (isTest(module, node)) return isAlwaysThere();
  if (ts.isPrefixUnaryExpression(parent)) return !isNegation(parent) && isOperand();
  if (ts.isPostfixUnaryExpression(parent) || ts.isTemplateSpan(parent)) return isOperand();
  if (ts.isCallExpression(parent))
    return /^(String|Number|Boolean)$/.test(module.markOf(parent.expression)?.text ?? '') && isOperand();
  if (ts.isElementAccessExpression(parent)) {
    return node === parent.argumentExpression
      ? isOperand()
      : isAlwaysObservable() && !ts.isStringLiteralLike(parent.argumentExpression);
  }
  if (ts.isPropertyAccessExpression(parent)) {
    // Every function has these two, so the compiler has no objection.
    return node === parent.expression && /^(length|name)$/.test(parent.name.text) && isAlwaysObservable();
  }
  if (!ts.isBinaryExpression(parent) || [...LOGICAL, ...INDIFFERENT].includes(parent.operatorToken.kind)) return false;
  if (!EQUALITY.includes(parent.operatorToken.kind)) return isOperand();

  const other = variantsAt(node === parent.left ? parent.right : parent.left);
  if (other.every(isNothing)) return isAlwaysThere();
  const mayBeSame = (type: ts.Type): boolean =>
    isFunction(type) || !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive));
  return isAlwaysObservable() && !other.some(mayBeSame);
}

/** Whether the template's own code asks if an expression is true. */
function isTest(module: Module, node: ts.Expression): boolean {
  const { parent } = node;
  if (!module.markOf(parent)) return false;
  return (isNegation(parent) || isCondition(node)) && !guardsItsCall(module, node);
}

const isNegation = (node: ts.Node): boolean =>
  ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;

/** `save && save()` and `!user || !user()` are needless if the function is always there, but do what they say. */
function guardsItsCall(module: Module, node: ts.Node): boolean {
  const test = isNegation(node.parent) ? node.parent : node;
  return isCondition(test) && !!module.markOf(test.parent)?.text.includes(`${module.markOf(node)!.text}(`);
}

function faultOfUse(module: Module, node: ts.Node, use: Use, mark: Mark): Verdict | undefined {
  const type = module.typeOf(node);
  const variants = unwrappedVariants(type);
  const present = variants.filter((variant) => !isNothing(variant));
  if (!present.length) return undefined;
  const isAlwaysThere = (): boolean => present.length === variants.length && !mayBeAbsent(module, node);
  if (present.every(isFunction) && (use === 'shown' || isAlwaysThere())) {
    const effect = use === 'shown' ? 'its source would show' : 'it is always true';
    return verdict('not-called', `${quote(mark.text)} is a function, so ${effect}.`, called(mark));
  }
  if (use !== 'shown' || !present.every(hasNoText)) return undefined;
  const cause = `${quote(mark.text)} is ${module.describe(type)}, which would show as [object Object].`;
  return verdict('wrong-type', cause, 'Name one of its properties.');
}

/** Whether an object is known to have no `toString` but Object's. */
function hasNoText(type: ts.Type): boolean {
  const members = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
  // An Error, known by its stack, has one that its type does not declare.
  return members.length > 0 && !members.some(({ name }) => name === 'toString' || name === 'stack');
}
