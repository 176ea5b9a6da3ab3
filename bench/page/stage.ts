/** The element that a workload draws in. */
export const stage = document.body.appendChild(document.createElement('main'));

/** Drops the white space between tags, as Solid's and Vue's compilers do, so that all build the same nodes. */
export function compact(markup: string): string {
  return markup.trim().replace(/>\s+</g, '><');
}

/** The stage's markup, without what is only a library's own bookkeeping. */
export function visibleMarkup(): string {
  return stage.innerHTML.replace(/<!--.*?-->| data-bind="[^"]*"| class=""/g, '');
}
