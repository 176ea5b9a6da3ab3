import { stringIn } from '../literals';
import type { ElementNode, MarkupNode } from '../markup';
import { didYouMean } from '../suggest';
import type { Bindings } from './built-ins';
import type { Call } from './components';
import { untyped } from './contexts';
import { copyOf } from './expression';
import { childScope, componentScope, extendScope } from './scope';
import type { Site, Slot } from './site';
import { optionsOf } from './value';

const DEFAULT_SLOT = 'default';

type Walk = (site: Site, nodes: MarkupNode[]) => void;

/** Tells whoever is following this template about its `slot` binding. */
export function announceSlot(site: Site, bindings: Bindings): void {
  const value = bindings.get('slot');
  const options = optionsOf(value);
  const name = options ? options.get('name') : value;
  const data = options?.get('data');
  site.onSlot?.({
    name: name ? stringIn(name.node) : DEFAULT_SLOT,
    block: site.block,
    data: data && site.block.declare(copyOf(site, data)),
    alias: stringIn(options?.get('as')?.node),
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
  const named = children.filter(
    (child): child is ElementNode => 'tag' in child && child.tag === 'template' && child.attributes.has('slot'),
  );
  const rest = children.filter(child => !named.includes(child as ElementNode));
  const contents = [
    { name: DEFAULT_SLOT, nodes: rest },
    ...named.map(({ attributes, children: nodes }) => ({ name: attributes.get('slot')!.text || DEFAULT_SLOT, nodes })),
  ].filter(({ nodes }) => nodes.some(node => !('content' in node) || node.content.text.trim()));
  if (!contents.length) return;

  const { template } = component;
  const canFollow = template && !site.trail.includes(component.name);
  const slotNames = new Set<string | undefined>();
  const onSlot = (slot: Slot): void => {
    slotNames.add(slot.name);
    for (const { name, nodes } of contents) if (name === slot.name) walk(siteOf(site, slot), nodes);
  };
  if (canFollow) {
    const trail = [...site.trail, component.name];
    walk({ ...site, scope: componentScope(viewModel), guards: [], findings: undefined, onSlot, trail }, template.nodes);
  }
  for (const { name, nodes } of contents) if (!slotNames.has(name)) walk(untyped(site), nodes);

  if (!canFollow || slotNames.has(undefined) || template.text.includes('$componentTemplateNodes')) return;
  const known = [...slotNames].filter((name): name is string => !!name);
  for (const { text, offsetOf } of named.map(({ attributes }) => attributes.get('slot')!)) {
    const remedy = didYouMean(text, known, known.length ? `It has ${known.join(', ')}.` : '');
    if (!slotNames.has(text || DEFAULT_SLOT)) site.findings?.report(offsetOf(0), `<${component.name}> has no slot "${text}".${remedy}`);
  }
}

function siteOf(caller: Site, { block, data, alias }: Slot): Site {
  if (!data) return { ...caller, block };
  const scope = alias
    ? extendScope(caller.scope, { [alias]: data })
    : childScope(caller.scope, block.declare(`_$.unwrap(${data})`), data);
  return { ...caller, block, scope };
}
