/** Presses a key on the focused element, and returns whether the key was left to the browser. */
export function press(key: string, options: KeyboardEventInit = {}): boolean {
  const event = new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true, ...options });
  return (document.activeElement ?? document.body).dispatchEvent(event);
}

/** Replaces the text of a field, as typing does. */
export function fill(field: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  field.value = text;
  field.dispatchEvent(new InputEvent('input', { bubbles: true }));
}

/** The text of each element that matches, with its white space collapsed. */
export function textsOf(root: ParentNode, selector: string): string[] {
  return [...root.querySelectorAll(selector)].map(textOf);
}

/** The button with this text or `aria-label`. Throws, listing the buttons there are, if there is none. */
export function button(root: ParentNode, name: string): HTMLButtonElement {
  const buttons = [...root.querySelectorAll('button')];
  const names = buttons.map((each) => each.getAttribute('aria-label') ?? textOf(each));
  if (!names.includes(name)) throw new Error(`No button is named "${name}". There are: ${JSON.stringify(names)}.`);
  return buttons[names.indexOf(name)];
}

function textOf(element: Element): string {
  return element.textContent.replace(/\s+/g, ' ').trim();
}
