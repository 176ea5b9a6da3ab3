import { isDebugBuild } from '../reactive/debug-hooks';
import { commentsIn, isBlank, isComment, siblingsFrom } from './node-types';
import { insertAll, nestingOf } from './virtual-elements';

/** Elements that may be left unclosed, so that the comment after one is parsed into it. */
const OPEN_ENDED = /^(li|d[td]|p|t[dhr]|tbody|thead|tfoot|colgroup|option|optgroup)$/;
/** Elements that the parser supplies, after the comment that was meant to be inside. */
const IMPLIED = /^(tbody|tr|colgroup)$/;

/** Whatever element is left unclosed in a list, the end of the list closes it. */
const LIST = /^[ou]l$/;

function mayBeUnclosed(element: Element): boolean {
  return OPEN_ENDED.test(element.localName) || LIST.test(element.parentElement?.localName ?? '');
}

/** Moves a comment, with what follows it, out of unclosed elements until the other comment is in reach. */
function hoist(comment: Node, other: Node): void {
  const parent = comment.parentElement;
  if (!parent || !mayBeUnclosed(parent) || parent.contains(other)) return;
  insertAll(parent.parentNode!, siblingsFrom(comment), parent.nextSibling);
  hoist(comment, other);
}

/** Moves an opening comment into the implied elements that follow it and hold the closing one. */
function sink(start: Comment, end: Node): void {
  const next = start.nextElementSibling;
  if (!next || !IMPLIED.test(next.localName) || next.hasAttributes() || !next.contains(end)) return;
  // Whoever leaves a cell unclosed has written the row, and left that unclosed too.
  if (next.localName === 'tr' && end.parentNode !== next) return;
  const leading = siblingsFrom(start, next);
  if (!leading.every((node) => isComment(node) || isBlank(node))) return;
  insertAll(next, leading, next.firstChild);
  sink(start, end);
}

/** Makes siblings again of the two comments of a virtual element, where HTML parsing has parted them. */
export function repairVirtualElements(root: Node): void {
  const open: Comment[] = [];
  for (const comment of commentsIn(root)) {
    const nesting = nestingOf(comment);
    if (nesting > 0) open.push(comment);
    if (nesting >= 0) continue;
    const start = open.pop();
    if (!start) {
      if (isDebugBuild)
        throw new Error('Found end comment without a matching opening comment: a <!-- /ko --> too many.');
    } else if (start.parentNode !== comment.parentNode) {
      hoist(start, comment);
      sink(start, comment);
      hoist(comment, start);
    }
  }
}
