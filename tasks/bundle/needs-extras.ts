/** Tells from a module's text whether it may use the runtime's extras. A false alarm costs only a request. */
import { EXTRA_BINDINGS, EXTRA_FEATURES, EXTRA_MEMBERS } from '../../scripts/ko/parts/extra-names';
import { readMarkup } from './markup';
import type { Module } from './module';

/** The ways to bind markup that the build has not seen, or to change what markup means. */
const waysToBind = [
  'applyBindings',
  'applyBindingsToDescendants',
  'applyBindingsToNode',
  'applyBindingAccessorsToNode',
  'bindingHandlers',
  'getBindingHandler',
  'bindingProvider',
  'markupTransforms',
  'components',
  'createViewModel',
  'template',
];

const signs = new Set([...EXTRA_MEMBERS, ...EXTRA_FEATURES, ...waysToBind]);

/** The router and the loader keep to the core, and bind only the app's own components. */
const keepsToCore = /^(knockout\.(\w+\.)?js$|southpaw\/(router|loader)\/)/;

function markupNeedsExtras(text: string): boolean {
  const { bindings, params } = readMarkup(text);
  const words = [...bindings, ...params].flatMap(({ key, value = '' }) => [key, ...value.split(/[^\w$]+/)]);
  return bindings.some(({ key }) => EXTRA_BINDINGS.includes(key)) || words.some((word) => signs.has(word));
}

export function needsExtras({ source, words, markup }: Pick<Module, 'source' | 'words' | 'markup'>): boolean {
  return !keepsToCore.test(source) && ([...signs].some((sign) => words.has(sign)) || markup.some(markupNeedsExtras));
}
