/**
 * The little of jQuery that the runtime uses.
 * @external
 */
export interface JQueryLike {
  (target: EventTarget): {
    on(type: string, handler: unknown): void;
    off(type: string, handler: unknown): void;
    trigger(type: string): void;
    html(markup: string): void;
  };
  cleanData?(nodes: Node[]): void;
}

export function pageJQuery(): JQueryLike | undefined {
  return (globalThis as { jQuery?: JQueryLike }).jQuery;
}

/**
 * The jQuery that events go through, so that `$(element).trigger()` reaches bindings. It is looked for on load and by
 * `applyBindings` only: a jQuery that one page loads on demand must not change the events of the others.
 */
export let jQuery = pageJQuery();

export function lookForJQuery(): void {
  jQuery ??= pageJQuery();
}
