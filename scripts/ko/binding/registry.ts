import { ko } from '../reactive/namespace';
import type { BindingHandler, BindingHandlers } from './types';

export const bindingHandlers = {} as BindingHandlers;

export function getBindingHandler(name: string): BindingHandler {
  return bindingHandlers[name];
}

/** Goes through `ko.getBindingHandler`, which plugins replace. */
export function findHandler(name: string): BindingHandler | undefined {
  return ko.getBindingHandler(name) as BindingHandler | undefined;
}

/** The bindings that write to their expression, each under its own name or, given a string, under that one. */
export const twoWayBindings: Record<string, boolean | string> = {};

const builtInSteps = new Set<unknown>();

export function registerBuiltIns(handlers: Record<string, BindingHandler>): void {
  Object.assign(bindingHandlers, handlers);
  for (const { init, update } of Object.values(handlers)) builtInSteps.add(init).add(update);
}

/** Whether an `init` or an `update` is one of the runtime's own. */
export function isBuiltInStep(step: unknown): boolean {
  return builtInSteps.has(step);
}
