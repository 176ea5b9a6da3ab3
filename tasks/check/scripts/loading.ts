import ts from 'typescript';
import { taskFlags } from '../../base/flags';
import { problemsOf } from '../../base/problem';
import { Store } from '../../compile';
import { forEachNode } from '../../syntax/typescript-tree';
import { originOf } from '../compiler';
import type { Scripts } from '../facts/scripts';
import { type Fault, type Finding, fromProblem } from '../findings';
import { isAccess } from '../literals';

// Whatever passes the check must also load.

/** Asks the kit's own resolver and compiler, which know what types do not, such as that `node:fs` has no browser. */
export async function loadProblems({ project, config, inventory }: Scripts): Promise<Finding[]> {
  if (!config.isKitApp) return [];
  try {
    const store = await Store.open(project, 'development', { mode: taskFlags().mode });
    return (await store.problemsIn(inventory.scripts.filter((file) => file.endsWith('.ts')))).map(fromProblem);
  } catch (error) {
    return problemsOf(error).map(fromProblem);
  }
}

/** Each file is compiled alone, so nothing fills in the values of a `declare const enum`. */
export function checkConstEnums({ checker, config: { options } }: Scripts, source: ts.SourceFile): Fault[] {
  // With either setting, the compiler says so itself.
  if (options.isolatedModules || options.verbatimModuleSyntax) return [];
  const faults: Fault[] = [];
  forEachNode(source, (node) => {
    const symbol = isAccess(node) ? originOf(checker, checker.getSymbolAtLocation(node.expression)) : undefined;
    const declaration = symbol && symbol.flags & ts.SymbolFlags.ConstEnum ? symbol.valueDeclaration : undefined;
    if (!declaration || declaration.getSourceFile() === source || !ts.findAncestor(declaration, isAmbient)) return;
    const cause = `"${symbol!.name}" is a const enum that is only declared, so it has no values when the app runs.`;
    const remedy = 'Export it from a module, or write its value.';
    faults.push({ file: source.fileName, start: node.getStart(), end: node.end, code: 'project', cause, remedy });
  });
  return faults;
}

function isAmbient(node: ts.Node): boolean {
  if (ts.isSourceFile(node)) return node.isDeclarationFile;
  return (
    ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword)
  );
}
