import ko from 'knockout';

const names = new WeakMap<object, string>();

export function nameOf(subscribable: object): string | undefined {
  return names.get(subscribable);
}

function nameMembers(model: object, prefix: string, overwrite: boolean): void {
  // Through descriptors, so that no getter runs.
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(model))) {
    if (ko.isSubscribable(value) && (overwrite || !names.has(value)))
      names.set(value, prefix ? `${prefix}.${key}` : key);
  }
}

function classOf(model: object): string {
  const name: string | undefined = Object.getPrototypeOf(model)?.constructor?.name;
  return name === undefined || name === 'Object' ? '' : name;
}

/** Names an observable, or every observable of an object, for the reports. Returns what it was given. */
export function label<Target extends object>(target: Target, name = ''): Target {
  if (!ko.isSubscribable(target)) nameMembers(target, name || classOf(target), true);
  else if (name) names.set(target, name);
  else throw new TypeError('To label an observable, pass its name: label(total, "total").');
  return target;
}

/** Names what is still nameless after the properties that hold it, in the view models bound to the page. */
export function nameFromPage(): void {
  const models = new Set<unknown>();
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const context = ko.contextFor(walker.currentNode);
    // Outermost first: an observable handed down as a param is named where it comes from.
    if (context) for (const model of [...context.$parents.toReversed(), context.$data]) models.add(model);
  }
  for (const model of models)
    if (typeof model === 'object' && model !== null) nameMembers(model, classOf(model), false);
}
