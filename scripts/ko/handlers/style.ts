import type { AllBindings, BindingHandler } from '../binding/types';
import { unwrap } from '../reactive/identify';
import { hide, isHiddenBySibling } from './visibility';

export function applyStyles(element: HTMLElement, styles: object | undefined, allBindings?: AllBindings): void {
  const declarations = element.style as CSSStyleDeclaration & Record<string, unknown>;
  for (const [name, raw] of Object.entries(styles || {})) {
    const given = unwrap(raw) ?? false;
    const value = given === false ? '' : given;
    if (name.startsWith('--')) {
      declarations.setProperty(name, value);
      continue;
    }
    // A number is taken as pixels only by a property that refuses it bare, which shows once the old value is gone.
    const numeric = value !== '' && !isNaN(value);
    if (numeric) declarations[name] = '';
    declarations[name] = value;
    if (numeric && !declarations[name]) declarations[name] = `${value}px`;
  }
  if (isHiddenBySibling(allBindings, 'style')) hide(element);
}

/** Sets the inline styles that an object's keys name. */
export const style: BindingHandler<object, HTMLElement> = {
  update(element, value, allBindings) {
    applyStyles(element, unwrap(value()), allBindings);
  },
};
