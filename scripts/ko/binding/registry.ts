import { overridable } from '../reactive/overridable';
import type { BindingHandler, BindingHandlers } from './types';

export const bindingHandlers = {} as BindingHandlers;

export function getBindingHandler(name: string): BindingHandler {
  return bindingHandlers[name];
}

/** Goes through `ko.getBindingHandler`, which plugins replace. */
export function findHandler(name: string): BindingHandler | undefined {
  return overridable.getBindingHandler(name) as BindingHandler | undefined;
}

/** The bindings that write to their expression, each under its own name or, given a string, under that one. */
export const twoWayBindings: Record<string, boolean | string> = {};

/** A built-in `init` or `update` points to itself under this key, which a wrapper that copies its members does not. */
const BUILT_IN = Symbol();

type Step = { [BUILT_IN]?: unknown };

export function registerBuiltIns(handlers: Record<string, BindingHandler>): void {
  Object.assign(bindingHandlers, handlers);
  for (const { init, update } of Object.values(handlers))
    for (const step of [init, update]) if (step) (step as Step)[BUILT_IN] = step;
}

export function isBuiltInStep(step: unknown): boolean {
  return (step as Step)[BUILT_IN] === step;
}

/** True if the handler runs only the runtime's own code, and so does nothing to the DOM that a plan cannot foresee. */
export function isBuiltIn(handler: BindingHandler | undefined): boolean {
  return (!handler?.init || isBuiltInStep(handler.init)) && (!handler?.update || isBuiltInStep(handler.update));
}
