import { stringIn } from '../literals';
import { type ElementNode, isBlank, isElement, type MarkupNode, rangeOf } from '../markup';
import { suggest } from '../suggest';
import type { Walk } from './borrowed';
import type { Bindings } from './built-ins';
import type { Call } from './components';
import { untyped } from './contexts';
import { copyOf } from './expression';
import { childScope, componentScope, extendScope, noteDeclarations } from './scope';
import { locate, report, type Site, type Slot } from './site';
import { insideQuotes, optionsOf } from './value';

const DEFAULT_SLOT = 'default';

const isForSlot = (node: MarkupNode): node is ElementNode => isElement(node, 'template') && node.attributes.has('slot');

/** Tells whoever is following this template about its `slot` binding. */
export function announceSlot(site: Site, bindings: Bindings): void {
  const value = bindings.get('slot');
  const options = optionsOf(value);
  const name = options ? options.get('name') : value;
  const data = options?.get('data');
  const as = options?.get('as');
  const alias = stringIn(as?.node);
  site.onSlot?.({
    name: name ? stringIn(name.node) : DEFAULT_SLOT,
    place: locate(site, name ? insideQuotes(name) : site.element!),
    block: site.block,
    data: data && site.block.declare(copyOf(site, data)),
    alias: alias ? [alias, locate(site, insideQuotes(as!))] : undefined,
  });
}

/**
 * Checks the markup that a caller passes to a component. The type of a slot's data can depend on the caller's params,
 * so the component's template is followed here, with this call's view model, down to each of its slots.
 */
export function fillSlots(
  site: Site,
  { component }: Call,
  viewModel: string,
  children: MarkupNode[],
  walk: Walk,
): void {
  const named = children.filter(isForSlot);
  const rest = children.filter((child) => !isForSlot(child));
  const contents = [
    { name: DEFAULT_SLOT, nodes: rest },
    ...named.map(({ attributes, children: nodes }) => ({ name: attributes.get('slot')!.text || DEFAULT_SLOT, nodes })),
  ].filter(({ nodes }) => !nodes.every(isBlank));
  if (!contents.length) return;

  const markup = component && !site.trail.includes(component) && site.app.templates.markupOf(component);
  const slotNames = new Set<string | undefined>();
  /** A slot whose name is computed, as a tab's panel is, may show whatever no other slot takes. */
  let computed: Slot | undefined;
  const onSlot = (slot: Slot): void => {
    if (slot.name === undefined) computed = slot;
    slotNames.add(slot.name);
    for (const { name, nodes } of contents) if (name === slot.name) walk(siteOf(site, slot), nodes);
  };
  if (markup) {
    const inside = { template: markup.template, scope: componentScope(viewModel), trail: [...site.trail, component] };
    walk({ ...site, ...inside, guards: [], faults: undefined, onSlot }, markup.nodes);
  }
  for (const { name, nodes } of contents)
    if (!slotNames.has(name)) walk(computed ? siteOf(site, computed) : untyped(site), nodes);

  if (!markup || computed || markup.template.text.includes('$componentTemplateNodes')) return;
  const known = [...slotNames].filter((name): name is string => !!name);
  for (const attribute of named.map(({ attributes }) => attributes.get('slot')!)) {
    const { text } = attribute;
    if (slotNames.has(text || DEFAULT_SLOT)) continue;
    const remedy = suggest(text, known, known.length ? `It has ${known.join(', ')}.` : undefined);
    report(site, 'unknown-slot', rangeOf(attribute), `<${component.name}> has no slot "${text}".`, remedy);
  }
}

function siteOf(caller: Site, { block, data, alias }: Slot): Site {
  if (!data) return { ...caller, block };
  const scope = alias
    ? noteDeclarations(extendScope(caller.scope, { [alias[0]]: data }), [alias])
    : childScope(caller.scope, block.declare(`_$.unwrap(${data})`), data);
  return { ...caller, block, scope };
}
