import type { DefaultTreeAdapterTypes as Html } from 'parse5';

/** The nodes below `parent`, in the document's order. With `inTemplates`, also the content of each `<template>`. */
export function descendantsOf(parent: Html.ParentNode, { inTemplates = false } = {}): Html.ChildNode[] {
  const found: Html.ChildNode[] = [];
  const pending = parent.childNodes.toReversed();
  for (let node; (node = pending.pop());) {
    found.push(node);
    const inner = inTemplates && 'content' in node ? node.content : node;
    if ('childNodes' in inner) for (const child of inner.childNodes.toReversed()) pending.push(child);
  }
  return found;
}
