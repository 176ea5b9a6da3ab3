import ts from 'typescript';
import { quote } from '../findings';
import { closest, suggest } from '../suggest';
import type { Mark } from '../translate/code';
import { contextNames, type Scope } from '../translate/scope';
import { callAt, WRONG_COUNT } from './lax';
import { isLeftToDecorator } from './members';
import { type Module, type Verdict, verdict } from './module';
import { subtypeHas } from './subtypes';
import { isObservable, memberNames, unwrappedVariants, variantsOf } from './types';

export const NO_SUCH_MEMBER = new Set([2339, 2551, 2576]);
const MAY_BE_NOTHING = new Map([
  ...[2531, 2721, 18047].map((code) => [code, 'null'] as const),
  ...[2532, 2722, 18048].map((code) => [code, 'undefined'] as const),
  ...[2533, 2723, 18049].map((code) => [code, 'null or undefined'] as const),
]);
const NOT_CALLABLE = 2349;
const WRONG_ARGUMENT = 2345;

/** Puts a complaint of the compiler in the template's terms. Undefined if it is not worth reporting. */
export function explain(module: Module, diagnostic: ts.Diagnostic, mark: Mark, node: ts.Node): Verdict | undefined {
  const { code, messageText } = diagnostic;
  if (NO_SUCH_MEMBER.has(code) && ts.isPropertyAccessExpression(node.parent))
    return noSuchMember(module, node.parent, mark);

  // For a bare name, the culprit may be the data that it is read from.
  const isData = ts.isPropertyAccessExpression(node.parent) && node === node.parent.expression && !module.markOf(node);
  const culprit = mark.isBare && isData ? '"$data"' : quote(mark.text);
  if (MAY_BE_NOTHING.has(code))
    return verdict(
      'maybe-missing',
      `${culprit} may be ${MAY_BE_NOTHING.get(code)} here.`,
      'Test it with "if", or use "?.".',
    );

  const type = module.typeOf(node);
  if (type.flags & ts.TypeFlags.Never) return undefined;
  if (code === NOT_CALLABLE) {
    const cause = `${culprit} is ${module.describe(type)}, which cannot be called.`;
    if (!variantsOf(type).some(isObservable)) return verdict('wrong-type', cause, 'Remove the parentheses.');
    const call = ts.findAncestor(node, ts.isCallExpression)!;
    const callee = module.markAround(call.expression)!;
    return verdict('wrong-type', cause, {
      replacement: `ko.unwrap(${callee.text})`,
      range: rangeOf(module.markAround(call)!),
    });
  }
  if (code === WRONG_ARGUMENT && variantsOf(type).every(isObservable)) {
    const cause = `${culprit} is an observable, and its value is wanted here.`;
    return verdict('not-called', cause, { replacement: `${mark.text}()` });
  }
  const message = ts.flattenDiagnosticMessageText(messageText, '\n').split(/\n\s*/).slice(0, 2).join(' ');
  const call = WRONG_COUNT.has(code) && callAt(node);
  const callee = call && module.markAround(call.expression);
  return verdict(
    'wrong-type',
    callee
      ? message.replace(/^Expected/, `${quote(callee.text)} takes`).replace(/\b1 arguments/, '1 argument')
      : message,
  );
}

const rangeOf = ({ start, end }: Mark): { start: number; end: number } => ({ start, end });

function noSuchMember(module: Module, access: ts.PropertyAccessExpression, mark: Mark): Verdict | undefined {
  const { checker } = module;
  const name = access.name.text;
  const owner = module.typeOf(access.expression).getNonNullableType();
  // Markup under a condition that the types rule out, as `ifnot: user` does for `user?.name`.
  if (owner.flags & ts.TypeFlags.Never || subtypeHas(module, owner, name)) return undefined;
  const cause = `"${name}" does not exist on ${module.describe(owner)}.`;
  const members = memberNames(checker, owner);
  if (mark.isBare) return noSuchName(module, access, mark, cause, members);

  const ownerMark = module.markOf(access.expression);
  if (ownerMark?.text === 'window' && module.app.vocabulary.global(name)) return undefined;
  const isInside =
    isObservable(owner) && unwrappedVariants(owner).some((type) => memberNames(checker, type).includes(name));
  if (isInside && isLeftToDecorator(module.declarationOf(access.expression))) return undefined;
  if (isObservable(owner) && !isInside && module.app.vocabulary.addsToObservables(name)) return undefined;
  if (!ownerMark || !isInside) return verdict('unknown-member', cause, suggest(name, members));
  return verdict(
    'not-called',
    `${quote(ownerMark.text)} is an observable, and is not unwrapped inside an expression.`,
    {
      replacement: `${ownerMark.text}().${name}`,
      range: { start: ownerMark.start, end: mark.end },
    },
  );
}

function noSuchName(module: Module, access: ts.Node, mark: Mark, cause: string, members: string[]): Verdict {
  const { text: name, scope, file } = mark;
  if (name === '$index') return verdict('unknown-name', '"$index" exists only inside a foreach.');
  const meant = inOuterData(module, access, scope, name) ?? closest(name, [...members, ...contextNames(scope)]);
  if (meant)
    return verdict('unknown-name', cause, {
      replacement: mark.isShorthand && meant.includes('.') ? `${name}: ${meant}` : meant,
    });

  // One that is used as a library or named as a constant is likely a global, and the same in every template.
  const { parent } = access;
  const isOwner =
    (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) && parent.expression === access;
  if (!isOwner && !/^[A-Z$_]/.test(name)) return { ...verdict('unknown-name', cause), group: `${file} ${cause}` };
  const advice = 'If it is a global, list it under "southpaw.globals" in tsconfig.json.';
  return { ...verdict('unknown-name', cause, advice), group: `global ${name}` };
}

/** How to reach a name that the data of an outer context has. */
function inOuterData({ checker }: Module, location: ts.Node, scope: Scope, name: string): string | undefined {
  for (let outer = scope.parent, depth = 0; outer && depth < 10; outer = outer.parent, depth++) {
    const data = checker.resolveName(outer.data, location, ts.SymbolFlags.Variable, true);
    if (data && memberNames(checker, checker.getTypeOfSymbol(data)).includes(name)) {
      return `${depth ? `$parents[${depth}]` : '$parent'}.${name}`;
    }
  }
  return undefined;
}
