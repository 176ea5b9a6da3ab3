import ts from 'typescript';
import type { ElementNode } from '../markup';
import type { Bindings } from './built-ins';
import type { Use } from './code';
import type { Site } from './site';
import { optionsOf } from './value';

/** The type of an `<input>`, the tag of another element, and undefined if a binding decides. */
export function controlType(element: ElementNode | undefined, bindings: Bindings): string | undefined {
  if (element?.tag !== 'input') return element?.tag;
  if (optionsOf(bindings.get('attr'))?.has('type')) return undefined;
  return element.attributes.get('type')?.text.toLowerCase() ?? 'text';
}

/** Whether the `value` of such a control is text that it shows, and not a thing that it stands for. */
export function showsValue(element: ElementNode | undefined, bindings: Bindings): boolean {
  const type = controlType(element, bindings);
  return type === 'textarea' || (element?.tag === 'input' && !/^(radio|checkbox)$/.test(type ?? 'radio'));
}

/** Whether the user can change the `value` of such a control. */
export function takesInput(element: ElementNode | undefined, bindings: Bindings): boolean {
  const type = controlType(element, bindings);
  return type === 'select' || (showsValue(element, bindings) && !/^(hidden|button|submit|reset|image)$/.test(type!));
}

/** The events that an element's bindings and attributes listen for. */
function eventsOf({ attributes }: ElementNode, bindings: Bindings): string[] {
  return [
    ...(bindings.has('click') ? ['click'] : []),
    ...(optionsOf(bindings.get('event'))?.keys() ?? []),
    ...[...attributes.keys()].filter((name) => name.startsWith('on')).map((name) => name.slice('on'.length)),
  ];
}

/** The site of an element's children, with what the element means to the controls among them. */
export function aroundControls(site: Site, element: ElementNode, bindings: Bindings): Site {
  const events = eventsOf(element, bindings);
  return {
    ...site,
    heard: events.length ? new Set([...site.heard, ...events]) : site.heard,
    isDisabled: site.isDisabled || (element.tag === 'fieldset' && element.attributes.has('disabled')),
  };
}

/**
 * Whether a two-way binding is what takes the user's input. It is not if the control is locked, or if a handler on it
 * or around it listens for one of `events`.
 */
export function inputUses({ element, heard, isDisabled }: Site, bindings: Bindings, events: RegExp): Use[] {
  if (!element || isDisabled) return [];
  const isLock = (name: string): boolean => /^(readonly|disabled?|enable)$/i.test(name);
  const locks = [...bindings, ...(optionsOf(bindings.get('attr')) ?? [])].filter(([name]) => isLock(name));
  const isLocked =
    [...element.attributes.keys()].some(isLock) ||
    locks.some(
      ([name, value]) =>
        value?.node.kind === (name === 'enable' ? ts.SyntaxKind.FalseKeyword : ts.SyntaxKind.TrueKeyword),
    );
  // Around a control, keys and focus are listened for with other ends.
  const handled = [...eventsOf(element, bindings), ...[...heard].filter((name) => /^(click|change|input)$/.test(name))];
  if (isLocked || handled.some((name) => events.test(name))) return [];
  return [locks.length ? 'maybe-written' : 'written'];
}
