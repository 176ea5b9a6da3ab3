import type { ItemChanges, CompareOptions, Options } from './types';

/**
 * The members of `ko` that apps and plugins replace, and that the runtime must therefore look up on each use.
 * @external
 */
export interface Replaceable {
  onError?: ((error: Error) => void) | null;
  options: Options;
  getBindingHandler(name: string): unknown;
  applyBindings(context: object, root: Node): void;
  applyBindingsToDescendants(context: object, container: Node): void;
  cleanNode(node: Node): Node;
  removeNode(node: Node): void;
  renderTemplate(name: unknown, context: object, options: object, target: Node): { dispose(): void };
  components: {
    getComponentNameForNode(node: Node): string | null | undefined;
    isRegistered(name: string): boolean;
  };
  utils: {
    compareArrays<T>(before: T[], after: T[], options?: CompareOptions): ItemChanges<T>;
    domNodeDisposal: {
      addDisposeCallback(node: Node, callback: () => void): void;
      removeDisposeCallback(node: Node, callback: () => void): void;
      cleanExternalData(node: Node): void;
    };
    parseHtmlFragment(markup: string, owner?: Document): Node[];
    registerEventHandler(element: EventTarget, type: string, handler: (event: Event) => unknown): void;
    setHtml(container: Node, html: unknown): void;
    setTextContent(container: Node, text: unknown): void;
  };
}

/** The `ko` object itself, which index.ts fills. Everything else is imported from where it is defined. */
export const ko = {} as Replaceable;

/** What `ko.options` is until an app replaces it. */
export const options: Options = { deferUpdates: false, useOnlyNativeEvents: false, foreachHidesDestroyed: false };
