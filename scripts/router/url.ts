import type { Route } from './types';

/** Longer addresses give the not-found page without being matched. */
const MAX_LENGTH = 16_384;

/** Stands for an empty segment, which a path cannot hold. A real `;` is always escaped. */
const EMPTY = ';';

export interface Segment {
  kind: 'fixed' | 'required' | 'optional' | 'rest';
  /** The parameter's name, or the encoded text of a fixed segment. */
  text: string;
}

type Value = string | number | boolean | null | undefined;
export type Query = URLSearchParams | Record<string, Value | readonly Value[]>;

/** Half of a surrogate pair has no UTF-8 form, and is written as `%uD800`. */
const encodeSegment = (text: string): string =>
  text.replace(/(\p{Cs})|\P{Cs}+/gu, (run, half) => (half ? escape(run) : encodeURIComponent(run))) || EMPTY;

export const decodeSegment = (text: string): string =>
  text === EMPTY ? '' : decodeURIComponent(text.replace(/%uD[89A-F][\dA-F]{2}/g, unescape));

function split(address: string): [segments: string[], search: string] {
  const [, path, search] = /^#?([^?]*)(.*)/s.exec(address)!;
  return [path.split('/').filter(Boolean), search];
}

function join(path: string, query: URLSearchParams): string {
  const search = query.toString();
  return `#${path}${search && '?'}${search}`;
}

/** Reads an address into one spelling, so that equal addresses are equal strings. It has no params yet. */
export function parseAddress(address: string): { route: Route; wellFormed: boolean } {
  const [segments, search] = split(address);
  let wellFormed = address.length <= MAX_LENGTH;
  let path = `/${segments.join('/')}`;
  try {
    path = `/${segments.map((segment) => encodeSegment(decodeSegment(segment))).join('/')}`;
  } catch {
    wellFormed = false;
  }
  const query = new URLSearchParams(search);
  return { route: { path, params: {}, query, href: join(path, query) }, wellFormed };
}

export function parsePattern(pattern: string): Segment[] {
  return split(pattern)[0].map((text): Segment => {
    const [, optional, rest, bracketed, colon] = /^(?:\[\[(.+)]]|\[\.{3}(.+)]|\[(.+)]|:(.+))$/.exec(text) ?? [];
    if (optional) return { kind: 'optional', text: optional };
    if (rest) return { kind: 'rest', text: rest };
    if (bracketed || colon) return { kind: 'required', text: bracketed || colon };
    try {
      // A pattern may be a path that is encoded already, as `route().path` is.
      return { kind: 'fixed', text: encodeSegment(decodeSegment(text)) };
    } catch {
      return { kind: 'fixed', text: encodeSegment(text) };
    }
  });
}

export const parameterNames = (segments: Segment[]): string[] =>
  segments.filter(({ kind }) => kind !== 'fixed').map(({ text }) => text);

/** Makes a link: `href('/parts/[code]', { code: 'a/b' }, { tab: 2 })` gives `#/parts/a%2Fb?tab=2`. */
export function href(pattern: string, params: Readonly<Record<string, Value>> = {}, query: Query = {}): string {
  const segments = parsePattern(pattern).flatMap(({ kind, text }) => {
    if (kind === 'fixed') return text;
    const value = Object.hasOwn(params, text) ? params[text] : undefined;
    if (value == null) {
      if (kind === 'required') throw new TypeError(`A link to "${pattern}" needs a value for "${text}".`);
      return [];
    }
    if (kind !== 'rest') return encodeSegment(String(value));
    return value === '' ? [] : String(value).split('/').map(encodeSegment);
  });
  const search = new URLSearchParams(split(pattern)[1]);
  for (const [name, values] of query instanceof URLSearchParams ? query : Object.entries(query)) {
    for (const value of [values].flat()) if (value != null) search.append(name, String(value));
  }
  return join(`/${segments.join('/')}`, search);
}
