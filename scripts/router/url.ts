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

function split(address: string): [segments: string[], search: string, fragment?: string] {
  const [, path, search, fragment] = /^#?([^?#]*)([^#]*)(?:#(.*))?/s.exec(address)!;
  return [path.split('/').filter(Boolean), search, fragment];
}

export function join(path: string, query: URLSearchParams, fragment?: string): string {
  const search = query.toString();
  return `#${path}${search && '?'}${search}${fragment === undefined ? '' : `#${fragment}`}`;
}

/** Whether a hash is a list of values, such as a sign-in server's `#access_token=…`. It stands for the home page. */
export const isForeign = (address: string): boolean => /^#?[^/?#]*=/.test(address);

/** Reads an address into one spelling, so that equal addresses are equal strings. It has no params yet. */
export function parseAddress(address: string): { route: Route; wellFormed: boolean } {
  const [segments, search, fragment] = split(isForeign(address) ? '' : address);
  let wellFormed = address.length <= MAX_LENGTH;
  let path = `/${segments.join('/')}`;
  try {
    path = `/${segments.map((segment) => encodeSegment(decodeSegment(segment))).join('/')}`;
  } catch {
    wellFormed = false;
  }
  const query = new URLSearchParams(search);
  const route = { path, params: {}, query, href: join(path, query, fragment) };
  return { route: fragment === undefined ? route : { ...route, fragment }, wellFormed };
}

/**
 * The route of an address that has no page. Its path ends before any `=`, since a not-found page prints it, and some
 * sign-in servers answer with `#/access_token=…` or `#/callback&id_token=…`.
 */
export function unknownRoute(address: string): Route {
  const { route } = parseAddress(address);
  return { ...route, path: route.path.replace(/(=|%3D).*/s, '') };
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
  const [, ownSearch, fragment] = split(pattern);
  const search = new URLSearchParams(ownSearch);
  for (const [name, values] of query instanceof URLSearchParams ? query : Object.entries(query)) {
    for (const value of [values].flat()) if (value != null) search.append(name, String(value));
  }
  return join(`/${segments.join('/')}`, search, fragment);
}
