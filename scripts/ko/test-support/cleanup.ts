declare function afterEach(hook: () => void): void;

const cleanups: (() => unknown)[] = [];

afterEach(() => {
  while (cleanups.length) cleanups.pop()!();
});

/** Runs when the test ends, the latest first. */
export function afterTest(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

/** Sets a property until the test ends. */
export function patch(object: object, key: string, value: unknown): void {
  const [isOwn, original] = [Object.hasOwn(object, key), Reflect.get(object, key)];
  Reflect.set(object, key, value);
  afterTest(() => (isOwn ? Reflect.set(object, key, original) : Reflect.deleteProperty(object, key)));
}
