import ts from 'typescript';
import { didYouMean } from '../suggest';
import type { Mark } from '../translate/code';
import type { Translated } from './translated';
import { isFunction, isObservable, memberNames, quote, variantsOf } from './types';

const UNKNOWN_PROPERTY = new Set([2353, 2561]);

/**
 * Explains a value that does not fit its binding, param or option. Each is passed as a property of an object, and the
 * compiler complains at that property's key. Undefined for any other complaint.
 */
export function explainMismatch(
  translated: Translated,
  { code }: ts.Diagnostic,
  mark: Mark,
  key: ts.Node,
): { offset: number; message: string } | undefined {
  const property = key.parent;
  if (!ts.isPropertyAssignment(property) || key !== property.name) return undefined;
  const { checker } = translated;
  const name = key.getText().replace(/^["']|["']$/g, '');

  if (UNKNOWN_PROPERTY.has(code) && !mark.taker) {
    const objects = variantsOf(checker.getContextualType(property.parent) ?? checker.getNeverType()).filter(
      type => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isFunction(type),
    );
    const options = objects.flatMap(type => memberNames(checker, type));
    return { offset: mark.offset, message: `There is no option "${name}".${didYouMean(name, options)}` };
  }

  const { initializer } = property;
  const { offset, text } = mark.taker ? mark : translated.markAround(initializer.getStart(), initializer.end)!;
  // A param may stand in a call to `live`.
  const given = translated.typeOf(
    mark.taker && ts.isCallExpression(initializer) ? initializer.arguments[0] : initializer,
  );
  const expected = checker.getContextualType(initializer) ?? checker.getUnknownType();
  const fault =
    given.isLiteral() || /^(true|false|null)$/.test(text)
      ? `not ${text}`
      : `but ${quote(text)} is ${translated.describe(given)}`;
  const cause = `${mark.taker?.name ?? `"${name}"`} takes ${mark.taker?.wants ?? describeExpected(translated, expected)}, ${fault}.`;
  return { offset, message: cause + remedy(given, text, variantsOf(expected)) };
}

/** Leaves out that a value may also be an observable, which goes for nearly all. */
function describeExpected(translated: Translated, expected: ts.Type): string {
  const variants = variantsOf(expected);
  const plain = variants.filter(type => type.getSymbol()?.name !== 'Unwrappable');
  if (!plain.length || plain.length === variants.length) return translated.describe(expected);
  return plain
    .map(type => translated.describe(type))
    .join(' | ')
    .replace('false | true', 'boolean');
}

function remedy(given: ts.Type, text: string, expected: readonly ts.Type[]): string {
  if (given.isStringLiteral())
    return didYouMean(
      given.value,
      expected.flatMap(type => (type.isStringLiteral() ? type.value : [])),
    );
  const wantsFunction = expected.some(type => isFunction(type) && !isObservable(type));
  return wantsFunction && !isFunction(given) && text.endsWith(')') ? ` Did you mean ${quote(`() => ${text}`)}?` : '';
}
