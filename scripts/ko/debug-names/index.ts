import { contextFor } from '../binding/apply';
import { bindingContext } from '../binding/context';
import { OPTION_VALUE } from '../dom/forms';
import { options } from '../handlers/options';
import { computedMethods } from '../reactive/computed';
import { computedContext } from '../reactive/computed-context';
import { observable } from '../reactive/observable';
import { ko } from '../reactive/namespace';
import { assign } from '../reactive/sloppy';
import { subscribableMethods } from '../reactive/subscribable';
import type { Untyped } from '../reactive/types';
import { renderTemplateForEach } from '../templates/render-template';
import { templateRewriting } from '../templates/rewriting';
import { utils } from '../utils';
import { subscription } from './fields';
import { computedInternals, subscribableInternals } from './graph';
import { utilsInternals } from './utils';

/*
 * The names that only Knockout's debug build has. Apps that ship that build, as Magento does, have come to use them.
 * The runtime itself calls none of them through `ko`, and the types leave them out.
 */

function exportSymbol(path: string, value: unknown): void {
  const names = path.split('.');
  const last = names.pop()!;
  const owner = names.reduce((parent: Untyped, name) => parent[name], ko);
  assign(owner, last, value);
}

/** Not enumerable, so that they are never copied over an app's own `limit` or `hasChanged`. */
function addMethods(prototype: object, methods: object): void {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

addMethods(subscribableMethods, subscribableInternals);
addMethods(computedMethods, computedInternals);
Object.assign(observable, { protoProperty: '__ko_proto__' });
Object.assign(options, { optionValueDomDataKey: OPTION_VALUE });
Object.assign(utils, utilsInternals);

export {
  bindingContext,
  computedContext as dependencyDetection,
  contextFor as storedBindingContextForNode,
  assign as exportProperty,
  exportSymbol,
  renderTemplateForEach,
  subscription,
  templateRewriting,
};
