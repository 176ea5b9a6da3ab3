import { CHILDREN_COMPLETE, onCompletion } from '../binding/completion';
import { effect } from '../binding/effect';
import { triggerEvent } from '../dom/events';
import { isEndingBatch } from '../reactive/batch';
import { reader, untracked } from '../reactive/graph';
import { isComputed, unwrap } from '../reactive/identify';
import type { Reaction } from '../reactive/reaction';
import { markSourcesSeen, hasPendingChange, whenSettled } from '../reactive/settling';
import { isRunningTasks } from '../reactive/tasks';
import { putBackRefusedChoice } from './choices';
import { resyncers } from './control-sync';

/** The select whose `change` event is being raised by its options, and not by the user. */
let losingSelection: Element | undefined;

export function announceLostSelection(select: Element): void {
  const outer = losingSelection;
  losingSelection = select;
  try {
    triggerEvent(select, 'change');
  } finally {
    losingSelection = outer;
  }
}

/**
 * Keeps a select and its model in step, from the time that its options are there. A model may hold only what the
 * select can show. But when one update brings both new options and a new model, the select has one before the other,
 * and so it overwrites nothing until that update is over.
 */
export abstract class SelectBinding {
  private effect: Reaction | undefined = undefined;
  private shownTarget: unknown = undefined;
  private isWaiting = false;
  private hasPendingWrite = false;

  constructor(
    protected readonly select: HTMLSelectElement,
    private readonly name: string,
    private readonly model: () => unknown,
    /** Whether the model takes the selection as soon as it is given something that is not on offer. */
    private readonly correctsModel: boolean,
  ) {}

  start(): void {
    onCompletion(this.select, CHILDREN_COMPLETE, this.onOptionsRendered, this, { notifyImmediately: true });
  }

  /** Selects what it can of the model's value. Returns false if that is not all of it. */
  protected abstract show(wanted: unknown): boolean;

  protected abstract isShowing(wanted: unknown): boolean;

  /** Writes the selection to the model. */
  protected abstract write(target: unknown): void;

  /** Hears the select's `change` event. */
  updateModel(): void {
    // A select has nothing to say until it has been shown its model.
    if (!this.effect) return;
    const byOptions = losingSelection === this.select;
    if (byOptions && this.isMidUpdate()) return this.wait(true);
    const target = this.model();
    this.write(target);
    if (!byOptions) putBackRefusedChoice(target, this.name, (value) => this.isShowing(value));
  }

  /** Whether the options have changed and the model's part of the same update has yet to arrive. */
  private isMidUpdate(): boolean {
    return this.isWaiting || hasPendingChange(this.effect!);
  }

  private onOptionsRendered(): void {
    if (!this.effect) {
      resyncers.set(this.select, () => this.show(unwrap(this.model())));
      effect(this.select, this.name, () => this.updateView());
    } else if (this.isMidUpdate()) {
      this.wait(true);
    } else {
      this.reconcile(true);
    }
  }

  private updateView(): void {
    const isFirst = !this.effect;
    this.effect = reader;
    const target = this.model();
    const wanted = unwrap(target);
    const isPlainWrite = target === this.shownTarget && !isComputed(target) && !isEndingBatch() && !isRunningTasks();
    this.shownTarget = target;
    if (this.show(wanted)) return;
    // A value that is not among the options waits for the rest of the update, which may bring its option. A blank does
    // not wait: the model takes the selected option at once, as in Knockout, and later bindings may read it.
    const optionsMayFollow = !isFirst && !isPlainWrite && (wanted ?? '') !== '';
    if (optionsMayFollow) return this.wait(this.correctsModel);
    if (!this.correctsModel) return;
    untracked(() => this.write(this.model()));
    markSourcesSeen(this.effect!);
  }

  private wait(thenWrite: boolean): void {
    this.hasPendingWrite ||= thenWrite;
    if (this.isWaiting) return;
    this.isWaiting = true;
    whenSettled(() => {
      const { hasPendingWrite } = this;
      this.isWaiting = this.hasPendingWrite = false;
      // A select that has been cleaned meanwhile has no say.
      if (resyncers.get(this.select)) this.reconcile(hasPendingWrite);
    });
  }

  private reconcile(mayWrite: boolean): void {
    if (!this.show(unwrap(this.model())) && mayWrite) this.write(this.model());
  }
}
