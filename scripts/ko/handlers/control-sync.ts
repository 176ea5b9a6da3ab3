import { CHILDREN_COMPLETE, onCompletion } from '../binding/completion';
import { effect } from '../binding/effect';
import { NodeField } from '../dom/node-state';
import { parentFor } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';

/* What a control can hold depends on its attributes and its options. When those change, it is shown its model again. */

export const resyncers = new NodeField<() => void>();

export function resyncControl(control: Node): void {
  const resync = resyncers.get(control);
  if (resync) untracked(resync);
}

/** Called when a container has new content, which may be the options of a select further out. */
export function resyncEnclosingSelect(container: Node): void {
  const parent = parentFor(container) as Element | null;
  const select = parent?.localName === 'optgroup' ? parent.parentElement : parent;
  // A select that is briefly empty, between two lists, is no reason to reset its model.
  if (select !== container && select?.localName === 'select' && (select as HTMLSelectElement).length)
    resyncControl(select);
}

/** Keeps a select in step with its model, from the time that its options are there. */
export function syncSelect(select: Node, name: string, show: () => void, resync: () => void = show): void {
  let started = false;
  const onOptions = (): void => {
    if (started) return resync();
    started = true;
    resyncers.set(select, resync);
    effect(select, name, show);
  };
  onCompletion(select, CHILDREN_COMPLETE, onOptions, null, { notifyImmediately: true });
}
