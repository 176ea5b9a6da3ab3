import type { Context } from './context';

/** The children of one node, part way through being bound. */
export class Level {
  /** The level that it is in, of its own walk or of one whose binding began its walk. */
  readonly outer: Level | undefined = innermost;

  constructor(
    /** Absent for siblings that are only some of their parent's children. */
    readonly container: Node | undefined,
    readonly context: Context,
    public next: Node | null,
    readonly end: Node | null,
  ) {}
}

let innermost: Level | undefined;

export function setInnermost(level: Level | undefined): void {
  innermost = level;
}

/** Whether a walk has entered the node and not yet left it. */
export function isBeingWalked(node: Node): boolean {
  for (let level = innermost; level; level = level.outer) if (level.container === node) return true;
  return false;
}
