import { contextFor, dataFor } from '../binding/apply';
import { bindingEvent } from '../binding/completion';
import {
  applyBindingAccessorsToNode,
  applyBindings,
  applyBindingsToDescendants,
  applyBindingsToNode,
} from '../binding/entry-points';
import { markupTransforms } from '../binding/markup';
import { bindingProvider } from '../binding/provider';
import { bindingHandlers, getBindingHandler } from '../binding/registry';
import { Lifetime, lifetime } from '../components/lifetime';
import { components } from '../components/namespace';
import '../components/setup';
import { cleanNode, domNodeDisposal, removeNode } from '../dom/disposal';
import { virtualElements } from '../dom/virtual-elements';
import '../handlers/built-ins';
import { batch } from '../reactive/batch';
import { computed, computedContext, pureComputed } from '../reactive/computed';
import {
  isComputed,
  isObservable,
  isObservableArray,
  isPureComputed,
  isWritableObservable,
  unwrap,
} from '../reactive/identify';
import { observable } from '../reactive/observable';
import { observableArray } from '../reactive/observable-array';
import { options, overridable } from '../reactive/overridable';
import { isSubscribable, subscribable } from '../reactive/subscribable';
import { tasks } from '../reactive/tasks';
import { trace } from '../reactive/trace';
import { ignoreDependencies } from '../reactive/tracking';
import { southpawVersion, version } from '../version';
import { EXTRA_MEMBERS } from './extra-names';

/* The part of the runtime that every page needs. */

const members = {
  version,
  southpawVersion,
  onError: null,
  batch,
  computed,
  dependentObservable: computed,
  computedContext,
  pureComputed,
  isComputed,
  isObservable,
  isObservableArray,
  isPureComputed,
  isWritableObservable,
  isWriteableObservable: isWritableObservable,
  unwrap,
  observable,
  observableArray,
  options,
  isSubscribable,
  subscribable,
  tasks,
  trace,
  ignoreDependencies,
  cleanNode,
  removeNode,
  virtualElements,
  contextFor,
  dataFor,
  bindingEvent,
  applyBindingAccessorsToNode,
  applyBindings,
  applyBindingsToDescendants,
  applyBindingsToNode,
  markupTransforms,
  bindingProvider,
  bindingHandlers,
  getBindingHandler,
  components,
  Lifetime,
  lifetime,
};

// `import * as ko` follows only the members that it found, so each extra has its place from the start.
const places = Object.fromEntries(EXTRA_MEMBERS.map((name) => [name]));

/** `ko` as a production build first has it. Of `utils` it has what the runtime and the router use themselves. */
export default Object.assign(overridable, members, places, { utils: { domNodeDisposal } });
