import ts from 'typescript';
import { forEachNode } from '../syntax/typescript-tree';

function publicNames(declarations: string): Set<string> {
  const names = new Set<string>();
  forEachNode(ts.createSourceFile('knockout.d.ts', declarations, ts.ScriptTarget.Latest, true), (node) => {
    if (!ts.isIdentifier(node) || ts.isParameter(node.parent)) return;
    if (!(ts.getCombinedModifierFlags(node.parent as ts.Declaration) & ts.ModifierFlags.Private)) names.add(node.text);
  });
  return names;
}

/** The declarations of the member that an identifier reads or writes: none if its object is untyped. Otherwise undefined. */
function memberUsedBy(checker: ts.TypeChecker, name: ts.Identifier): ts.Declaration[] | undefined {
  const { parent } = name;
  let member: ts.Symbol | undefined;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) {
    member = checker.getSymbolAtLocation(name);
  } else if (
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    (parent.propertyName ?? parent.name) === name
  ) {
    member = checker.getTypeAtLocation(parent.parent).getNonNullableType().getProperty(name.text);
  } else if (ts.isObjectLiteralElement(parent) && parent.name === name && ts.isObjectLiteralExpression(parent.parent)) {
    member = checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(name.text);
  } else {
    return;
  }
  return member?.declarations ?? [];
}

/** A member of one of the runtime's classes or interfaces, unless that is tagged `@external`: it describes other people's objects. */
function isInternalMember(declaration: ts.Declaration): boolean {
  const owner = ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent;
  if (
    declaration.getSourceFile().isDeclarationFile ||
    !(ts.isClassDeclaration(owner) || ts.isInterfaceDeclaration(owner))
  )
    return false;
  return !ts.getJSDocTags(owner).some((tag) => tag.tagName.text === 'external');
}

/** The members of a type of the platform that a class implements, and that the platform may therefore call. */
function platformMembers(checker: ts.TypeChecker, heritage: ts.ExpressionWithTypeArguments): string[] {
  return checker
    .getTypeAtLocation(heritage)
    .getProperties()
    .filter((member) => member.declarations?.some((declaration) => declaration.getSourceFile().isDeclarationFile))
    .map((member) => member.name);
}

/**
 * The member names that the minifier may shorten: those that are not public, never stand in a string, are not the
 * platform's, and whose every use the compiler traces to a class or interface of the runtime itself.
 */
export function privateNames(entry: string, declarations: string): string[] {
  const options = {
    strict: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const kept = publicNames(declarations);
  const used = new Set<string>();
  for (const file of program.getSourceFiles().filter((each) => !each.isDeclarationFile)) {
    forEachNode(file, (node) => {
      if (ts.isStringLiteralLike(node)) kept.add(node.text);
      if (ts.isExpressionWithTypeArguments(node)) for (const name of platformMembers(checker, node)) kept.add(name);
      if (!ts.isIdentifier(node)) return;
      const members = memberUsedBy(checker, node);
      if (members) (members.length && members.every(isInternalMember) ? used : kept).add(node.text);
    });
  }
  return [...used].filter((name) => !kept.has(name) && /^\w+$/.test(name)).sort();
}
