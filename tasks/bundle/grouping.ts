/** Works out which files are always needed together, as Rollup does for `import()`. */
import type { Request } from '../syntax/facts';
import type { Graph } from './graph';
import type { Resource } from './resource';

/** A set of resources, with one bit for each. */
type Bits = bigint;

interface Load {
  /** The script that makes the request. None for a page or a component, which may be the first to load. */
  from?: Resource;
  fetches: Bits;
  /** What the requests around it have fetched. */
  follows: Bits;
  /** What is surely in the browser before it. Unknown until a load that leads to `from` is known. */
  present?: Bits;
}

/**
 * Sorts `wanted` into groups whose files are fetched by the same requests. A request does not count for a file that is
 * surely there by the time it is made, so what an app starts with is not split up by the screens that use parts of it.
 *
 * @param starts For each page or component, the addresses that it asks for at once.
 * @param used The resources whose own requests count too.
 */
export function groupByRequests(graph: Graph, starts: string[][], used: Resource[], wanted: Resource[]): Resource[][] {
  const bitOf = new Map([...graph.resources.values()].map((resource, index) => [resource, 1n << BigInt(index)]));
  const reach = (addresses: string[]): Bits => graph.reach(addresses).reduce((bits, one) => bits | bitOf.get(one)!, 0n);
  const loadOf = ({ ids, after }: Request, from: Resource): Load => ({
    from,
    fetches: reach(ids),
    follows: reach(after),
  });
  const loads: Load[] = [
    ...starts.map((addresses) => ({ fetches: reach(addresses), follows: 0n, present: 0n })),
    ...used.flatMap((resource) => resource.requests.map((request) => loadOf(request, resource))),
  ];

  // Each round can only make a `present` smaller, so this ends.
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const load of loads.filter(({ from }) => from)) {
      const causes = loads.filter(({ fetches, present }) => present !== undefined && fetches & bitOf.get(load.from!)!);
      if (!causes.length) continue;
      const present = causes.reduce((common, cause) => common & (cause.present! | cause.fetches), -1n) | load.follows;
      hasChanged ||= present !== load.present;
      load.present = present;
    }
  }

  const news = loads.map(({ fetches, present = 0n }) => fetches & ~present);
  const groups = new Map<string, Resource[]>();
  for (const resource of wanted) {
    // Libraries stay apart from the app's own code, so that browsers keep them when the app is edited.
    const key = [resource.isOwn, ...news.map((bits) => (bits & bitOf.get(resource)! ? 1 : 0))].join('');
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(resource);
  }
  return [...groups.values()];
}
