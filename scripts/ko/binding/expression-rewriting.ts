import { rewriteBindings } from '../syntax/rewrite';
import { splitBindings } from '../syntax/split';
import { findHandler, twoWayBindings } from './registry';
import { writeValueToProperty } from './two-way';
import type { BindingOptions } from './types';

export interface Pair {
  key?: string;
  value?: string;
  unknown?: string;
}

function preProcessBindings(bindings: string | Pair[], settings?: BindingOptions): string {
  return rewriteBindings(bindings as Parameters<typeof rewriteBindings>[0], settings, findHandler, twoWayBindings);
}

/** Bindings as text, for plugins and for template engines that rewrite their source. */
export const expressionRewriting = {
  /** By binding: `false` if such engines cannot have it, or a function that returns what is wrong with its value. */
  bindingRewriteValidators: {} as Record<string, false | ((value: string) => string | null | undefined)>,
  parseObjectLiteral: splitBindings as (text: string) => Pair[],
  preProcessBindings,
  insertPropertyAccessorsIntoJson: preProcessBindings,
  keyValueArrayContainsKey: (pairs: Pair[], key: string): boolean => Array.from(pairs).some((pair) => pair.key == key),
  twoWayBindings,
  _twoWayBindings: twoWayBindings,
  writeValueToProperty,
};
