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

/** Runs the handlers' `preprocess` hooks. A value that no hook sees stays as it was written, if the pair has its `source`. */
export function preprocessPairs(pairs: readonly Pair[], getHandler?: GetHandler): { key: string; value: string }[] {
  const result: { key: string; value: string }[] = [];
  const add = (key: string | undefined, value?: string, source = value): void => {
    if (!key) return;
    const handler = getHandler?.(key);
    if (handler?.preprocess) {
      source = handler.preprocess(value, key, (addedKey, addedValue) => add(addedKey, addedValue)) as
        string | undefined;
      if (!source) return;
    }
    result.push({ key, value: `${source}` });
  };
  for (const pair of pairs) add(pair.key ?? pair.unknown, pair.value, pair.source);
  return result;
}
