import ts from 'typescript';
import type { Use } from '../translate/code';
import { isCondition } from '../translate/expression';
import type { Translated } from './translated';
import { isFunction, isNothing, isObservable, quote, unwrappedVariants, variantsOf } from './types';

const { SyntaxKind } = ts;
const LOGICAL = [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken];
const EQUALITY = [
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
];
const INDIFFERENT = [SyntaxKind.CommaToken, SyntaxKind.EqualsToken, SyntaxKind.InstanceOfKeyword, SyntaxKind.InKeyword];

export interface Misuse {
  offset: number;
  message: string;
  /** The expression in which the compiler's own complaints only repeat this one. */
  within: ts.Node;
}

/** Finds what the compiler lets pass but no template means, such as `!open` for `!open()`. */
export function findMisuses(translated: Translated): Misuse[] {
  const misuses: Misuse[] = [];
  const visit = (node: ts.Node): void => {
    const mark = ts.isExpression(node) && translated.markOf(node);
    if (mark) {
      const text = quote(mark.text);
      const called = quote(/^[\w$.?()[\]]+$/.test(mark.text) ? `${mark.text}()` : `(${mark.text})()`);
      const use = mark.use ?? (isTest(translated, node) ? 'tested' : undefined);
      const message = isUncalled(translated, node)
        ? `${text} is an observable, and is not unwrapped inside an expression. Did you mean ${called}?`
        : use && faultOfUse(translated, translated.typeOf(node), use, text, called);
      if (message) misuses.push({ offset: mark.offset, message, within: node.parent });
    }
    node.forEachChild(visit);
  };
  visit(translated.source);
  return misuses;
}

function isUncalled(translated: Translated, node: ts.Expression): boolean {
  const { parent } = node;
  const variantsAt = (operand: ts.Node): readonly ts.Type[] => variantsOf(translated.typeOf(operand));
  const isOperand = (): boolean => variantsAt(node).some(isObservable);
  // An observable that may be absent is rightly tested for that.
  const isAlwaysThere = (): boolean => isOperand() && !variantsAt(node).some(isNothing);
  const isAlwaysObservable = (): boolean =>
    variantsOf(translated.typeOf(node).getNonNullableType()).every(isObservable);

  if (isTest(translated, node)) return isAlwaysThere();
  if (ts.isPrefixUnaryExpression(parent)) return isOperand();
  if (ts.isPostfixUnaryExpression(parent) || ts.isTemplateSpan(parent)) return isOperand();
  if (ts.isCallExpression(parent))
    return /^(String|Number|Boolean)$/.test(translated.markOf(parent.expression)?.text ?? '') && isOperand();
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
function isTest(translated: Translated, node: ts.Expression): boolean {
  const { parent } = node;
  const whole = translated.markOf(parent);
  if (!whole) return false;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  // `save && save()` is needless if `save` is always there, but it does what it says.
  return isCondition(node) && !whole.text.includes(`${translated.markOf(node)!.text}(`);
}

function faultOfUse(translated: Translated, type: ts.Type, use: Use, text: string, called: string): string | undefined {
  const variants = unwrappedVariants(type);
  const present = variants.filter(variant => !isNothing(variant));
  if (!present.length) return undefined;
  if (present.every(isFunction) && (use === 'shown' || present.length === variants.length)) {
    return `${text} is a function, so ${use === 'shown' ? 'its source would show' : 'it is always true'}. Did you mean ${called}?`;
  }
  if (use === 'shown' && present.every(hasNoText)) {
    return `${text} is ${translated.describe(type)}, which would show as [object Object]. Name one of its properties.`;
  }
  return undefined;
}

/** Whether an object is known to have no `toString` but Object's. */
function hasNoText(type: ts.Type): boolean {
  const members = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
  // An Error, known by its stack, has one that its type does not declare.
  return members.length > 0 && !members.some(({ name }) => name === 'toString' || name === 'stack');
}
