import ko, { type BindingHandler } from 'knockout';
import { splitInterpolation, type Part } from './split';

/** The attributes that were written with `{{ }}`, each as the list of its parts. Not for use by hand. */
export const interpolatedAttributes: BindingHandler<Record<string, unknown[]>> = {
  update(element, value, ...rest) {
    const attributes: Record<string, unknown> = {};
    for (const [name, parts] of Object.entries(value())) {
      const values = parts.map((part) => ko.unwrap(part));
      // Alone, `false` removes the attribute, as in `attr`. To ARIA it is a value.
      const isWhole = values.length === 1 && !(values[0] === false && name.startsWith('aria-'));
      attributes[name] = isWhole ? values[0] : values.join('');
    }
    (ko.bindingHandlers.attr as BindingHandler).update?.(element, () => attributes, ...rest);
  },
};

const toSource = (part: Part): string => ('text' in part ? JSON.stringify(part.text) : `(${part.expression})`);

/** On a form control these attributes give only the first state, so the two-way binding stands in for them. */
function isTwoWay(element: Element, name: string, parts: Part[]): boolean {
  if (parts.length > 1) return false;
  if (name === 'checked') return element.matches('input');
  return name === 'value' && element.matches('input:not([type=checkbox], [type=radio]), select, textarea');
}

/** Moves an element's `{{ }}` attributes into its `data-bind`. */
export function interpolateAttributes(element: Element): void {
  const written = element.getAttribute('data-bind')?.trim() ?? '';
  // A copy of an element that has been here before: its attributes now hold data.
  if (written.startsWith('interpolatedAttributes:')) return;
  const attributes: string[] = [];
  const bindings: string[] = [];

  for (const { name, value } of [...element.attributes]) {
    if (name === 'data-bind' || name === 'params') continue;
    const parts = splitInterpolation(value);
    if (parts.every((part) => 'text' in part)) continue;
    if (name === 'srcdoc' || (name.startsWith('on') && name in element)) {
      throw new Error(`${name}="${value}" would run data as code. Use a binding such as "event" or "click" instead.`);
    }
    const [first] = parts;
    if (isTwoWay(element, name, parts) && 'expression' in first) bindings.push(`${name}: ${first.expression}`);
    else attributes.push(`${JSON.stringify(name)}: [${parts.map(toSource).join(', ')}]`);
    element.removeAttribute(name);
  }

  // First, so that `type`, `min` and the like are in place before the control's own binding runs.
  if (attributes.length > 0) bindings.unshift(`interpolatedAttributes: { ${attributes.join(', ')} }`);
  if (bindings.length === 0) return;
  if (written) bindings.push(written.replace(/^\{(.*)\}$/s, '$1'));
  element.setAttribute('data-bind', bindings.join(', '));
}
