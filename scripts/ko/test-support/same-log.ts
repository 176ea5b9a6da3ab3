/** Throws at the first line in which the runtime's log departs from Knockout's, with the lines that led there. */
export function expectSameLog(ours: string[], reference: string[]): void {
  const length = Math.max(ours.length, reference.length);
  for (let line = 0; line < length; line++) {
    if (ours[line] === reference[line]) continue;
    const before = ours.slice(Math.max(0, line - 25), line).join('\n');
    const next = (log: string[]): string => log.slice(line, line + 3).join(' | ');
    throw new Error(`The logs part after:\n${before}\nSouthpaw: ${next(ours)}\nKnockout: ${next(reference)}`);
  }
}
