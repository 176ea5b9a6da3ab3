import { computedMethods } from '../reactive/computed';
import { unlink, type Edge, type Source } from '../reactive/graph';
import { NODE, nodeOf, type Facade } from '../reactive/notify';
import { observableMethods } from '../reactive/observable';
import { subscribableMethods } from '../reactive/subscribable';
import { Subscriber, SubscriptionHandle } from '../reactive/subscription';
import type { Subscription } from '../reactive/types';

/* The fields that instances have in Knockout's debug build. Here they are accessors, which cost nothing until used. */

/** `ko.subscription`. What `subscribe` returns is an instance of it. One that is made by hand hears nothing, and only ends. */
export function subscription(_target: unknown, _callback: unknown, onEnd: () => void): Subscription {
  const subscriber = new Subscriber();
  subscriber.endsWith(onEnd);
  return subscriber.handle;
}
subscription.prototype = SubscriptionHandle.prototype;

/** Computeds and bindings have no subscription objects until somebody asks for them. */
const standIns = new WeakMap<Edge, Subscription>();

function subscriptionFor(edge: Edge): Subscription {
  if (edge.target instanceof Subscriber) return edge.target.handle;
  const standIn = standIns.get(edge) ?? subscription(null, null, () => unlink(edge));
  standIns.set(edge, standIn);
  return standIn;
}

/** An event's subscriptions, as a new array at each read. Assigning an array disposes those that it leaves out. */
function listOf(channel: Source): PropertyDescriptor {
  const get = (): Subscription[] => {
    const list: Subscription[] = [];
    for (let edge = channel.first; edge; edge = edge.next) list.push(subscriptionFor(edge));
    return list;
  };
  const set = (kept?: Subscription[]): void => get().forEach((each) => kept?.includes(each) || each.dispose());
  return { get, set, enumerable: true, configurable: true };
}

function subscriptionsOf(this: Facade): object | undefined {
  const node = this[NODE];
  if (!node) return;
  const lists = Object.create(Object.prototype, { [NODE]: { value: node }, change: listOf(node) });
  node.events?.forEach((channel, event) => Object.defineProperty(lists, event, listOf(channel)));
  return lists;
}

/** An app that was written for the minified build may use the name for something of its own. */
function keepAsOwn(name: string): (this: object, value: unknown) => void {
  return function (value) {
    Reflect.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
  };
}

function latestValue(this: unknown): unknown {
  return nodeOf(this).value;
}

function setLatestValue(this: unknown, value: unknown): void {
  nodeOf(this).value = value;
}

function addField(prototype: object, name: string, descriptor: PropertyDescriptor): void {
  Object.defineProperty(prototype, name, { set: keepAsOwn(name), configurable: true, ...descriptor });
}

addField(subscribableMethods, '_subscriptions', { get: subscriptionsOf });
// A function that is given an observable's members by a `for…in` loop finds that observable's node through this one.
addField(observableMethods, '_subscriptions', { get: subscriptionsOf, enumerable: true });
addField(computedMethods, '_subscriptions', { get: subscriptionsOf, enumerable: true });
addField(observableMethods, '_latestValue', { get: latestValue, set: setLatestValue });
addField(computedMethods, '_latestValue', { get: latestValue });
