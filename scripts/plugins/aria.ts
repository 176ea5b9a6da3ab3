let lastId = 0;

/** The element's id, which is made up if it has none. */
export function ensureId(element: Element): string {
  return (element.id ||= `southpaw-plugin-${++lastId}`);
}

/** The ids in an element's `aria-describedby`. */
export function descriptionsOf(element: Element): string[] {
  return element.getAttribute('aria-describedby')?.match(/\S+/g) ?? [];
}

/** Edits `aria-describedby`, keeping the ids that others have put there. */
export function editDescriptions(element: Element, add: readonly string[], remove: readonly string[] = []): void {
  const ids = new Set([...descriptionsOf(element).filter((id) => !remove.includes(id)), ...add]);
  setOrRemove(element, 'aria-describedby', [...ids].join(' '));
}

/** Sets an attribute, or removes it when the value is empty or false. */
export function setOrRemove(element: Element, name: string, value: string | boolean): void {
  if (value) element.setAttribute(name, String(value));
  else element.removeAttribute(name);
}
