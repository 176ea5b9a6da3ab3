import { removeChildren, removeNode } from '../dom/disposal';
import { activeElementNear } from '../dom/node-types';
import { contentStart, parentFor } from '../dom/virtual-elements';
import type { Row } from './row';
import type { Edit } from './row-matching';
import { currentRange } from './template';

/** The node before which the row at this position belongs, given that the rows before it are in place. */
export function placeFor(position: number, rows: Row[], container: Node, parent: Node): Node | null {
  while (position--) {
    const { nodes } = rows[position];
    const last = nodes[nodes.length - 1];
    if (last?.parentNode === parent) return last.nextSibling;
    if (last && currentRange(nodes, parent).length) return nodes.at(-1)!.nextSibling;
  }
  return contentStart(container);
}

export function removeRows(rows: Row[], container: Node): void {
  const parent = parentFor(container);
  const nodes: Node[] = [];
  for (const row of rows) for (const node of currentRange(row.nodes, parent)) nodes.push(node);
  // Fast path: a list that owns its parent clears it in one write.
  const isAll =
    nodes[0] === parent.firstChild && nodes.at(-1) === parent.lastChild && nodes.length === parent.childNodes.length;
  if (isAll) removeChildren(parent);
  else nodes.forEach(removeNode);
}

/** Brings the rows that an edit keeps into their new order. */
export function moveRows({ start, moved }: Edit, rows: Row[], container: Node): void {
  const parent = parentFor(container) as Node & { moveBefore?: Node['insertBefore'] };
  const focused = activeElementNear(parent) as HTMLElement | null | undefined;
  for (const offset of moved) {
    const nodes = currentRange(rows[start + offset].nodes, parent);
    const before = placeFor(start + offset, rows, container, parent);
    if (before === nodes[0]) continue;
    for (const node of nodes) {
      // `moveBefore` is faster, and keeps the focus. Where a browser lacks it, the focus is given back below.
      if (parent.moveBefore) parent.moveBefore(node, before);
      else parent.insertBefore(node, before);
    }
  }
  if (focused?.isConnected && activeElementNear(parent) !== focused) focused.focus({ preventScroll: true });
}
