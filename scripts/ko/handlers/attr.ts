import type { BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { assign } from '../reactive/sloppy';
import { restoreClasses } from './classes';
import { resyncControl } from './control-sync';
import { disabling, setDisabled } from './disabling';
import { restoreStyles } from './style';

const WELL_KNOWN_PREFIXES: Record<string, string> = {
  xlink: 'http://www.w3.org/1999/xlink',
  xml: 'http://www.w3.org/XML/1998/namespace',
};

/** The attributes that decide which values a control can hold, or which group it is in. */
const CONSTRAINING = new Set(['min', 'max', 'step', 'type', 'name', 'multiple']);

function namespaceOf(element: Element, name: string): string | undefined {
  const colon = name.indexOf(':');
  if (colon <= 0) return;
  const prefix = name.slice(0, colon);
  return element.lookupNamespaceURI(prefix) ?? WELL_KNOWN_PREFIXES[prefix];
}

function setAttribute(element: HTMLElement, name: string, value: unknown): void {
  const isPresent = value !== false && value !== null && value !== undefined;
  const namespace = isPresent && namespaceOf(element, name);
  if (!isPresent) element.removeAttribute(name);
  else if (namespace) element.setAttributeNS(namespace, name, value as string);
  else element.setAttribute(name, value as string);

  // Knockout sets the property too, so a control's name is blanked rather than removed.
  if (name === 'name') assign(element, name, isPresent ? String(value) : '');
  // What the element's other bindings had written there is put back.
  else if (name === 'class') restoreClasses(element);
  else if (name === 'style') restoreStyles(element);
  else if (name === 'disabled' && disabling.isShared(element)) setDisabled(element as HTMLButtonElement, isPresent);
}

/** Sets the attributes that an object's keys name, and removes those whose value is false, null or undefined. */
export const attr: BindingHandler<Record<string, unknown>, HTMLElement> = {
  update(element, value) {
    const attributes = unwrap(value()) || {};
    let constraintsChanged = false;
    for (const name in attributes) {
      if (!Object.hasOwn(attributes, name)) continue;
      const constrains = CONSTRAINING.has(name);
      const before = constrains && element.getAttribute(name);
      setAttribute(element, name, unwrap(attributes[name]));
      if (constrains && element.getAttribute(name) !== before) constraintsChanged = true;
    }
    if (constraintsChanged) resyncControl(element);
  },
};
