import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a misspelling of. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const sorted = (text: string): string => [...text].sort().join('');
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    const edits = distance(wanted, other);
    // Two letters swapped are one slip, though they take two edits.
    const slips = edits === 2 && sorted(wanted) === sorted(other) ? 1 : edits;
    if (candidate !== name && slips < Math.min(bestDistance, name.length)) [best, bestDistance] = [candidate, slips];
  }
  return best;
}

/** The sentence that ends a message: a suggestion if there is one, and `otherwise` if not. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise = ''): string {
  const suggestion = closest(name, candidates);
  return suggestion ? ` Did you mean "${suggestion}"?` : otherwise && ` ${otherwise}`;
}
