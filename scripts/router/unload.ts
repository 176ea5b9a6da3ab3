import { reportingErrors } from './report';
import type { View } from './view';

/**
 * Asks the views that have `guardUnload` before the tab closes. Call the result whenever `views` has changed: it
 * listens only while there is such a view, as a listener can keep the page out of the back-forward cache.
 */
export function createUnloadGuard(views: readonly View[]): () => void {
  const guardedViews = (): View[] => views.filter((view) => view.hooks.guardUnload);
  /** The views that have not agreed to the unload that was last asked for. */
  let objecting = new Set<View>();

  function ask(): void {
    const asked = (objecting = new Set(guardedViews()));
    for (const view of asked) {
      const onAnswer = (answer: unknown): unknown => answer === false || asked.delete(view);
      reportingErrors(() => {
        const answer = view.instance?.canLeave?.();
        if (typeof answer === 'object' && answer?.then) answer.then(onAnswer);
        else onAnswer(answer);
      });
    }
  }

  function decide(event: Event): void {
    if (objecting.size) event.preventDefault();
  }

  return () => {
    // Two listeners, because promises settle between them: an async guard that does not wait answers in time.
    for (const listener of [ask, decide]) {
      if (guardedViews().length) addEventListener('beforeunload', listener);
      else removeEventListener('beforeunload', listener);
    }
  };
}
