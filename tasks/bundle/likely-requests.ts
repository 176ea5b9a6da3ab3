import type { RequireConfig } from '../resolve/require-config';
import type { Graph } from './graph';
import type { Resource } from './resource';

/**
 * Finds the app's modules that a router or a framework is likely to ask for by a computed id: those that a used script
 * names in a string, as in `moduleId: 'orders/index'`, or by the start of one, as in `'pages/' + name`. Each counts as a
 * request of that script, and so shares a chunk with what only it needs. A wrong guess costs a chunk that nobody fetches.
 *
 * @returns `used`, with those modules and all that they lead to.
 */
export function withLikelyRequests(config: RequireConfig, graph: Graph, used: Resource[]): Resource[] {
  const found = new Set(used);
  const own = [...graph.resources.values()].filter(({ isOwn, kind }) => isOwn && kind === 'script');
  const imported = new Set(own.flatMap(({ needs }) => needs));
  const heads = own.filter((script) => script.fitsChunk && !found.has(script) && !imported.has(script.address));
  const locate = (id: string): string => config.locate(config.normalize(id));

  // A set's loop also visits what is added during it.
  for (const script of heads.length ? found : []) {
    if (!script.isOwn || !script.hints) continue;
    const named = new Set(script.hints.strings.map(locate));
    const starts = script.hints.starts
      .filter((start) => /\w\//.test(start))
      .map((start) => locate(`${start}_`).slice(0, -'_.js'.length));
    const isLikely = ({ address, needs }: Resource): boolean =>
      named.has(address) || (needs.length > 0 && starts.some((start) => address.startsWith(start)));
    for (const { address } of heads.filter(isLikely)) {
      script.mayNeed.push(address);
      script.requests.push({ ids: [address], after: [] });
      for (const other of graph.reach([address], ({ needs, mayNeed }) => [...needs, ...mayNeed])) found.add(other);
    }
  }
  return [...found];
}
