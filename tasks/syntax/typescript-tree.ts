import type ts from 'typescript';

/** Calls `visit` with a node and all that it holds, in order, however deep that is. */
export function forEachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    visit(node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    while (children.length) pending.push(children.pop()!);
  }
}
