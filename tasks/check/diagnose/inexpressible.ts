import ts from 'typescript';
import { type Module, withoutNarrowing } from './module';
import { isFunction, isTextOrNumber, variantsOf } from './types';

/** What the compiler says only for want of an annotation. */
export const IMPLICIT_ANY = [
  2683, 7005, 7006, 7008, 7009, 7010, 7011, 7015, 7016, 7017, 7018, 7019, 7022, 7023, 7024, 7031, 7034, 7052, 7053,
];

/** Complaints about code that runs well, and in which a template has no way to write a type. */
const UNTYPED_JAVASCRIPT = new Set([
  ...IMPLICIT_ANY,
  ...[2571, 18046], // A value of unknown type, as the items of `Array.from(untyped)` are.
  ...[2341, 2445, 2540, 4111], // Private, protected and read-only members; a dot where a setting wants brackets.
  ...[6133, 6198, 7027, 7029, 7030], // Unused and unreachable code.
  ...[2695, 2869, 2871, 2872, 2873], // Needless operands.
  ...[1501, 1503, 2550, 2737, 2802], // What the browser has, though the app's scripts are compiled for an older one.
  2563, // Too much code to follow.
  2774, // A function that is tested and not called, which `misuse` judges.
]);
const WRONG_OPERANDS = 2365;
const NO_OVERLAP = 2367;
const DOES_NOT_FIT = new Set([2322, 2345, 2769, 2820]);

/** Whether a complaint is one that TypeScript code would answer with a cast, an annotation or an import. */
export function isInexpressible(module: Module, { code }: ts.Diagnostic, node: ts.Node): boolean {
  if (UNTYPED_JAVASCRIPT.has(code)) return true;
  const { parent } = node;
  const owner = ts.isPropertyAccessExpression(parent) && node === parent.name && module.typeOf(parent.expression);
  if (owner && (isUnknown(module, owner) || isShapeless(owner.getNonNullableType()))) return true;
  if (code === NO_OVERLAP)
    return ts.isBinaryExpression(node) && (isOnlyRuledOutHere(module, node) || comparesLoosely(module, node));
  if (code === WRONG_OPERANDS) return ts.isBinaryExpression(node) && mixesTextAndNumbers(module, node);
  if (!DOES_NOT_FIT.has(code)) return false;

  const isKey = ts.isPropertyAssignment(parent) && node === parent.name;
  const isTarget = ts.isBinaryExpression(parent) && node === parent.left;
  const value = isKey ? parent.initializer : isTarget ? parent.right : node;
  if (!ts.isExpression(value)) return false;
  const given = module.typeOf(value);
  return isUnknown(module, given) || spellsMember(module, value, given);
}

/** A handler may change what the `if` around it has tested, and a named template stands under several. */
function isOnlyRuledOutHere(module: Module, { left, right }: ts.BinaryExpression): boolean {
  const { checker } = module;
  const [one, other] = [left, right].map((operand) => declaredTypeOf(module, operand));
  return checker.isTypeAssignableTo(one, other) || checker.isTypeAssignableTo(other, one);
}

/** The type of a value before any test has narrowed it or its owners. */
function declaredTypeOf(module: Module, value: ts.Expression): ts.Type {
  const { checker } = module;
  const node = withoutNarrowing(value);
  if (!ts.isPropertyAccessExpression(node)) return module.typeOf(node);
  const owner = declaredTypeOf(module, node.expression).getNonNullableType();
  const member = owner.getProperty(node.name.text) ?? checker.getSymbolAtLocation(node);
  return member ? checker.getTypeOfSymbol(member) : module.typeOf(node);
}

/** Whether an operand is text or a number, and so is the other, which JavaScript adds and compares as they come. */
function mixesTextAndNumbers(module: Module, { left, right }: ts.BinaryExpression): boolean {
  const types = [left, right].map((operand) => module.typeOf(operand));
  return types.some((type) => type.isUnion()) && types.flatMap(variantsOf).every(isTextOrNumber);
}

/** `page() == '1'` is how a template compares a number with what a control has written. */
function comparesLoosely(module: Module, { left, operatorToken, right }: ts.BinaryExpression): boolean {
  const variants = [left, right].flatMap((operand) => variantsOf(module.typeOf(operand).getNonNullableType()));
  const has = (flags: ts.TypeFlags): boolean => variants.some((type) => type.flags & flags);
  return /^[=!]=$/.test(operatorToken.getText()) && has(ts.TypeFlags.StringLike) && has(ts.TypeFlags.NumberLike);
}

/** `object` and `{}` say nothing of their members. A test makes the latter of `unknown`. */
function isShapeless(type: ts.Type): boolean {
  if (type.flags & ts.TypeFlags.NonPrimitive) return true;
  const isAnonymous =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Anonymous;
  return !!isAnonymous && !type.getProperties().length && !isFunction(type);
}

function isUnknown(module: Module, type: ts.Type): boolean {
  const { checker } = module;
  const item = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  return !!((item ?? type).flags & ts.TypeFlags.Unknown);
}

/**
 * A template cannot import an enum, so it writes the text of a member, or passes text from elsewhere. Nor can it tell
 * a function that some text, such as a control's value, is one of those that it takes.
 */
function spellsMember(module: Module, value: ts.Expression, given: ts.Type): boolean {
  const wanted = typesWantedOf(module, value).flatMap(variantsOf);
  const literals = wanted.filter((type) => type.isStringLiteral());
  const members = literals.filter((type) => type.flags & ts.TypeFlags.EnumLiteral);
  const takesText = (ts.isCallExpression(value.parent) ? literals : members).length > 0;
  const spells = (type: ts.Type): boolean =>
    type.isStringLiteral()
      ? members.some((member) => member.value === type.value)
      : !!(type.flags & ts.TypeFlags.String) && takesText;
  const variants = variantsOf(given);
  return variants.some(spells) && variants.every((type) => spells(type) || wanted.includes(type));
}

/** The type that a place takes, by each overload if it is an argument. */
function typesWantedOf({ checker }: Module, value: ts.Expression): ts.Type[] {
  const call = value.parent;
  const index = ts.isCallExpression(call) ? call.arguments.indexOf(value) : -1;
  const overloads =
    index < 0 ? [] : checker.getTypeAtLocation((call as ts.CallExpression).expression).getCallSignatures();
  const contextual = checker.getContextualType(value);
  return [...(contextual ? [contextual] : []), ...overloads.map((one) => one.getTypeParameterAtPosition(index))];
}
