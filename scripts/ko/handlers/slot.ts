import { WAITING_ANCESTOR } from '../binding/completion';
import type { Context } from '../binding/context';
import type { BindingHandler } from '../binding/types';
import { INSTANCE, type ComponentInstance } from '../components/instance';
import { isBlank, isElement } from '../dom/node-types';
import { unwrap } from '../reactive/identify';
import { contentOf } from '../templates/content';
import { Template } from '../templates/template';
import { CONTROLS_DESCENDANTS } from './common';

type SlotOptions = string | { name?: string; data?: unknown; as?: string } | undefined;

const DEFAULT_SLOT = 'default';

const filledSlots = new WeakMap<ComponentInstance, Map<unknown, Template>>();

/** The caller's markup by slot: each `<template slot>`, and all the rest as the default. */
function slotsOf(instance: ComponentInstance, owner: Document): Map<unknown, Template> {
  if (!filledSlots.has(instance)) {
    const slots = new Map<unknown, Template>();
    const rest: Node[] = [];
    for (const node of instance.templateNodes) {
      const name = isElement(node) && node.localName === 'template' ? node.getAttribute('slot') : null;
      if (name === null) rest.push(node);
      else slots.set(name || DEFAULT_SLOT, Template.copy(contentOf(node) as Node[], owner));
    }
    if (!slots.has(DEFAULT_SLOT) && !rest.every(isBlank)) slots.set(DEFAULT_SLOT, Template.copy(rest, owner));
    filledSlots.set(instance, slots);
  }
  return filledSlots.get(instance)!;
}

/** Shows the markup that the component's caller gave for a slot, bound in the caller's context. Without any, its own content stays. */
export const slot: BindingHandler<SlotOptions, Node> = {
  init(node, value, _allBindings, _viewModel, context) {
    const instance: ComponentInstance | undefined = (context as Context)[INSTANCE];
    const read = (): Exclude<SlotOptions, string | undefined> => {
      const given = unwrap(value());
      return given && typeof given === 'object' ? given : { name: given ?? undefined };
    };
    const options = instance && read();
    const template = options && slotsOf(instance, node.ownerDocument!).get(unwrap(options.name) ?? DEFAULT_SLOT);
    if (!template) return;
    // The content belongs to the component's tree, so the component is complete only when the content is.
    const extend = (inner: Context): void => void (inner[WAITING_ANCESTOR] = (context as Context)[WAITING_ANCESTOR]);
    const caller = instance.callerContext;
    const settings = { as: options.as, noChildContext: true, extend: extend as () => void };
    template.renderInto(
      node,
      'data' in options ? caller.createChildContext(() => read().data, settings) : caller.extend(extend),
    );
    return CONTROLS_DESCENDANTS;
  },
};
