/** A pause this long, in milliseconds, starts a new search. */
const pause = 700;

/** Finds a row from the letters that someone types. */
export class TypeAhead {
  private typed = '';
  private lastKeyTime = 0;

  /** Adds the key to the search if it is a character. Space is left out, as it chooses the row that was found. */
  takes({ key, timeStamp }: KeyboardEvent): boolean {
    if (timeStamp - this.lastKeyTime > pause) this.typed = '';
    if ([...key].length > 1 || key === ' ') return false;
    this.typed += key.toLowerCase();
    this.lastKeyTime = timeStamp;
    return true;
  }

  /** One letter, or the same letter again, moves on to its next match. A longer prefix may stay on the current row. */
  find<Row extends { title(): string }>(rows: Row[], current: number): Row | undefined {
    const letters = [...new Set(this.typed)];
    const [prefix, start] = letters.length === 1 ? [letters[0], current + 1] : [this.typed, current];
    for (let offset = 0; offset < rows.length; offset++) {
      const row = rows[(start + offset) % rows.length];
      if (row.title().slice(0, prefix.length).toLowerCase() === prefix) return row;
    }
    return undefined;
  }
}
