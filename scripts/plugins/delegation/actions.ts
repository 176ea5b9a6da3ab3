import ko, { type BindingContext } from 'knockout';

/** Written as a method, so that an action may state the data and the event that it expects. */
export type Action = { run(data: unknown, event: Event): unknown }['run'];

/** Actions that belong to no view model, by name. They win over methods. Without an owner, `this` is the data. */
export const actions: Record<string, Action | { action: Action; owner?: unknown }> = {};

function methodOf(owner: unknown, name: string): Action | undefined {
  if (Object(owner) !== owner || name in Object.prototype) return undefined;
  const member = (owner as Record<string, unknown>)[name];
  // Calling an observable would write to it.
  return typeof member === 'function' && !ko.isObservable(member) ? (member as Action) : undefined;
}

/** Finds a name in `actions`, else on the data, else on the nearest parent that has such a method. */
export function findAction(name: string, context: BindingContext): { action: Action; owner: unknown } | undefined {
  if (Object.hasOwn(actions, name)) {
    const entry = actions[name];
    return { owner: context.$data, ...(typeof entry === 'function' ? { action: entry } : entry) };
  }
  for (const owner of [context.$data, ...context.$parents]) {
    const action = methodOf(owner, name);
    if (action) return { action, owner };
  }
  return undefined;
}
