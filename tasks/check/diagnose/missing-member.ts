/** Judges a name that its owner's type does not have. */
import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { quote } from '../findings';
import { isInJavaScript } from '../javascript';
import { lastName } from '../literals';
import { closest, nearMiss, suggest } from '../suggest';
import type { Mark } from '../translate/code';
import { contextNames, type Scope } from '../translate/scope';
import { isLeftToDecorator } from './members';
import { type Module, type Verdict, verdict } from './module';
import { isOpen } from './open-types';
import { subtypeHas } from './subtypes';
import { isObservable, memberNames, unwrappedVariants } from './types';

type Access = ts.PropertyAccessExpression;

/**
 * For a name that an owner surely lacks. Undefined if it may have it all the same.
 * @param isRefused Whether the compiler objects to it. It lets any name pass on an object literal in JavaScript.
 */
export function missingMember(module: Module, access: Access, mark: Mark, isRefused: boolean): Verdict | undefined {
  const { checker, app } = module;
  const { additions } = app.scripts;
  const name = access.name.text;
  const owner = module.typeOf(access.expression).getNonNullableType();
  const isMadeByJavaScript = isInJavaScript(owner.getSymbol()?.valueDeclaration);
  // `never` is for markup under a condition that the types rule out, as `ifnot: user` does for `user?.name`.
  if (!(isRefused || isMadeByJavaScript) || owner.flags & ts.TypeFlags.Never) return undefined;

  const ownerMark = mark.isBare ? undefined : module.markOf(access.expression);
  const isInside =
    isObservable(owner) && unwrappedVariants(owner).some((type) => memberNames(checker, type).includes(name));
  if (isInside && isLeftToDecorator(module.declarationOf(access.expression))) return undefined;
  if (isInside && ownerMark) {
    const remedy = { replacement: `${ownerMark.text}().${name}`, range: { start: ownerMark.start, end: mark.end } };
    return verdict(
      'not-called',
      `${quote(ownerMark.text)} is an observable, and is not unwrapped inside an expression.`,
      remedy,
    );
  }

  const members = memberNames(checker, owner);
  if (/^_\$\.ko\b/.test(access.expression.getText())) {
    if (additions.toKnockout(lastName(access.expression)!, name)) return undefined;
    const remedy = suggest(name, members) ?? probableTypo(module, access, mark)?.remedy;
    return verdict('unknown-member', `"${name}" does not exist on ${ownerMark?.text ?? 'ko'}.`, remedy);
  }
  if (ownerMark?.text === 'window' && app.vocabulary.global(name)) return undefined;
  if (isObservable(owner) && additions.toObservables(name)) return undefined;
  if (isOpen(module, owner) || subtypeHas(module, owner, name)) return undefined;
  // The first value of a variable in JavaScript says little of its later ones.
  if (module.isInferred(access.expression)) {
    const mayBeGlobal = mark.isBare && app.scripts.config.packages.includes(name);
    if (!isMadeByJavaScript || mayBeGlobal || additions.toSomeObject(name)) return undefined;
  }

  const cause = `"${name}" does not exist on ${module.describe(owner)}.`;
  return mark.isBare
    ? missingName(module, access, mark, cause, members)
    : verdict('unknown-member', cause, suggest(name, members));
}

/** For a name whose owner is not fully known: one that the app has nowhere, though it has one that is nearly the same. */
export function probableTypo(module: Module, access: Access, { file, isBare, scope }: Mark): Verdict | undefined {
  const { spelling, scripts } = module.app;
  const name = access.name.text;
  if (spelling.has(name)) return undefined;
  const members = memberNames(module.checker, module.typeOf(access.expression));
  const near = [...members, ...(isBare ? contextNames(scope) : [])];
  const meant =
    near.find((one) => one.toLowerCase() === name.toLowerCase()) ?? nearMiss(name, near) ?? spelling.meantBy(name);
  // Asked last, as it has the whole back end read.
  if (!meant || scripts.inventory.serverWords().has(name)) return undefined;
  const cause = `"${name}" occurs in none of the app's scripts.`;
  return {
    ...verdict(isBare ? 'unknown-name' : 'unknown-member', cause, { replacement: meant }),
    group: `${file} ${cause}`,
  };
}

/** Whether a template reads a member as one that may be absent: as `$data.name`, or under an `if` that tests that. */
export function isReadAsOptional(module: Module, access: Access): boolean {
  if (module.markOf(access.expression)?.text === '$data') return true;
  let isTested = false;
  for (let outer: ts.Node = access; outer.parent; outer = outer.parent) {
    if (!ts.isIfStatement(outer.parent) || outer !== outer.parent.thenStatement) continue;
    forEachNode(outer.parent.expression, (node) => (isTested ||= node.getText() === access.getText()));
  }
  return isTested;
}

function missingName(module: Module, access: ts.Node, mark: Mark, cause: string, members: string[]): Verdict {
  const { text: name, scope, file } = mark;
  if (name === '$index') return verdict('unknown-name', '"$index" exists only inside a foreach.');
  const meant = inOuterData(module, access, scope, name) ?? closest(name, [...members, ...contextNames(scope)]);
  if (meant) {
    const replacement = mark.isShorthand && meant.includes('.') ? `${name}: ${meant}` : meant;
    return verdict('unknown-name', cause, { replacement });
  }

  // One that is used as a library or named as a constant is likely a global, and the same in every template.
  const { parent } = access;
  const isOwner =
    (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) && parent.expression === access;
  if (!isOwner && !/^[A-Z$_]/.test(name)) return { ...verdict('unknown-name', cause), group: `${file} ${cause}` };
  const advice = `If it is a global, list it under "southpaw.globals" in ${module.app.scripts.config.name}.`;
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
