import ko from 'knockout';
import { splitInterpolation, type Part } from './split';

// `{{ }}` becomes the built-in `text` and `attr`, for which the runtime has its fast paths.

/** Starts a `data-bind` that was made here. On a copy of such an element, attributes and text hold data by now. */
const MARK = '/*{{}}*/';

export function hasExpression(parts: Part[]): boolean {
  return parts.some((part) => 'expression' in part);
}

/** Through `$context`, because a view model may have a `ko` of its own. */
const unwrapped = (expression: string): string => `$context.ko.unwrap((${expression}))`;

/** The source of an expression for these parts: the value itself if it is alone, else all of them as text. */
function toSource(parts: Part[]): string {
  const [first] = parts;
  if (parts.length === 1 && 'expression' in first) return `(${first.expression})`;
  return `[${parts.map((part) => ('text' in part ? JSON.stringify(part.text) : unwrapped(part.expression))).join(', ')}].join('')`;
}

function attributeSource(name: string, parts: Part[]): string {
  // `attr` removes an attribute whose value is `false`, but to ARIA that is a value.
  return name.startsWith('aria-') ? `${unwrapped(toSource(parts))}?.toString()` : toSource(parts);
}

/** On a form control these attributes give only the first state, so the two-way binding stands in for them. */
function isTwoWay(element: Element, name: string): boolean {
  if (name === 'checked') return element.matches('input');
  return name === 'value' && element.matches('input:not([type=checkbox], [type=radio]), select, textarea');
}

/** Removes the attributes that have `{{ }}`, and gives them as members for `attr` and as bindings of their own. */
function takeAttributes(element: Element): { members: string[]; bindings: string[] } {
  const members: string[] = [];
  const bindings: string[] = [];
  for (const { name, value } of [...element.attributes]) {
    if (name === 'data-bind' || name === 'params') continue;
    const parts = splitInterpolation(value);
    if (!hasExpression(parts)) continue;
    if (name === 'srcdoc' || (name.startsWith('on') && name in element)) {
      throw new Error(`${name}="${value}" would run data as code. Use a binding such as "event" or "click" instead.`);
    }
    const [first] = parts;
    if (parts.length === 1 && 'expression' in first && isTwoWay(element, name))
      bindings.push(`${name}: ${first.expression}`);
    else members.push(`${JSON.stringify(name)}: ${attributeSource(name, parts)}`);
    element.removeAttribute(name);
  }
  return { members, bindings };
}

/**
 * Fast path: text that is all an element holds needs no virtual elements. Not where the content may be a template:
 * in a component, in an element that has bindings, or in one that an id can name.
 */
function takeText(element: Element): string[] {
  const text = element.firstChild;
  if (text?.nodeType !== Node.TEXT_NODE || text.nextSibling || element.matches('[data-bind], [id]')) return [];
  if (element.localName.includes('-') || ko.components.getComponentNameForNode(element)) return [];
  const parts = splitInterpolation(text.nodeValue!);
  if (!hasExpression(parts)) return [];
  text.remove();
  return [`text: ${toSource(parts)}`];
}

/** Moves the `{{ }}` of an element's attributes, and if it may of its text, into its `data-bind`. */
export function bindInterpolations(element: Element, includeText: boolean): void {
  let written = element.getAttribute('data-bind')?.trim() ?? '';
  if (written.startsWith(MARK)) return;
  const { members, bindings } = takeAttributes(element);
  if (includeText) bindings.push(...takeText(element));
  if (members.length + bindings.length === 0) return;

  written = written.replace(/^\{(.*)\}$/s, '$1');
  const pairs = ko.expressionRewriting.parseObjectLiteral(written);
  const attr = pairs.find(({ key }) => key === 'attr');
  if (attr && members.length > 0) {
    members.unshift(`...${unwrapped(attr.value!)}`);
    written = pairs
      .flatMap((pair) => (pair === attr ? [] : (pair.unknown ?? `'${pair.key}': ${pair.value}`)))
      .join(', ');
  }
  // First, so that `type`, `min` and the like are in place before the control's own binding runs.
  if (members.length > 0) bindings.unshift(`attr: { ${members.join(', ')} }`);
  element.setAttribute('data-bind', MARK + [...bindings, written].filter(Boolean).join(', '));
}
