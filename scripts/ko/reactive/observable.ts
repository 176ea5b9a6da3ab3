import { batching, noticeWrite } from './batch';
import { defer } from './deferred';
import { Source } from './graph';
import { attachNode, differs, emit, nodeOf, notifiesDirectly, publish, samePrimitive } from './notify';
import { ko } from './namespace';
import { subscribableMethods } from './subscribable';
import { track } from './tracking';
import type { Observable, ObservableFactory, ObservableFunctions } from './types';

export function write(node: Source, value: unknown): void {
  const before = node.value;
  if (!differs(node, before, value)) return;
  if (batching && !node.limiter) noticeWrite(node, before);
  // Fast path: events with no listener cost nothing.
  if (!node.events && notifiesDirectly(node)) {
    node.value = value;
    publish(node, value);
  } else {
    emit(node, before, 'beforeChange');
    node.value = value;
    announceMutation(node, () => node.value);
  }
}

/** The value is read anew for each event, since a `spectate` subscriber may write another. */
function announceMutation(node: Source, currentValue: () => unknown): void {
  emit(node, currentValue(), 'spectate');
  emit(node, currentValue());
}

export function createObservable(initialValue: unknown, methods: ObservableFunctions): Observable {
  const node = new Source(initialValue);
  // A write returns `this`, for chaining, so the facade cannot be a bound or an arrow function.
  const facade = function (this: unknown, ...written: unknown[]): unknown {
    if (written.length) {
      write(node, written[0]);
      return this;
    }
    track(node);
    return node.value;
  };
  attachNode(Object.setPrototypeOf(facade, methods), node);
  if (ko.options.deferUpdates) defer(node);
  return facade as Observable;
}

/** A function and not an arrow, since it is also called with `new`. */
export const observable = function (initialValue?: unknown): Observable {
  return createObservable(initialValue, observableMethods);
} as ObservableFactory;

export const observableMethods: ObservableFunctions = Object.setPrototypeOf(
  {
    __ko_proto__: observable,
    equalityComparer: samePrimitive,
    peek(): unknown {
      return nodeOf(this).value;
    },
    valueWillMutate(this: Observable): void {
      this.notifySubscribers(this.peek(), 'beforeChange');
    },
    valueHasMutated(this: Observable): void {
      announceMutation(nodeOf(this), () => this.peek());
    },
  },
  subscribableMethods,
);

Object.assign(observable, { fn: observableMethods });
