import { distance } from 'fastest-levenshtein';
import type { Range, Remedy } from './findings';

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

/** The likely replacement for a name, or else the advice in `otherwise`. */
export function suggest(
  name: string,
  candidates: Iterable<string>,
  otherwise?: string,
  range?: Range,
): Remedy | undefined {
  const replacement = closest(name, candidates);
  return replacement ? { replacement, range } : otherwise;
}

/**
 * The first candidate that one slip of the hand turns into `name`: a letter too many, too few or wrong, or two swapped.
 * Some near names are often two names: `userId` and `user_id`, `row` and `rows`, `line1` and `line2`, `posX` and
 * `posY`, and short words such as `ping` and `pong`.
 */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  const stem = (text: string): string =>
    text.replace(/(?<=[a-z])([A-Z])(?=(?!\1)[A-Z]|$)|[\d_$]|[sd]$/g, '').toLowerCase();
  for (const other of candidates) {
    if (other.length < 4 || Math.abs(other.length - name.length) > 1) continue;
    let at = 0;
    while (at < name.length && name[at] === other[at]) at++;
    const swapped = name.slice(0, at) + name.charAt(at + 1) + name.charAt(at) + name.slice(at + 2);
    const isShortWord = name.length === 4 && other.length === 4;
    const isNear = swapped === other || (distance(name, other) === 1 && !isShortWord);
    if (isNear && stem(name) !== stem(other) && /^[\p{ID_Continue}$]+$/u.test(other)) return other;
  }
  return undefined;
}
