import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import type { App } from '../facts/app';
import type { Code, Fault, Remedy } from '../findings';
import { isInJavaScript } from '../javascript';
import { EXPORTED } from '../javascript/amd';
import { bare, isAccess } from '../literals';
import type { Mark, Translation } from '../translate/code';

/** A fault, before it is placed at its mark. */
export type Verdict = Pick<Fault, 'code' | 'cause' | 'remedy' | 'group'> & { mark?: Mark };

export const verdict = (code: Code, cause: string, remedy?: Remedy): Verdict => ({ code, cause, remedy });

/** A call that an `if` has tested is translated as `(call, constant)`. */
export function withoutNarrowing(node: ts.Expression): ts.Expression {
  const inner = bare(node);
  const isNarrowed = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isNarrowed && /^_\$\d+$/.test(inner.right.getText()) ? inner.left : inner;
}

/** A template's module, as the compiler sees it. */
export class Module {
  private readonly marks = new Map<string, Mark>();
  /** The smallest node that starts at each offset. */
  private readonly nodes = new Map<number, ts.Node>();
  /** The expressions that stand for a piece of a template, in order. */
  readonly expressions: ts.Expression[] = [];
  readonly checker: ts.TypeChecker;
  private readonly inferred = new Map<ts.Node, boolean>();

  constructor(
    readonly app: App,
    readonly program: ts.Program,
    readonly source: ts.SourceFile,
    { spans }: Translation,
  ) {
    this.checker = program.getTypeChecker();
    for (const { start, end, mark } of spans.toReversed()) this.marks.set(`${start}-${end}`, mark);
    forEachNode(source, (node) => {
      this.nodes.set(node.getStart(source), node);
      if (ts.isExpression(node) && this.markOf(node)) this.expressions.push(node);
    });
  }

  /** The piece of the template that a node stands for, if it stands for just one. */
  markOf(node: ts.Node): Mark | undefined {
    return this.marks.get(`${node.getStart(this.source)}-${node.end}`);
  }

  /** The smallest piece of the template that holds a node. */
  markAround(node: ts.Node): Mark | undefined {
    const marked = ts.findAncestor(node, (one) => !!this.markOf(one));
    return marked && this.markOf(marked);
  }

  /** The whole value of the binding, param or `{{ }}` that holds a node. */
  valueAround(node: ts.Node): Mark | undefined {
    const value = ts.findAncestor(node, (one) => !!this.markOf(one)?.isValue);
    return value && this.markOf(value);
  }

  /** The smallest node that holds this part of the module. */
  nodeAround(start: number, end: number): ts.Node {
    let first = start;
    while (first > 0 && !this.nodes.has(first)) first--;
    return ts.findAncestor(this.nodes.get(first), (node) => node.end >= end) ?? this.source;
  }

  typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }

  describe(type: ts.Type): string {
    return this.checker.typeToString(type).replaceAll(EXPORTED, 'default');
  }

  /** Whether the type of an owner declares the member, as opposed to taking any name. */
  hasMember({ expression, name }: ts.PropertyAccessExpression): boolean {
    return !!this.checker.getApparentType(this.typeOf(expression).getNonNullableType()).getProperty(name.text);
  }

  /** Whether the types in some code rest on what the compiler has inferred from JavaScript. */
  isInferred(node: ts.Node): boolean {
    if (!ts.isIdentifier(node)) return !!node.forEachChild((child) => this.isInferred(child));
    const declaration = this.checker.getSymbolAtLocation(node)?.valueDeclaration;
    const isConstant = declaration?.getSourceFile() === this.source && ts.isVariableDeclaration(declaration);
    if (!isConstant || !declaration.initializer) return isInJavaScript(declaration);
    if (!this.inferred.has(declaration)) {
      const isMadeThere = isInJavaScript(this.typeOf(node).getSymbol()?.valueDeclaration);
      this.inferred.set(declaration, false).set(declaration, isMadeThere || this.isInferred(declaration.initializer));
    }
    return this.inferred.get(declaration)!;
  }

  /** Where the member that a path ends in is declared. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    if (!isAccess(node)) return undefined;
    const name = ts.isPropertyAccessExpression(node) ? node : node.argumentExpression;
    return name === node || ts.isStringLiteralLike(name)
      ? this.checker.getSymbolAtLocation(name)?.valueDeclaration
      : undefined;
  }
}
