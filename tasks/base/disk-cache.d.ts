/** A short text that differs for any other values. */
export function digest(...values: unknown[]): string;

/**
 * Keeps one JSON value for each name in node_modules/.cache/southpaw/<kind>, with the key that it was made for.
 * It only saves time: an entry that is damaged is made again, and one that cannot be written is not kept.
 */
export class DiskCache<Value> {
  /** @param version Changes with the code that makes the values. */
  constructor(root: string, kind: string, version: string);
  /** @param key A digest of the content that the value is made from, read before the work begins. */
  get(name: string, key: string): Value | undefined;
  set(name: string, key: string, value: Value): void;
}
