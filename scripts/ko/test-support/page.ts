import ko from 'knockout';
import { afterTest } from './cleanup';

/** Puts markup in the document until the test ends, and gives the element around it. */
export function place(markup: string): HTMLElement {
  const root = document.body.appendChild(document.createElement('div'));
  root.innerHTML = markup;
  afterTest(() => ko.removeNode(root));
  return root;
}

/** Places markup, binds it, and gives the element around it. */
export function bind(markup: string, viewModel: unknown = {}): HTMLElement {
  const root = place(markup);
  ko.applyBindings(viewModel, root);
  return root;
}

/** Binds markup, and gives its first element. */
export function bindOne(markup: string, viewModel?: unknown): Element {
  return bind(markup, viewModel).firstElementChild!;
}

/** Registers a component until the test ends. */
export function register(name: string, config: object): void {
  ko.components.register(name, config);
  afterTest(() => ko.components.unregister(name));
}

/** Sends a bubbling event, and returns whether its default action was left alone. */
export function fire(target: EventTarget, type: string): boolean {
  return target.dispatchEvent(new Event(type, { bubbles: true, cancelable: true, composed: true }));
}

/** Changes a control's value as a user does: `input`, then `change`. */
export function enter(control: HTMLInputElement | HTMLSelectElement, value: string): void {
  control.value = value;
  fire(control, 'input');
  fire(control, 'change');
}

export function texts(root: ParentNode, selector: string): string[] {
  return [...root.querySelectorAll(selector)].map((element) => element.textContent);
}

/** An element's content without its comments and `data-bind` attributes. */
export function shown(root: Element): string {
  return root.innerHTML.replace(/<!--.*?-->| data-bind="[^"]*"/gs, '');
}
