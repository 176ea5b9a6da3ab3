let count = 0;

/** An element id that nothing else on the page has, for `aria-controls` and the like. */
export function uniqueId(prefix: string): string {
  return `${prefix}-${++count}`;
}
