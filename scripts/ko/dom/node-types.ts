/** Nodes are told apart by number and not by `instanceof`, which fails for the nodes of other windows. */
export const enum NodeType {
  Element = 1,
  Text = 3,
  Comment = 8,
  Fragment = 11,
}

export function isElement(node: Node): node is Element {
  return node.nodeType === NodeType.Element;
}

export function isText(node: Node): node is Text {
  return node.nodeType === NodeType.Text;
}

export function isComment(node: Node): node is Comment {
  return node.nodeType === NodeType.Comment;
}

export function isBlank(node: Node): boolean {
  return isText(node) && !node.data.trim();
}

/** The siblings from `first` up to, but without, `end`. */
export function siblingsFrom(first: Node | null, end: Node | null = null): Node[] {
  const nodes: Node[] = [];
  for (let node = first; node && node !== end; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/** The comments below a node, in document order. */
export function commentsIn(root: Node): Comment[] {
  const comments: Comment[] = [];
  const walker = (root.ownerDocument ?? (root as Document)).createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) comments.push(walker.currentNode as Comment);
  return comments;
}

/** The focused element as seen from this node's tree, which may be a shadow tree. */
export function activeElementNear(node: Node): Element | null | undefined {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
}
