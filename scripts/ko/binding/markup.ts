import { repairVirtualElements } from '../dom/comment-repair';

/** Each edits markup in place, once, before any of it is bound. None ever sees what a binding has rendered. */
export const markupTransforms: Array<(root: Node) => void> = [];

/** Readies markup as its author wrote it. */
export function prepareMarkup(root: Node): void {
  for (const transform of markupTransforms) transform(root);
  repairVirtualElements(root);
}
