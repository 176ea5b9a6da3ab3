import { peekState, stateOf } from '../dom/node-state';
import { isBlank, isComment } from '../dom/node-types';
import { nestingOf } from '../dom/virtual-elements';
import { Source } from '../reactive/graph';
import { write } from '../reactive/observable';

/** Records whether a conditional, a list or one of the branches before it shows anything. */
export function setBranchTaken(node: Node, taken: boolean): void {
  write((stateOf(node).branchTaken ??= new Source(taken)), taken);
}

/** The state of the branch that an `else` or `elseif` follows. */
export function previousBranch(node: Node): Source<boolean> {
  let previous = node.previousSibling;
  // Passes over white space, plain comments, and the inside of a virtual element.
  for (let depth = 0; previous; previous = previous.previousSibling) {
    const nesting = nestingOf(previous);
    depth += nesting;
    if (depth > 0) previous = null;
    if (!previous || (!depth && (nesting || !(isBlank(previous) || isComment(previous))))) break;
  }
  const taken = previous && peekState(previous)?.branchTaken;
  if (!taken)
    throw new Error(
      'else and elseif must come right after an if, ifnot, with, foreach or elseif, as its next sibling.',
    );
  return taken;
}
