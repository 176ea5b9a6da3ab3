declare function afterEach(hook: () => void): void;

const restorers: Array<() => void> = [];

afterEach(() => {
  for (const restore of restorers.splice(0).reverse()) restore();
});

/**
 * Replaces members of an object until the test ends. Given a module's namespace it fakes the module for all that
 * import it, since an AMD module's exports are one object that its importers read on each use.
 */
export function fake<Target extends object>(target: Target, members: Partial<Target>): void {
  for (const [name, value] of Object.entries(members)) {
    if (!(name in target)) throw new Error(`Cannot fake "${name}": there is no such member. Check its spelling.`);
    const original = Object.getOwnPropertyDescriptor(target, name);
    const replacement = original ? { value } : { value, configurable: true };
    if (!Reflect.defineProperty(target, name, replacement)) {
      throw new Error(
        `Cannot fake "${name}": it is read-only. For a hand-written AMD module, fake its default import.`,
      );
    }
    restorers.push(() =>
      original ? Object.defineProperty(target, name, original) : Reflect.deleteProperty(target, name),
    );
  }
}
