import ko, { type WritableComputed } from 'knockout';
import { readQuery, writeQuery } from './query-writes';

export interface QueryParamOptions {
  /** Each change adds an entry to the history, so that Back undoes it. */
  push?: boolean;
}

type Value = string | number | boolean | readonly string[];

/**
 * A writable observable that is kept in the query, and has the type of `fallback`. The fallback is left out of the
 * address, and stands in for a value that cannot be read. The writes of one tick make one navigation.
 */
export function queryParam(name: string, fallback: string, options?: QueryParamOptions): WritableComputed<string>;
export function queryParam(name: string, fallback: number, options?: QueryParamOptions): WritableComputed<number>;
export function queryParam(name: string, fallback: boolean, options?: QueryParamOptions): WritableComputed<boolean>;
export function queryParam(
  name: string,
  fallback: readonly string[],
  options?: QueryParamOptions,
): WritableComputed<string[]>;
export function queryParam(name: string, fallback: Value, { push }: QueryParamOptions = {}): unknown {
  if (!Array.isArray(fallback) && !['string', 'number', 'boolean'].includes(typeof fallback)) {
    throw new TypeError(`queryParam("${name}") needs a fallback that is a text, a number, a boolean or a list.`);
  }
  const signal = signalOfComponent();
  const normalize = (texts: string[]): string => JSON.stringify(serialize(parse(texts, fallback)));
  // As one text, so that a list changes only when its items do, and each change gives a new array.
  const current = ko.pureComputed(() => normalize(readQuery(name)));
  return ko.pureComputed({
    read: () => parse(JSON.parse(current()) as string[], fallback),
    write(value?: Value | null) {
      const next = normalize(value == null ? [] : serialize(value));
      if (signal?.aborted || next === current.peek()) return;
      writeQuery(name, next === normalize([]) ? [] : (JSON.parse(next) as string[]), push);
    },
  });
}

/** An empty list is one empty value, as no value at all stands for the fallback. */
const serialize = (value: Value): string[] => (Array.isArray(value) && value.length ? value : [value]).map(String);

function parse(texts: string[], fallback: Value): Value {
  const [text] = texts;
  if (typeof fallback === 'object') return texts.length ? texts.filter(Boolean) : [...fallback];
  if (typeof fallback === 'number') return text?.trim() && isFinite(+text) ? +text : fallback;
  if (typeof fallback === 'boolean') return /^(true|1|)$/.test(text) || (fallback && !/^(false|0)$/.test(text));
  return text ?? fallback;
}

/** Aborts when the component that is being constructed ends. Its late writes must not reach another page's address. */
function signalOfComponent(): AbortSignal | undefined {
  try {
    return ko.lifetime().signal;
  } catch {
    return undefined;
  }
}
