import type { Computation } from './computation';
import { clock, Flag, type Edge, type Source } from './graph';
import { tracer } from './trace';
import { edgesById, edgesFrom } from './tracking';

/** A computation whose sources are being compared with the versions that it last saw. */
interface Check {
  readonly node: Computation;
  readonly edges: Edge[];
  position: number;
  readonly outer: Check | undefined;
}

function isUnverified(source: Source): source is Computation {
  const { flags } = source;
  if (flags & Flag.Running) return false;
  return !!(flags & Flag.Sleeping
    ? (source as Computation).verifiedAt !== clock || flags & Flag.Stale
    : flags & Flag.Suspect);
}

function begin(node: Computation, outer?: Check): Check {
  // A batch goes by reading order, so that a condition is settled before anything that it guards is evaluated.
  const edges = node.flags & Flag.Suspect ? edgesFrom(node.firstSource) : edgesById(node.firstSource);
  // Marked before it is known, so that a cycle ends here.
  node.verifiedAt = clock;
  node.flags &= ~Flag.Suspect;
  return { node, edges, position: 0, outer };
}

function hasChanged(node: Computation, { source, version }: Edge): boolean {
  const changed = source.version !== version || !!(node.limiter && source.limiter?.pending);
  if (changed) tracer?.(node, source);
  return changed;
}

/**
 * Whether a computation that hears no notifications, because it sleeps or a batch holds them, needs to run.
 * Its sources are brought up to date on the way, each once, and on a stack of its own.
 */
export function sourcesChanged(root: Computation, force?: boolean): boolean {
  if (!force && !isUnverified(root)) return false;
  let check = begin(root);
  let descend = true;
  try {
    for (;;) {
      const { node, outer }: Check = check;
      const edge: Edge | undefined = node.flags & Flag.Stale ? undefined : check.edges[check.position];
      if (edge && descend && isUnverified(edge.source)) {
        check = begin(edge.source, check);
        continue;
      }
      const changed = edge ? hasChanged(node, edge) : !!(node.flags & Flag.Stale);
      descend = !!edge && !changed;
      if (descend) {
        check.position++;
      } else if (outer) {
        check = outer;
        if (changed) node.evaluateOnDemand();
      } else {
        return changed;
      }
    }
  } catch (error) {
    for (let open: Check | undefined = check; open; open = open.outer) open.node.verifiedAt = -1;
    throw error;
  }
}
