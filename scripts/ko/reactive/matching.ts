/** Hands out the positions of a list's values, each position once, in list order. */
export class PositionFinder {
  private readonly heads = new Map<unknown, number>();
  /** For each position, the next one that holds the same value, or -1. */
  private readonly twins: Int32Array;

  constructor(length: number, valueAt: (position: number) => unknown) {
    this.twins = new Int32Array(length);
    for (let position = length; position--;) {
      const value = valueAt(position);
      this.twins[position] = this.heads.get(value) ?? -1;
      this.heads.set(value, position);
    }
  }

  /** Gives -1 once there is none left. */
  take(value: unknown): number {
    const position = this.heads.get(value) ?? -1;
    if (position >= 0) this.heads.set(value, this.twins[position]);
    return position;
  }
}

/** Marks a longest increasing subsequence of the positions, skipping -1: the most items that can stay where they are. */
export function longestIncreasingSubsequence(positions: ArrayLike<number>): Uint8Array {
  const predecessors = new Int32Array(positions.length);
  /** For each length, the index at which the subsequence of that length with the lowest last value ends. */
  const ends: number[] = [];
  for (let index = 0; index < positions.length; index++) {
    const position = positions[index];
    if (position < 0) continue;
    let high = ends.length;
    // Fast path: most items follow the one before them.
    let low = high && positions[ends[high - 1]] < position ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positions[ends[middle]] < position) low = middle + 1;
      else high = middle;
    }
    predecessors[index] = low ? ends[low - 1] : -1;
    ends[low] = index;
  }
  const marks = new Uint8Array(positions.length);
  for (let index = ends.at(-1) ?? -1; index >= 0; index = predecessors[index]) marks[index] = 1;
  return marks;
}
