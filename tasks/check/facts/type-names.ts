import ts from 'typescript';
import { moduleOf } from '../compiler';
import type { Location } from '../findings';
import { isInJavaScript } from '../javascript';
import { importsOf, isAmdCall } from '../javascript/amd';
import { declareInheritance } from '../javascript/inheritance';
import { bare, isAssignment } from '../literals';

/** A type, and the code by which a translation names it. */
export interface Named {
  type: ts.Type;
  code: string;
}

interface Tail {
  text: string;
  /** The parts of the text that repeat a part of the file, by their offsets in the file with its tail. */
  copies: Array<{ start: number; end: number; origin: number }>;
}

export const moduleType = (file: string): string => `typeof import(${JSON.stringify(file)})`;

/**
 * Gives translations a name for any type in the app's scripts. A module need not export it: in memory, its file gets a
 * tail that lists the type in the global interface `_$Exposed`, or in JavaScript exports it as a typedef.
 */
export class TypeNames {
  private readonly tails = new Map<ts.SourceFile, Tail>();
  private readonly codes = new Map<ts.Node, string | undefined>();
  private readonly checker: ts.TypeChecker;
  private count = 0;

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  /** Whether a node stands in a file whose types are known. */
  isTyped(node: ts.Node): boolean {
    const source = node.getSourceFile();
    return this.program.getSourceFile(source.fileName) === source;
  }

  /** The type of an expression, unless it is `any`. */
  ofValue(expression: ts.Expression): Named | undefined {
    if (!this.isTyped(expression)) return undefined;
    const node = bare(expression);
    const type = this.checker.getTypeAtLocation(node);
    if (type.flags & ts.TypeFlags.Any) return undefined;
    const code = this.once(node, () => this.nameValue(node, type));
    return code === undefined ? undefined : { type, code };
  }

  /** The type of a class itself, or the type that an interface or alias declares. */
  ofDeclaration(declaration: ts.NamedDeclaration): Named | undefined {
    const symbol = declaration.name && this.checker.getSymbolAtLocation(declaration.name);
    if (!symbol || !this.isTyped(declaration)) return undefined;
    const isClass = isConstructor(declaration);
    const code = this.once(declaration, () => {
      const name = nameFromTop(declaration);
      if (name) return this.expose(declaration, isClass ? `typeof ${name}` : name);
      return isClass ? this.copy(ts.isClassExpression(declaration) ? declaration : declaration.name!) : undefined;
    });
    const type = isClass ? this.checker.getTypeOfSymbol(symbol) : this.checker.getDeclaredTypeOfSymbol(symbol);
    return code === undefined ? undefined : { type, code };
  }

  /** The files that have a tail, with it. */
  texts(): Array<[file: string, text: string]> {
    return [...this.tails].map(([source, { text }]) => [source.fileName, source.text + text]);
  }

  /** Where a place in a file with a tail stands in the file itself. Undefined if it is only in the tail. */
  originOf({ file, start, end }: Location): Location | undefined {
    const source = this.program.getSourceFile(file);
    if (!source || end <= source.text.length || !this.tails.has(source)) return { file, start, end };
    const copy = this.tails.get(source)!.copies.find((one) => one.start <= start && end <= one.end);
    return copy && { file, start: start - copy.start + copy.origin, end: end - copy.start + copy.origin };
  }

  /** The offsets at which the tail of a file repeats a place in it. */
  copiesOf(file: string, offset: number): number[] {
    const copies = this.tails.get(this.program.getSourceFile(file)!)?.copies ?? [];
    const holding = copies.filter(({ start, end, origin }) => origin <= offset && offset < origin + end - start);
    return holding.map(({ start, origin }) => start + offset - origin);
  }

