import ts from 'typescript';
import { isObservable } from '../diagnose/types';
import { isInJavaScript } from '../javascript';
import { isAccess, isAssignment, keyOf, lastName } from '../literals';
import type { Scripts } from './scripts';

/** The functions that copy members onto their first argument. `ko.mapping.fromJS` copies them onto its last. */
const COPY_TO_FIRST = ['assign', 'extend', 'defaults', 'merge', 'mixin', 'defineProperty', 'defineProperties'];
const COPY_TO_LAST = ['fromJS', 'fromJSON'];

/** What scripts add to objects while they run, beyond what the types of those objects say. */
export class Additions {
  private copiedOnto?: Set<string>;

  constructor(private readonly scripts: Scripts) {}

  /** Whether a script assigns this member to an object that the compiler does not know to have it. */
  toSomeObject(name: string): boolean {
    return this.scripts.mentions.assignments(name).some((target) => !this.typeOf(target.expression)?.getProperty(name));
  }

  /** Whether a script gives it to an observable, as an extender gives them `isValid`. */
  toObservables(name: string): boolean {
    const isOnObservable = ({ expression: owner }: ts.AccessExpression): boolean => {
      const type = this.typeOf(owner);
      if (lastName(owner) === 'fn' || (type && isObservable(type))) return true;
      return !type?.getProperty(name) && !!ts.findAncestor(owner, definesExtender);
    };
    return this.scripts.mentions.assignments(name).some(isOnObservable) || this.isCopiedOnto('fn', name);
  }

  /**
   * Whether a script gives it to `ko`, or counts on a plugin to.
   * @param owner `ko` itself, or the name of a part such as `utils`.
   */
  toKnockout(owner: string, name: string): boolean {
    const isOwner = (node: ts.Expression): boolean =>
      lastName(node) === owner || (owner === 'ko' && !!this.typeOf(node)?.getProperty('applyBindings'));
    const { mentions } = this.scripts;
    return mentions.accesses(name).some(({ expression }) => isOwner(expression)) || this.isCopiedOnto(owner, name);
  }

  /** Whether JavaScript reads a variable that nothing declares, which a library must then have made. */
  isGlobal(name: string): boolean {
    const { mentions, checker, names } = this.scripts;
    return mentions.of(name).some((node) => {
      const { parent } = node;
      const isUsed = (isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node;
      if (!isUsed || !ts.isIdentifier(node) || !isInJavaScript(node) || !names.isTyped(node)) return false;
      return !checker.resolveName(name, node, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
    });
  }

  /** Whether a script copies members onto what a class, a constructor or an object literal makes. */
  isExtended(declaration: ts.Node): boolean {
    // A translation may see a declaration in a copy, and has a program of its own. The text is the same in all.
    this.copiedOnto ??= new Set(
      this.copies().flatMap(({ target }) => {
        const maker = isAccess(target) && lastName(target) === 'prototype' ? target.expression : target;
        return (ts.isObjectLiteralExpression(maker) ? undefined : this.declarationOf(maker))?.getText() ?? [];
      }),
    );
    return this.copiedOnto.has(declaration.getText());
  }

  private declarationOf(value: ts.Expression): ts.Node | undefined {
    const declaration = this.typeOf(value)?.getSymbol()?.valueDeclaration;
    return isInJavaScript(declaration) ? declaration : undefined;
  }

  /** As in `Object.assign(owner, { name })`. */
  private isCopiedOnto(owner: string, name: string): boolean {
    const hasKey = (node: ts.Node): boolean =>
      ts.isObjectLiteralExpression(node) && node.properties.some((property) => keyOf(property) === name);
    return this.copies().some(({ call, target }) => lastName(target) === owner && call.arguments.some(hasKey));
  }

  private copies(): Array<{ call: ts.CallExpression; target: ts.Expression }> {
    const find = (names: string[], index: number): Array<{ call: ts.CallExpression; target: ts.Expression }> =>
      names
        .flatMap((name) => this.scripts.mentions.calls(name))
        .filter((call) => call.arguments.length > 1)
        // `$.extend(true, target, ...)` copies deeply.
        .map((call) => ({
          call,
          target: call.arguments.filter(({ kind }) => kind !== ts.SyntaxKind.TrueKeyword).at(index)!,
        }))
        .filter(({ target }) => target);
    return [...find(COPY_TO_FIRST, 0), ...find(COPY_TO_LAST, -1)];
  }

  private typeOf(node: ts.Node): ts.Type | undefined {
    const { names, checker } = this.scripts;
    return names.isTyped(node) ? checker.getTypeAtLocation(node).getNonNullableType() : undefined;
  }
}

/** As in `ko.extenders.required = ...` and `ko.observable.fn.numeric = ...`. */
const definesExtender = (node: ts.Node): boolean =>
  isAssignment(node) && /^(extenders|fn)$/.test(lastName(node.left.expression) ?? '');
