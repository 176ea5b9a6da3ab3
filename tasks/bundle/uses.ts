import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5';
import { locateBindings } from '../../scripts/ko/syntax/split';
import type { ComponentEntry, Manifest } from '../../scripts/loader/manifest-types';
import type { Graph } from './graph';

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

function markupOf(graph: Graph, { module = '', template }: ComponentEntry): string[] {
  // A module that brings its own template holds it as a string, or imports it.
  const imported = graph.get(module)?.dependencies.filter((id) => /^text!.*\.html$/.test(id)) ?? [];
  return (template ? [`text!${template}`] : [module, ...imported]).flatMap((id) => graph.get(id)?.markup ?? []);
}

/** The names of all elements, and the names that `component` bindings spell out. */
export function namesInMarkup(markup: string): string[] {
  const names: string[] = [];
  const nodes: Html.Node[] = [parseFragment(markup)];
  for (const node of nodes) {
    if ('data' in node) names.push(...namesInBindings(/^\s*ko\s+([^]*)/.exec(node.data)?.[1]));
    if ('tagName' in node) {
      const attribute = (wanted: string): string | undefined => node.attrs.find(({ name }) => name === wanted)?.value;
      names.push(node.tagName, ...namesInBindings(attribute('data-bind')));
      const [content] = node.childNodes;
      if (attribute('type') === 'text/html' && content && 'value' in content) nodes.push(parseFragment(content.value));
    }
    if ('content' in node) nodes.push(node.content);
    if ('childNodes' in node) for (const child of node.childNodes) nodes.push(child);
  }
  return names;
}

function namesInBindings(bindings = ''): string[] {
  try {
    const value = valueOf('component', bindings);
    const name = /^(['"`])([^'"`]*)\1$/.exec(value.startsWith('{') ? valueOf('name', value) : value)?.[2];
    return name ? [name] : [];
  } catch (error) {
    // Reporting a binding that does not parse is the checker's job.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

const valueOf = (wanted: string, pairs: string): string =>
  locateBindings(pairs).find(({ key }) => key === wanted)?.value ?? '';
