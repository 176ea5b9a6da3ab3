import { compactValue } from './split';

/** What `splitBindings` and `locateBindings` give, and what plugins build by hand. */
export interface Pair {
  key?: string;
  unknown?: string;
  value?: string;
  source?: string;
}

type AddBinding = (key: string, value?: string) => void;

export type GetHandler = (
  key: string,
) =>
  | { preprocess?(value: string | undefined, key: string, addBinding: AddBinding): string | undefined | void }
  | null
  | undefined;

/** Runs the handlers' `preprocess` hooks. A pair's `source` stays as it was written, unless a hook gets it. */
export function preprocessPairs(pairs: readonly Pair[], getHandler?: GetHandler): { key: string; value: string }[] {
  const result: { key: string; value: string }[] = [];
  const add = (key: string | undefined, value?: string, source = value): void => {
    if (!key) return;
    const handler = getHandler?.(key);
    if (handler?.preprocess) {
      const given = value ?? (source && compactValue(source));
      source = handler.preprocess(given, key, (addedKey, addedValue) => add(addedKey, addedValue)) as
        string | undefined;
      if (!source) return;
    }
    result.push({ key, value: `${source}` });
  };
  pairs.forEach((pair) => add(pair.key ?? pair.unknown, pair.value, pair.source));
  return result;
}
