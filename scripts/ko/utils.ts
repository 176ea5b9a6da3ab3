import { domNodeDisposal } from './dom/disposal';
import { registerEventHandler, triggerEvent } from './dom/events';
import { fieldsIncludedWithJsonPost, getFormFields, parseJson, postJson, stringifyJson } from './dom/forms';
import { cloneNodes, parseHtmlFragment, setHtml, setTextContent } from './dom/html';
import { domData } from './dom/node-state';
import { toggleDomNodeCssClass } from './handlers/classes';
import {
  addOrRemoveItem,
  arrayFilter,
  arrayFirst,
  arrayForEach,
  arrayGetDistinctValues,
  arrayIndexOf,
  arrayMap,
  arrayPushAll,
  arrayRemoveItem,
  extend,
  objectForEach,
  objectMap,
  range,
} from './reactive/collections';
import { compareArrays } from './reactive/compare-arrays';
import { startTimer } from './reactive/errors';
import { peekObservable, unwrap } from './reactive/identify';
import { setPrototypeOf } from './reactive/sloppy';
import { setDomNodeChildrenFromArrayMapping } from './templates/array-mapping';

/** `ko.utils`: helpers from every layer, under the names that Knockout gave them. */
export const utils = {
  addOrRemoveItem,
  arrayFilter,
  arrayFirst,
  arrayForEach,
  arrayGetDistinctValues,
  arrayIndexOf,
  arrayMap,
  arrayPushAll,
  arrayRemoveItem,
  extend,
  objectForEach,
  objectMap,
  range,
  compareArrays,
  peekObservable,
  unwrapObservable: unwrap,
  setPrototypeOf: setPrototypeOf as typeof Object.setPrototypeOf,
  setTimeout: startTimer as unknown as (callback: () => void, timeout?: number) => number,
  createSymbolOrString: Symbol as (description: string) => symbol,
  domData,
  domNodeDisposal,
  registerEventHandler,
  triggerEvent,
  toggleDomNodeCssClass,
  cloneNodes,
  parseHtmlFragment,
  setHtml,
  setTextContent,
  setDomNodeChildrenFromArrayMapping,
  fieldsIncludedWithJsonPost,
  getFormFields,
  parseJson,
  postJson,
  stringifyJson,
};
