import ts from 'typescript';
import { Mentions } from '../facts/mentions';
import { bare, parseScript, stringIn } from '../literals';
import { asCommonJs } from './amd';
import { declareInheritance } from './inheritance';

interface Prepared {
  original: string;
  text: string;
  /** The globals that it defines, where another script's of the same name would be something else. */
  definitions: string[];
}

export const isJavaScript = (file: string): boolean => /\.([cm]?js|jsx)$/.test(file);

export const isInJavaScript = (node: ts.Node | undefined): boolean =>
  !!node && isJavaScript(node.getSourceFile().fileName);

/** Rewrites JavaScript, in memory, so that the compiler can infer its types. Offsets stay as they are. */
export class JavaScript {
  private readonly prepared = new Map<string, Prepared>();

  /** Gives the text that the compiler is to see for each script, and the globals that it therefore does not see. */
  prepare(scripts: Array<[file: string, text: string]>): { texts: Map<string, string>; clashing: string[] } {
    const all = scripts.map(([file, original]) => {
      if (this.prepared.get(file)?.original !== original) this.prepared.set(file, prepare(file, original));
      return { file, ...this.prepared.get(file)! };
    });
    const counts = new Map<string, number>();
    for (const name of all.flatMap(({ definitions }) => definitions)) counts.set(name, (counts.get(name) ?? 0) + 1);
    // The scripts of two pages may each have a `ViewModel`. As modules, they are kept apart.
    const clashes = (definitions: string[]): boolean => definitions.some((name) => counts.get(name)! > 1);
    const apart = all.filter(({ definitions }) => clashes(definitions));
    const texts = new Map(all.map(({ file, text }) => [file, text]));
    for (const { file, text } of apart) texts.set(file, `${text}\n;require("knockout");`);
    return { texts, clashing: apart.flatMap(({ definitions }) => definitions) };
  }
}

function prepare(file: string, original: string): Prepared {
  const written = parseScript(file, original);
  const module = asCommonJs(written);
  const source = module ? parseScript(file, module) : written;
  const inheritance = declareInheritance(source.statements);
  const definitions =
    module || isModule(source) ? [] : topLevelDeclarations(source).filter((one) => !isSharedNamespace(one));
  return {
    original,
    text: inheritance ? `${source.text}\n;${inheritance}` : source.text,
    definitions: [...new Set(definitions.map(({ name }) => name?.getText() ?? ''))],
  };
}

const isModule = (source: ts.SourceFile): boolean =>
  ts.isExternalModule(source) || new Mentions([source]).calls('require').some(({ arguments: [id] }) => stringIn(id));

function topLevelDeclarations(source: ts.SourceFile): ts.NamedDeclaration[] {
  return source.statements.flatMap<ts.NamedDeclaration>((statement) => {
    if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return statement;
    return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  });
}

/** As in `var App = App || {}`. */
function isSharedNamespace(declaration: ts.NamedDeclaration): boolean {
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer && bare(declaration.initializer);
  return !!value && ts.isBinaryExpression(value) && ts.isObjectLiteralExpression(value.right);
}
