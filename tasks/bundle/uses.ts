import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import type { Graph } from './graph';
import { pairsIn, readMarkup } from './markup';
import type { Resource } from './resource';
import { idsOf } from './survey';

/** For each component, the others that it shows, however deeply. One that is named at run time is not among them. */
export function findUses(graph: Graph, { components }: Manifest): Map<string, string[]> {
  const direct = new Map<string, string[]>();
  for (const [name, entry] of Object.entries(components)) {
    direct.set(
      name,
      markupOf(graph, entry)
        .flatMap(namesInMarkup)
        .filter((used) => Object.hasOwn(components, used)),
    );
  }
  const uses = new Map<string, string[]>();
  for (const name of direct.keys()) {
    const found = new Set([name]);
    for (const next of found) for (const used of direct.get(next) ?? []) found.add(used);
    uses.set(name, [...found].slice(1));
  }
  return uses;
}

function markupOf(graph: Graph, entry: ComponentEntry): string[] {
  const addresses = idsOf(entry).flatMap((id) => graph.addressesOf(id));
  // A module that brings its own template holds it as a string, or imports it.
  const templatesOf = ({ needs }: Resource): string[] => needs.filter((address) => address.endsWith('.html'));
  const resources = graph.reach(addresses, entry.template ? () => [] : templatesOf);
  return resources.flatMap(({ kind, text, hints }) =>
    kind === 'text' ? text! : entry.template ? [] : (hints?.markup ?? []),
  );
}

/** The names of all elements, and the names that `component` bindings spell out. */
export function namesInMarkup(text: string): string[] {
  const { tagNames, bindings } = readMarkup(text);
  const spelled = bindings.flatMap(({ key, source = '' }) => {
    if (key !== 'component') return [];
    const name = source.startsWith('{') ? pairsIn(source).find((pair) => pair.key === 'name')?.source : source;
    return /^(['"`])([^'"`]*)\1$/.exec(name ?? '')?.[2] || [];
  });
  return [...tagNames, ...spelled];
}
