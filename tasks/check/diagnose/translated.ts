import ts from 'typescript';
import type { Mark, Translation } from '../translate/code';

/** A template's module, as the compiler sees it. */
export class Translated {
  private readonly marks = new Map<string, Mark>();

  constructor(
    readonly checker: ts.TypeChecker,
    readonly source: ts.SourceFile,
    private readonly translation: Translation,
  ) {
    for (const { start, end, mark } of translation.spans.toReversed()) this.marks.set(`${start}-${end}`, mark);
  }

  /** The piece of the template that a node stands for, if it stands for just one. */
  markOf(node: ts.Node): Mark | undefined {
    return this.marks.get(`${node.getStart()}-${node.end}`);
  }

  /** The smallest piece of the template that holds this part of the module. */
  markAround(start: number, end: number): Mark | undefined {
    return this.translation.spans.find(span => span.start <= start && end <= span.end)?.mark;
  }

  /** The smallest node that holds this part of the module. */
  nodeAround(start: number, end: number, node: ts.Node = this.source): ts.Node {
    const child = node.forEachChild(candidate =>
      candidate.getStart() <= start && end <= candidate.end ? candidate : undefined,
    );
    return child ? this.nodeAround(start, end, child) : node;
  }

  typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }

  describe(type: ts.Type): string {
    return this.checker.typeToString(type);
  }
}
