import type { BindingHandler } from '../binding/types';
import { jQuery } from '../dom/jquery';
import { NodeField } from '../dom/node-state';
import { unwrap } from '../reactive/identify';
import { assign } from '../reactive/sloppy';
import type { Untyped } from '../reactive/types';
import { sharerOf } from './sharing';
import { hide, hiding } from './visibility';

type Declaration = [name: string, value: Untyped];

const SHARERS = ['style', 'attr'];

/** What `style` wrote last, on an element whose `attr` may replace it. */
const written = new NodeField<Declaration[]>();

let scratch: Record<string, unknown> | undefined;

/** A number is taken as pixels only by a property that refuses it bare. That is tried on an element of no account. */
function withUnit(name: string, value: Untyped): unknown {
  if (value === '' || isNaN(value)) return value;
  scratch ??= document.createElement('p').style as unknown as Record<string, unknown>;
  if (!(name in scratch)) return value;
  scratch[name] = '';
  scratch[name] = value;
  return scratch[name] ? `${value}` : `${value}px`;
}

function setStyle(element: HTMLElement, [name, value]: Declaration): void {
  if (name.startsWith('--')) element.style.setProperty(name, value);
  // Through jQuery, for its hooks and its relative values.
  else if (jQuery) jQuery(element).css(name, withUnit(name, value));
  else assign(element.style, name, withUnit(name, value));
}

/** Puts back what the other bindings had written, after `attr` has replaced the `style` attribute. */
export function restoreStyles(element: HTMLElement): void {
  if (sharerOf(element, SHARERS)) for (const declaration of written.get(element) ?? []) setStyle(element, declaration);
  if (hiding.vote(element, false)) hide(element);
}

/** Sets the inline styles that an object's keys name. */
export const style: BindingHandler<object, HTMLElement> = {
  update(element, value) {
    const declarations = Object.entries(unwrap(value()) || {});
    let hides = false;
    for (const declaration of declarations) {
      const given: unknown = unwrap(declaration[1]) ?? false;
      declaration[1] = given === false ? '' : given;
      hides ||= declaration[0] === 'display' && given === 'none';
      setStyle(element, declaration);
    }
    if (sharerOf(element, SHARERS)) written.set(element, declarations);
    if (hiding.vote(element, hides)) hide(element);
  },
};
