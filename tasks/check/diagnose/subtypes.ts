import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isInstalled } from '../workspace';
import type { Module } from './module';

type Derived = ts.ClassDeclaration | ts.InterfaceDeclaration;

/** The classes and interfaces of each program that extend or implement another. */
const derivedTypes = new WeakMap<ts.Program, Derived[]>();

/** Whether a class or interface that derives from this one has the member. A template cannot cast to it. */
export function subtypeHas({ program, checker }: Module, owner: ts.Type, name: string): boolean {
  const base = owner.getSymbol();
  if (!base || !(base.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return false;
  if (
    owner.getCallSignatures().length ||
    base.declarations?.some((one) => program.isSourceFileDefaultLibrary(one.getSourceFile()))
  )
    return false;

  const derives = (declaration: ts.Declaration, seen: Set<ts.Node>): boolean => {
    if (seen.has(declaration)) return false;
    seen.add(declaration);
    const parents = (declaration as Derived).heritageClauses?.flatMap(({ types }) => types) ?? [];
    return parents
      .map((parent) => checker.getTypeAtLocation(parent).getSymbol())
      .some((symbol) => symbol === base || symbol?.declarations?.some((one) => derives(one, seen)));
  };
  return derivedIn(program).some((one) => derives(one, new Set()) && checker.getTypeAtLocation(one).getProperty(name));
}

function derivedIn(program: ts.Program): Derived[] {
  if (derivedTypes.has(program)) return derivedTypes.get(program)!;
  const found: Derived[] = [];
  for (const source of program.getSourceFiles()) {
    if (source.isDeclarationFile && (isInstalled(source.fileName) || program.isSourceFileDefaultLibrary(source)))
      continue;
    forEachNode(source, (node) => {
      if ((ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) && node.heritageClauses) found.push(node);
    });
  }
  derivedTypes.set(program, found);
  return found;
}
