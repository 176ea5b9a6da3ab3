import ko from 'knockout';
import { loadComponent } from 'southpaw/loader';
import type { PageClass, Route } from './types';
import type { Failure, Loaded, View } from './view';

/** The views that are ready to show, outermost first, and what stopped the next one, if anything did. */
export interface Prepared {
  ready: Loaded[];
  failure?: Omit<Failure, 'retry'>;
}

/**
 * Fetches the files of all views at once, asks their entry guards from the outside in, and then loads their data
 * at once. Gives a guard's answer if it was not a yes. `onEnter` is called before the first hook.
 */
export async function prepare(
  chain: View[],
  to: Route,
  signal: AbortSignal,
  dataVersion: () => number,
  onEnter: () => void,
): Promise<Prepared | string | false> {
  const prepared: Prepared = { ready: [] };
  const admitted: View[] = [];

  const modules = chain.map((view) => handledLater(loadComponent(view.component)));
  try {
    for (const [index, view] of chain.entries()) {
      view.hooks = ((await modules[index]).viewModel ?? {}) as PageClass;
      if (signal.aborted) return false;
      if (!index) onEnter();
      const answer = await view.hooks.canEnter?.(to);
      if (signal.aborted) return false;
      if (answer === false || typeof answer === 'string') return answer;
      admitted.push(view);
    }
  } catch (error) {
    prepared.failure = { error };
  }
  if (signal.aborted) return false;

  try {
    for (const load of admitted.map((view) => handledLater(finish(view, to, signal, dataVersion()))))
      prepared.ready.push(await load);
  } catch (error) {
    prepared.failure = { error };
  }
  return prepared;
}

async function finish(view: View, to: Route, signal: AbortSignal, version: number): Promise<Loaded> {
  const loaded = await view.load(to, signal, version);
  await cacheDefinition(view.component);
  return loaded;
}

/** With its definition cached, a view renders before the next frame, and no empty outlet is ever painted. */
export const cacheDefinition = (component: string): Promise<unknown> =>
  new Promise((resolve) => ko.components.get(component, resolve));

/** These promises are awaited in order, and one may fail before its turn, or never get one. */
function handledLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
