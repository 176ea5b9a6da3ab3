import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import { Cache, digest } from '../base/cache';
import { isLess } from '../base/file-kinds';
import type { Resolver } from '../resolve';
import { areCurrent, type States } from './inputs';
import { compileLess } from './less';
import { compileSass } from './sass';

export interface Preprocessed {
  css: string;
  /** Its sources are `file:` URLs. */
  map: EncodedSourceMap;
  inputs: States;
}

/** Compiles Sass or Less. Bootstrap takes seconds, so the result is kept on disk until one of its inputs changes. */
export function preprocess(resolver: Resolver, file: string): Preprocessed {
  const cache = new Cache<Preprocessed>(resolver.project, 'styles');
  const key = digest(resolver.aliases, [...resolver.packages]);
  const known = cache.get(file, key);
  if (known && areCurrent(known.inputs)) return known;

  const compiled = (isLess(file) ? compileLess : compileSass)(resolver, file);
  cache.set(file, key, compiled);
  return compiled;
}
