import ts from 'typescript';
import { quote, type Remedy } from '../findings';
import { suggest } from '../suggest';
import { HANDLER } from '../translate/built-ins';
import type { Mark } from '../translate/code';
import { type Module, type Verdict, verdict } from './module';
import { isFunction, isObservable, memberNames, variantsOf } from './types';

const UNKNOWN_PROPERTY = new Set([2353, 2561]);

/**
 * Explains a value that does not fit its binding, param or option. Each is passed as a property of an object, and the
 * compiler complains at that property's key. Undefined for any other complaint.
 */
export function explainMismatch(
  module: Module,
  { code }: ts.Diagnostic,
  mark: Mark,
  key: ts.Node,
): Verdict | undefined {
  const property = key.parent;
  if (!ts.isPropertyAssignment(property) || key !== property.name) return undefined;
  const { checker } = module;
  const name = key.getText().replace(/^["']|["']$/g, '');

  if (UNKNOWN_PROPERTY.has(code) && !mark.taker) {
    const objects = variantsOf(checker.getContextualType(property.parent) ?? checker.getNeverType()).filter(
      (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isFunction(type),
    );
    const options = objects.flatMap((type) => memberNames(checker, type));
    return verdict('unknown-member', `There is no option "${name}".`, suggest(name, options));
  }

  const { initializer } = property;
  const culprit = mark.taker ? mark : module.markAround(initializer)!;
  const { text } = culprit;
  // A param may stand in a call to `live`.
  const given = module.typeOf(mark.taker && ts.isCallExpression(initializer) ? initializer.arguments[0] : initializer);
  const expected = checker.getContextualType(initializer) ?? checker.getUnknownType();
  const fault =
    given.isLiteral() || /^(true|false|null)$/.test(text)
      ? `not ${text}`
      : `but ${quote(text)} is ${module.describe(given)}`;
  const cause = `${mark.taker?.name ?? `"${name}"`} takes ${mark.taker?.wants ?? describeExpected(module, expected)}, ${fault}.`;
  return { ...verdict('wrong-type', cause, remedy(given, culprit, variantsOf(expected))), mark: culprit };
}

/** Leaves out that a value may also be an observable, which goes for nearly all. */
function describeExpected(module: Module, expected: ts.Type): string {
  if (/^Handler</.test(module.describe(expected))) return HANDLER;
  const variants = variantsOf(expected);
  const plain = variants.filter((type) => type.getSymbol()?.name !== 'Unwrappable');
  if (!plain.length || plain.length === variants.length) return module.describe(expected);
  return plain
    .map((type) => module.describe(type))
    .join(' | ')
    .replace('false | true', 'boolean');
}

function remedy(given: ts.Type, { text, start, end }: Mark, expected: readonly ts.Type[]): Remedy | undefined {
  if (given.isStringLiteral() && /^['"]/.test(text)) {
    const texts = expected.flatMap((type) => (type.isStringLiteral() ? type.value : []));
    return suggest(given.value, texts, undefined, { start: start + 1, end: end - 1 });
  }
  const wantsFunction = expected.some((type) => isFunction(type) && !isObservable(type));
  return wantsFunction && !isFunction(given) && text.endsWith(')') ? { replacement: `() => ${text}` } : undefined;
}
