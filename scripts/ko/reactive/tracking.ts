import type { Computation } from './computation';
import { connect, disconnect } from './connection';
import { Edge, Flag, reader, setReader, type Source } from './graph';

/** Beyond this many dependencies, finding one out of order goes through a map. */
const SCAN_LIMIT = 48;

let sourceCount = 0;

/** Records that the running computation, if any, has read this source. */
export function track(source: Source): Edge | undefined {
  const target = reader;
  if (!target) return;
  const expected = target.cursor ? target.cursor.nextSource : target.firstSource;
  let edge = expected;
  // Fast path: a run mostly reads what the last one did, in the same order.
  if (edge?.source !== source) {
    if (source.readBy === target.run) return;
    edge = placeEdge(target, source, expected);
    if (!edge) return;
  }
  target.cursor = edge;
  edge.run = source.readBy = target.run;
  edge.version = source.version;
  source.limiter?.noticeRead();
  return edge;
}

/** Moves the source's edge to the cursor, or makes one. Gives nothing if there is no new dependency to record. */
function placeEdge(target: Computation, source: Source, expected: Edge | undefined): Edge | undefined {
  if (source === target && target.flags & Flag.Pure) {
    throw new Error("A 'pure' computed must not be called recursively. It reads itself, or a function that does.");
  }
  if (target.flags & Flag.Disposed) return;
  // A later run, nested in this one, may have overwritten the mark that this one left on the source.
  const mayHaveEdge = expected || source.readBy > target.run;
  // Fast path: an awake computation has no edge to a source that nobody is subscribed to.
  let edge = mayHaveEdge && (source.first || target.flags & Flag.Sleeping) ? findEdge(target, source) : undefined;
  if (edge) {
    if (edge.run === target.run) return;
    edge.previousSource!.nextSource = edge.nextSource;
    if (edge.nextSource) edge.nextSource.previousSource = edge.previousSource;
  } else {
    source.id ||= ++sourceCount;
    edge = new Edge(source, target);
    connect(edge);
    if (target.flags & Flag.Disposed) return;
    target.edgeIndex?.set(source, edge);
  }
  const { cursor } = target;
  const following = cursor ? cursor.nextSource : target.firstSource;
  edge.previousSource = cursor;
  edge.nextSource = following;
  if (following) following.previousSource = edge;
  if (cursor) cursor.nextSource = edge;
  else target.firstSource = edge;
  return edge;
}

function findEdge(target: Computation, source: Source): Edge | undefined {
  let scanned = 0;
  for (let edge = target.firstSource; edge && !target.edgeIndex; edge = edge.nextSource) {
    if (edge.source === source) return edge;
    if (++scanned > SCAN_LIMIT)
      target.edgeIndex = new Map(edgesFrom(target.firstSource).map((each) => [each.source, each]));
  }
  return target.edgeIndex?.get(source);
}

/** Lists a computation's edges from `first` on, in reading order, stopping before `end`. */
export function edgesFrom(first: Edge | undefined, end?: Edge): Edge[] {
  const edges: Edge[] = [];
  for (let edge = first; edge && edge !== end; edge = edge.nextSource) edges.push(edge);
  return edges;
}

export function edgesById(first: Edge | undefined): Edge[] {
  return edgesFrom(first).sort((a, b) => a.source.id - b.source.id);
}

/** Unsubscribes from the sources of `first` and the edges after it. */
export function release(first: Edge | undefined): void {
  // Fast path: the order shows only in the `asleep` events of pure sources.
  let pureSources = 0;
  for (let edge = first; edge; edge = edge.nextSource) if (edge.source.flags & Flag.Pure) pureSources++;
  if (pureSources > 1) edgesById(first).forEach(disconnect);
  else for (let edge = first; edge; edge = edge.nextSource) disconnect(edge);
}

/** Ends a run: drops the dependencies that it did not read. */
export function dropUnread(target: Computation): void {
  const { cursor } = target;
  const unread = cursor ? cursor.nextSource : target.firstSource;
  target.edgeIndex = undefined;
  if (!unread) return;
  if (cursor) cursor.nextSource = undefined;
  else target.firstSource = undefined;
  release(unread);
}

export function ignoreDependencies<Result, Target, Args extends unknown[]>(
  callback: (this: Target, ...args: Args) => Result,
  callbackTarget?: Target,
  callbackArgs?: Args,
): Result {
  const outer = setReader(undefined);
  try {
    return callback.apply(callbackTarget as Target, callbackArgs as Args);
  } finally {
    setReader(outer);
  }
}
