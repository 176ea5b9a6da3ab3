import type { FailedBinding } from '../ko/binding/types';
import { errorMessage } from '../plugins/error-message';
import { placeOf } from './origins';
import type { PageError } from './protocol';
import { loadedRuntime, type Runtime, whenLoaded } from './runtime';

type BindingError = Error & { binding?: FailedBinding };

/** Calls `listener` for each error that is uncaught, or that the loader shows in place of a component. */
export function watchErrors(listener: (error: PageError) => void): void {
  const seen = new WeakSet<Error>();
  const report = (thrown: unknown): void => {
    const error = thrown instanceof Error ? thrown : Object.assign(new Error(errorMessage(thrown)), { stack: '' });
    if (seen.has(error) || error.name === 'AbortError') return;
    seen.add(error);
    listener(describe(error));
  };

  // Notices such as ResizeObserver's come without an error, and a prevented one is being dealt with.
  addEventListener('error', (event) => event.error && setTimeout(() => event.defaultPrevented || report(event.error)));
  addEventListener('unhandledrejection', (event) => report(event.reason));

  whenLoaded<Runtime>('knockout', (ko) => {
    const reportShown = (error: Error): void => {
      // A file that did not arrive has no line, and the loader's error view says all that is known.
      if (!causesOf(error).some(({ name }) => name === 'LoadError')) report(error);
    };
    // An accessor, so that the app can still set a handler of its own, and call the one that it replaces.
    let handler = reportShown;
    Object.defineProperty(ko, 'onError', {
      configurable: true,
      enumerable: true,
      get: () => handler,
      set(own?: (error: Error) => void) {
        handler = (error) => {
          reportShown(error);
          own?.(error);
        };
      },
    });
  });
}

/** The error, its cause, and so on. */
function causesOf(error: unknown): BindingError[] {
  const chain: BindingError[] = [];
  for (let link = error; link instanceof Error && !chain.includes(link); link = link.cause) chain.push(link);
  return chain;
}

function describe(error: Error): PageError {
  const chain = causesOf(error);
  const binding = chain.findLast((link) => link.binding)?.binding;
  const named = /^Component "([^"]+)"/.exec(error.message)?.[1];
  return {
    kind: binding ? 'binding' : 'runtime',
    message: error.message,
    stack: chain[chain.length - 1].stack,
    template: binding && placeOf(binding),
    components: [...(binding ? componentsAround(binding.node) : []), ...(named ? [named] : [])],
  };
}

/** A virtual element's comment stands before its children, so earlier siblings count too. */
function componentsAround(start: Node): string[] {
  const names: string[] = [];
  for (let node: Node | null = start; node; node = node.previousSibling ?? node.parentNode) {
    const holdsStart = node.contains(start) || node.nodeType === Node.COMMENT_NODE;
    const name = holdsStart && loadedRuntime()?.components.mountedOn?.(node)?.name;
    if (name) names.push(name);
  }
  return names;
}
