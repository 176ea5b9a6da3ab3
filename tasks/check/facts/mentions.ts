import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isAccess, isAssignment, lastName } from '../literals';

interface Index {
  /** Identifiers and strings, by their text. */
  nodes: Map<string, ts.Node[]>;
  /** The words in strings that hold no markup. */
  words: Set<string>;
  /** The words in those that do. */
  markupWords: Set<string>;
}

const indexes = new WeakMap<ts.SourceFile, Index>();

function indexOf(source: ts.SourceFile): Index {
  if (indexes.has(source)) return indexes.get(source)!;
  const index: Index = { nodes: new Map(), words: new Set(), markupWords: new Set() };
  forEachNode(source, (node) => {
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    if (!isText && !ts.isIdentifier(node)) return;
    if (!index.nodes.get(node.text)?.push(node)) index.nodes.set(node.text, [node]);
    if (!isText) return;
    const words = node.text.includes('<') ? index.markupWords : index.words;
    for (const [word] of node.text.matchAll(/[\p{ID_Continue}$]+(?:-\p{ID_Continue}+)*/gu)) words.add(word);
  });
  indexes.set(source, index);
  return index;
}

/** Finds where the syntax trees of some scripts have a name. Comments are not among those places. */
export class Mentions {
  private all?: Set<string>;

  constructor(private readonly sources: readonly ts.SourceFile[]) {}

  /** The identifiers and strings with this text. */
  of(name: string): ts.Node[] {
    return this.sources.flatMap((source) => indexOf(source).nodes.get(name) ?? []);
  }

  /** Whether it is an identifier, a string, or a word in a string that is no markup. */
  has(name: string): boolean {
    return this.sources.some((source) => indexOf(source).nodes.has(name) || indexOf(source).words.has(name));
  }

  isInMarkup(word: string): boolean {
    return this.sources.some((source) => indexOf(source).markupWords.has(word));
  }

  /** The text of every identifier and string. */
  get names(): ReadonlySet<string> {
    return (this.all ??= new Set(this.sources.flatMap((source) => [...indexOf(source).nodes.keys()])));
  }

  /** Each `a.name` and `a['name']`. */
  accesses(name: string): ts.AccessExpression[] {
    return this.of(name).flatMap((node) => {
      const { parent } = node;
      return isAccess(parent) && node !== parent.expression && lastName(parent) === name ? parent : [];
    });
  }

  /** The left side of each `a.name = ...`. */
  assignments(name: string): ts.AccessExpression[] {
    return this.accesses(name).filter((access) => isAssignment(access.parent) && access.parent.left === access);
  }

  /** Each `name(...)` and `a.name(...)`. */
  calls(name: string): ts.CallExpression[] {
    return [...this.of(name), ...this.accesses(name)].flatMap((callee) => {
      const { parent } = callee;
      return ts.isCallExpression(parent) && parent.expression === callee ? parent : [];
    });
  }
}