  private nameValue(node: ts.Expression, type: ts.Type): string | undefined {
    let root = node;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    const symbol = !ts.isIdentifier(root)
      ? undefined
      : ts.isShorthandPropertyAssignment(root.parent)
        ? this.checker.getShorthandAssignmentValueSymbol(root.parent)
        : this.checker.getSymbolAtLocation(root);
    const variable = symbol?.declarations?.[0];
    if (variable && ts.isSourceFile(containerOf(variable))) return this.expose(node, `typeof ${node.getText()}`);

    const declaration = type.getSymbol()?.declarations?.[0];
    if (declaration && (isConstructor(declaration) || ts.isInterfaceDeclaration(declaration))) {
      const code = this.ofDeclaration(declaration)?.code;
      if (code && ts.isInterfaceDeclaration(declaration)) return declaration.typeParameters ? undefined : code;
      const isMaker = type.getConstructSignatures().length + type.getCallSignatures().length > 0;
      if (code) return isMaker ? code : `_$.Instance<${code}>`;
    }
    return root.kind === ts.SyntaxKind.ThisKeyword ? undefined : this.copy(node);
  }

  /**
   * Repeats, at the top of its file, code that stands inside functions, with the declarations around it. The
   * parameters of those functions are left out and so become `any`, unless they are the dependencies of an AMD call.
   */
  private copy(node: ts.Node): string {
    const source = node.getSourceFile();
    const tail = this.tailOf(source);
    const name = `_$copy${++this.count}`;
    const repeat = (part: ts.Node): void => {
      const start = source.text.length + tail.text.length;
      tail.copies.push({ start, end: start + part.getWidth(), origin: part.getStart() });
      tail.text += `${part.getText()};\n`;
    };
    const blocks: ts.Block[] = [];
    for (let outer = node.parent; outer; outer = outer.parent) if (ts.isBlock(outer)) blocks.unshift(outer);

    tail.text += `\n;function ${name}() {\n`;
    for (const { parent, statements } of blocks) {
      tail.text += `{\n${parent.parent && isAmdCall(parent.parent) ? importsOf(parent.parent) : ''}`;
      statements.filter(isDefinition).forEach(repeat);
      if (isInJavaScript(node)) tail.text += declareInheritance(statements);
    }
    tail.text += 'return ';
    repeat(node);
    tail.text += '}'.repeat(blocks.length + 1);
    return this.expose(node, `ReturnType<typeof ${name}>`);
  }

  private expose(place: ts.Node, code: string): string {
    const source = place.getSourceFile();
    if (!moduleOf(source)) return code;
    const key = ++this.count;
    if (isInJavaScript(place)) {
      this.tailOf(source).text += `\n/** @typedef {${code}} _$${key} */;`;
      return `import(${JSON.stringify(source.fileName)})._$${key}`;
    }
    this.tailOf(source).text += `\ndeclare global { interface _$Exposed { ${key}: ${code} } }`;
    return `_$Exposed[${key}]`;
  }

  private tailOf(source: ts.SourceFile): Tail {
    if (!this.tails.has(source)) this.tails.set(source, { text: '', copies: [] });
    return this.tails.get(source)!;
  }

  private once(node: ts.Node, make: () => string | undefined): string | undefined {
    // Undefined at first, for a variable that is defined by itself.
    if (!this.codes.has(node)) this.codes.set(node, undefined).set(node, make());
    return this.codes.get(node);
  }
}

/** A class, or in JavaScript a function, which `new` may be called on. */
export const isConstructor = (node: ts.Node): node is ts.ClassLikeDeclaration | ts.FunctionDeclaration =>
  ts.isClassLike(node) || (ts.isFunctionDeclaration(node) && isInJavaScript(node));

const isDefinition = (statement: ts.Statement): boolean =>
  ts.isDeclarationStatement(statement) ||
  ts.isVariableStatement(statement) ||
  (ts.isExpressionStatement(statement) && isAssignment(statement.expression));

const containerOf = (declaration: ts.Node): ts.Node =>
  ts.findAncestor(
    declaration.parent,
    (node) => ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isFunctionLike(node),
  ) ?? declaration;

/** A declaration's name with the namespaces around it, if it can be reached from the top of its file. */
export function nameFromTop(declaration: ts.NamedDeclaration): string | undefined {
  const { name, parent } = declaration;
  if (!name || !ts.isIdentifier(name)) return undefined;
  if (ts.isSourceFile(parent)) return name.text;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  const namespace = ts.isModuleBlock(parent) && isExported ? parent.parent : parent;
  const outer = ts.isModuleDeclaration(namespace) && nameFromTop(namespace);
  return outer ? `${outer}.${name.text}` : undefined;
}
