import ko, { type Observable, type Subscribable } from 'knockout';
import { preview } from './describe';

/** An observable that changed, a computed that ran, or a binding that ran. */
export type Subject = Subscribable | { node: Node; binding: string };

export interface Step {
  readonly subject: Subject;
  /** The step that set this one off. A write has none. */
  readonly cause?: Step;
  /** A preview of the value at the time, once the step has set off another. */
  value?: string;
}

/** By computed, or by node: only the latest run of each, so that the record does not grow. */
const lastRuns = new WeakMap<object, Step>();
const collectors = new Set<Step[]>();

/** A cycle of computeds would otherwise make a chain that never stops growing. */
function withoutCycle(step: Step, dependent: Subject): Step {
  for (let link = step.cause; link; link = link.cause) if (link.subject === dependent) return { subject: step.subject };
  return step;
}

function record(dependent: Subject, source: Subscribable): void {
  const cause = withoutCycle(lastRuns.get(source) ?? { subject: source }, dependent);
  if (ko.isObservable(source)) cause.value = preview((source as Observable).peek());
  const step: Step = { subject: dependent, cause };
  lastRuns.set(typeof dependent === 'function' ? dependent : dependent.node, step);
  for (const steps of collectors) steps.push(step);
}

/** Starts or stops recording. Importing the plugin starts it. */
export function tracing(isOn: boolean): void {
  ko.trace(isOn ? (record as Parameters<typeof ko.trace>[0]) : undefined);
}

export function lastRunOf(target: object): Step | undefined {
  return lastRuns.get(target);
}

/** Every run that `action` sets off, deferred ones included, in order. */
export function collect(action: () => void): Step[] {
  const steps: Step[] = [];
  ko.tasks.runEarly();
  collectors.add(steps);
  try {
    action();
    ko.tasks.runEarly();
  } finally {
    collectors.delete(steps);
  }
  return steps;
}
