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

function nodesIn(root: Node, kind: number): Node[] {
  const nodes: Node[] = [];
  const walker = (root.ownerDocument ?? (root as Document)).createTreeWalker(root, kind);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) nodes.push(node);
  return nodes;
}

let commentFinder: TreeWalker | undefined;

/** Whether there is a comment anywhere below a node. One walker serves all calls, as making it costs more than the search. */
function holdsComments(root: Node): boolean {
  commentFinder ??= document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  commentFinder.currentNode = root;
  const found = !!commentFinder.firstChild();
  // So that it keeps no removed nodes alive.
  commentFinder.currentNode = commentFinder.root;
  return found;
}

/** The comments below a node, in document order. */
export function commentsIn(root: Node): Comment[] {
  return holdsComments(root) ? (nodesIn(root, NodeFilter.SHOW_COMMENT) as Comment[]) : [];
}

/** The elements below a node, in document order. */
export function elementsIn(root: Node): Element[] {
  return nodesIn(root, NodeFilter.SHOW_ELEMENT) as Element[];
}

/** The focused element as seen from this node's tree, which may be a shadow tree. */
export function activeElementNear(node: Node): Element | null | undefined {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
}
