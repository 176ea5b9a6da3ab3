import ko, { type Observable, type Subscribable } from 'knockout';
import { nameOf } from './names';

const MAX_ITEMS = 5;
const MAX_TEXT = 60;

/** A short, one-line form of any value. It tracks nothing, and never wakes or runs a computed within. */
export function preview(value: unknown, depth = 2): string {
  if (ko.isComputed(value)) return 'computed';
  if (ko.isObservable(value)) return depth > 0 ? preview((value as Observable).peek(), depth - 1) : '…';
  if (typeof value === 'function') return 'function';
  if (typeof value === 'string')
    return JSON.stringify(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
  if (value instanceof Node) return describeNode(value);
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof RegExp)
    return String(value);

  const isArray = Array.isArray(value);
  if (depth === 0) return isArray ? '[…]' : '{…}';
  const keys = isArray ? [...value.slice(0, MAX_ITEMS + 1).keys()] : Object.keys(value);
  const shown = keys.slice(0, MAX_ITEMS).map((key) => {
    const member = ko.ignoreDependencies(() => preview((value as Record<string, unknown>)[key], depth - 1));
    return isArray ? member : `${key}: ${member}`;
  });
  if (keys.length > MAX_ITEMS) shown.push(`… ${(isArray ? value.length : keys.length) - MAX_ITEMS} more`);
  return isArray ? `[${shown.join(', ')}]` : `{ ${shown.join(', ')} }`;
}

export function describeNode(node: Node): string {
  if (!(node instanceof Element)) return `<!--${node.nodeValue}-->`;
  return `<${node.localName}${node.id && `#${node.id}`}${[...node.classList].map((name) => `.${name}`).join('')}>`;
}

/** Such as `computed Cart.total`. */
export function titleOf(subscribable: Subscribable): string {
  const kinds = { computed: ko.isComputed, observableArray: ko.isObservableArray, observable: ko.isObservable };
  const kind = Object.entries(kinds).find(([, is]) => is(subscribable))?.[0] ?? 'subscribable';
  return [kind, nameOf(subscribable)].join(' ').trim();
}

/** Such as `computed Cart.total = 12`. */
export function describe(subscribable: Subscribable): string {
  const title = titleOf(subscribable);
  return ko.isObservable(subscribable) ? `${title} = ${preview(subscribable.peek())}` : title;
}

/** Makes observables print as their values: in strings, and in developer tools that have custom formatters enabled. */
export function makeReadable(): void {
  function toString(this: Subscribable): string {
    return describe(this);
  }
  Object.defineProperty(ko.subscribable.fn, 'toString', { value: toString, configurable: true, writable: true });

  const page = globalThis as { devtoolsFormatters?: object[] };
  (page.devtoolsFormatters ??= []).push({
    header: (value: unknown) => (ko.isObservable(value) ? ['span', {}, describe(value)] : null),
    hasBody: (value: Observable) => Object(value.peek()) === value.peek(),
    body: (value: Observable) => ['div', {}, ['object', { object: value.peek() }]],
  });
}
