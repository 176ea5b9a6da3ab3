import type { Fault, Range } from '../findings';
import type { Piece } from './server-code';
import type { Snippet } from './snippet';

export interface TextNode {
  kind: 'text';
  content: Snippet;
}

/** An element, or a virtual element if it has no `tag`. Its range is its tag's name, or its opening comment. */
export interface ElementNode extends Range {
  kind: 'element';
  tag?: string;
  /** False in SVG and MathML. */
  isHtml: boolean;
  attributes: Map<string, Attribute>;
  bindings?: Snippet;
  children: MarkupNode[];
}

export interface Attribute extends Snippet {
  name: Range;
}

/** `<!-- view-model: Cart from './cart' -->`, which gives the type of the data in the nodes after it. */
export interface TypeComment {
  kind: 'type';
  content: Snippet;
}

/** `{% include 'menu.html' %}` or `<!--#include file="menu.html" -->`, which a server replaces with that file. */
export interface Include {
  kind: 'include';
  path: string;
}

export type MarkupNode = TextNode | ElementNode | TypeComment | Include;

export interface Template {
  /** An absolute path. */
  file: string;
  text: string;
  nodes: MarkupNode[];
  /** The elements that have an id, any of which can serve as a named template. */
  byId: Map<string, ElementNode>;
  faults: Fault[];
  /** For the markup in a script: the nodes of each of its strings. */
  strings?: Map<Snippet, MarkupNode[]>;
  /** Where a server's code stands. */
  masked: Piece[];
  /** Whether its virtual elements fail to pair up, which leaves the context of each binding in doubt. */
  isTangled: boolean;
}

/** Some nodes, and the file that they stand in. */
export interface Markup {
  template: Template;
  nodes: MarkupNode[];
}

export const holdsServerCode = ({ masked }: Template, { start, end }: Range): boolean =>
  masked.some((code) => code.start < end && start < code.end);

export const isBlank = (node: MarkupNode): boolean => node.kind === 'text' && !node.content.text.trim();

export const isElement = (node: MarkupNode, tag: string): node is ElementNode =>
  node.kind === 'element' && node.tag === tag;
