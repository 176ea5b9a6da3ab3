import ts from 'typescript';
import { closest, didYouMean } from '../suggest';
import type { Mark } from '../translate/code';
import { contextNames, type Scope } from '../translate/scope';
import type { Translated } from './translated';
import { isObservable, memberNames, quote, unwrappedVariants, variantsOf } from './types';

/** Complaints about code that runs well, and in which a template has no way to write a type. */
const UNTYPED_JAVASCRIPT = new Set([
  ...[2683, 7005, 7006, 7015, 7019, 7022, 7023, 7024, 7031, 7034, 7053], // Implicit any.
  ...[2341, 2445, 4111], // Private and protected members; a dot where a setting wants brackets.
  ...[6133, 6198, 7027, 7030], // Unused and unreachable code.
  ...[2695, 2872, 2873], // Needless operands.
  2774, // A function that is tested and not called, which `findMisuses` judges.
]);
const NO_SUCH_MEMBER = new Set([2339, 2551, 2576]);
const MAY_BE_NOTHING = new Map([
  ...[2531, 2721, 18047].map(code => [code, 'null'] as const),
  ...[2532, 2722, 18048].map(code => [code, 'undefined'] as const),
  ...[2533, 2723, 18049].map(code => [code, 'null or undefined'] as const),
]);
const UNKNOWN_TYPE = 18046;
const NOT_CALLABLE = 2349;
const WRONG_ARGUMENT = 2345;

/** Puts a complaint of the compiler in the template's terms. Undefined if it is not worth reporting. */
export function explain(
  translated: Translated,
  diagnostic: ts.Diagnostic,
  mark: Mark,
  node: ts.Node,
): string | undefined {
  const { code, messageText } = diagnostic;
  if (UNTYPED_JAVASCRIPT.has(code)) return undefined;
  if (NO_SUCH_MEMBER.has(code) && ts.isPropertyAccessExpression(node.parent))
    return noSuchMember(translated, node.parent, mark);

  // For a bare name, the culprit may be the data that it is read from.
  const isData =
    ts.isPropertyAccessExpression(node.parent) && node === node.parent.expression && !translated.markOf(node);
  const culprit = mark.scope && isData ? '"$data"' : quote(mark.text);
  if (MAY_BE_NOTHING.has(code))
    return `${culprit} may be ${MAY_BE_NOTHING.get(code)} here. Test it with "if", or use "?.".`;
  if (code === UNKNOWN_TYPE) return `${culprit} is of type unknown.`;

  const type = translated.typeOf(node);
  if (code === NOT_CALLABLE) {
    const remedy = variantsOf(type).some(isObservable)
      ? `Did you mean ${quote(`ko.unwrap(${mark.text})`)}?`
      : 'Remove the parentheses.';
    return `${culprit} is ${translated.describe(type)}, which cannot be called. ${remedy}`;
  }
  if (code === WRONG_ARGUMENT && variantsOf(type).every(isObservable)) {
    return `${culprit} is an observable, and its value is wanted here. Did you mean ${quote(`${mark.text}()`)}?`;
  }
  return ts.flattenDiagnosticMessageText(messageText, '\n').split(/\n\s*/).slice(0, 2).join(' ');
}

function noSuchMember(translated: Translated, access: ts.PropertyAccessExpression, mark: Mark): string | undefined {
  const { checker } = translated;
  const name = access.name.text;
  const owner = translated.typeOf(access.expression);
  // Markup under a condition that the types rule out, as `ifnot: user` does for `user?.name`.
  if (owner.getNonNullableType().flags & ts.TypeFlags.Never) return undefined;
  const cause = `"${name}" does not exist on ${translated.describe(owner.getNonNullableType())}.`;
  const members = memberNames(checker, owner);

  if (mark.scope) {
    if (name === '$index') return '"$index" exists only inside a foreach.';
    const nearby = closest(name, [...members, ...contextNames(mark.scope)]);
    const suggestion = inOuterData(translated, access, mark.scope, name) ?? nearby;
    return suggestion ? `${cause} Did you mean "${suggestion}"?` : cause;
  }
  const ownerText = translated.markOf(access.expression)?.text;
  if (
    ownerText &&
    isObservable(owner.getNonNullableType()) &&
    unwrappedVariants(owner).some(type => memberNames(checker, type).includes(name))
  ) {
    return `${quote(ownerText)} is an observable, and is not unwrapped inside an expression. Did you mean ${quote(`${ownerText}().${name}`)}?`;
  }
  return cause + didYouMean(name, members);
}

/** How to reach a name that the data of an outer context has. */
function inOuterData({ checker }: Translated, location: ts.Node, scope: Scope, name: string): string | undefined {
  for (let outer = scope.parent, depth = 0; outer; outer = outer.parent, depth++) {
    const data = checker.resolveName(outer.data, location, ts.SymbolFlags.Variable, true);
    if (data && memberNames(checker, checker.getTypeOfSymbol(data)).includes(name)) {
      return `${depth ? `$parents[${depth}]` : '$parent'}.${name}`;
    }
  }
  return undefined;
}
