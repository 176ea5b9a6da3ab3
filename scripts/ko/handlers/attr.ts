import type { AllBindings, BindingHandler } from '../binding/types';
import { untracked } from '../reactive/graph';
import { unwrap } from '../reactive/identify';
import { classesOfSiblings, toggleDomNodeCssClass } from './classes';
import { sibling } from './common';
import { resyncControl } from './control-sync';
import { isDisabledBySibling } from './disabling';
import { applyStyles } from './style';

const WELL_KNOWN_PREFIXES: Record<string, string> = {
  xlink: 'http://www.w3.org/1999/xlink',
  xml: 'http://www.w3.org/XML/1998/namespace',
};

/** The attributes that decide which values an input can hold. */
const CONSTRAINS_VALUE = /^(min|max|step|type)$/;

function setAttribute(element: HTMLElement, name: string, value: unknown): void {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  const namespace = prefix && (element.lookupNamespaceURI(prefix) ?? WELL_KNOWN_PREFIXES[prefix]);
  if (value !== false && value !== null && value !== undefined) {
    if (namespace) element.setAttributeNS(namespace, name, value as string);
    else element.setAttribute(name, value as string);
  } else if (name === 'name' && 'name' in element) {
    // A control's name is blanked rather than removed, as apps expect from Knockout.
    element.setAttribute(name, '');
  } else {
    element.removeAttribute(name);
  }
}

/** Puts back what the element's other bindings had written to an attribute that has just been replaced. */
function restoreShared(element: HTMLElement, name: string, allBindings?: AllBindings): void {
  if (name === 'class') toggleDomNodeCssClass(element, classesOfSiblings(allBindings, 'attr'), true);
  if (name === 'style') untracked(() => applyStyles(element, sibling(allBindings, 'style'), allBindings));
  if (name === 'disabled' && isDisabledBySibling(allBindings, 'attr')) element.setAttribute(name, '');
}

/** Sets the attributes that an object's keys name, and removes those whose value is false, null or undefined. */
export const attr: BindingHandler<Record<string, unknown>, HTMLElement> = {
  update(element, value, allBindings) {
    const attributes = unwrap(value()) || {};
    const names = Object.keys(attributes);
    for (const name of names) {
      setAttribute(element, name, unwrap(attributes[name]));
      restoreShared(element, name, allBindings);
    }
    if (names.some((name) => CONSTRAINS_VALUE.test(name))) resyncControl(element);
  },
};
