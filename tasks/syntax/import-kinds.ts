/**
 * What the loader may do about an import before its turn to run: fetch and run a file that only calls `define`, only
 * fetch a script that may do anything, or nothing.
 */
export type ImportKind = 'd' | 's' | '-';

/** Gives the `define` call that ends `code` the third argument by which the loader runs its imports in order. */
export function withImportKinds(code: string, kinds: ImportKind[]): string {
  const end = code.lastIndexOf(')');
  return kinds.length ? `${code.slice(0, end)}, '${kinds.join('')}'${code.slice(end)}` : code;
}
