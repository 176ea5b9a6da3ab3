import type { Computation } from './computation';
import { announceVersion, newestRank, type Edge } from './graph';

/*
 * A subscriber of a computed may write to what that computed reads: it clamps a quantity, or stamps the document that
 * it saves. The computed is evaluated again at once. Its other subscribers hear of that when the writer has returned,
 * and the writer itself is not called again.
 */

/** How many subscribers in a row may correct each other's corrections. After that, as in Knockout, none is noticed. */
const MAX_DEPTH = 100;

/** The computeds whose subscribers have yet to hear of a correction, each with the rank of the last who should. */
export const corrected = new Map<Computation, number>();
/** The subscriptions that the corrections now being announced pass over. */
export const muted = new Set<Edge>();
/** The computeds whose corrections are being announced, the innermost last. */
const announcing: Computation[] = [];

export function mayCorrect(): boolean {
  return announcing.length < MAX_DEPTH;
}

/** Whether the wave announces a correction. It then also re-evaluates the computeds that are part way through notifying. */
export function carriesCorrection(wave: number): boolean {
  return announcing.at(-1)?.wave === wave;
}

export function holdCorrection(node: Computation): void {
  node.version = announceVersion();
  corrected.set(node, newestRank);
}

/** Called after the subscriber at `writer` has run. Each computed that it changed notifies its other subscribers again. */
export function announceCorrections(writer: Edge, wave: number): void {
  const depthBefore = announcing.length;
  const mutedHere = [writer];
  try {
    for (const [node, lastRank] of corrected) {
      if (node.wave !== wave) continue;
      corrected.delete(node);
      for (let edge = node.last; edge && edge.rank > lastRank; edge = edge.previous) mutedHere.push(edge);
      for (const edge of mutedHere) muted.add(edge);
      announcing.push(node);
      node.announce();
    }
  } finally {
    announcing.length = depthBefore;
    for (const edge of mutedHere) muted.delete(edge);
  }
}

/** Forgets the corrections of a wave that an error has cut short. */
export function dropCorrections(wave: number): void {
  for (const node of corrected.keys()) if (node.wave === wave) corrected.delete(node);
}
