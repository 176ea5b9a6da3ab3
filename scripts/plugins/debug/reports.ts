import ko, { type Subscribable } from 'knockout';
import { describe, describeNode, titleOf } from './describe';
import { nameFromPage } from './names';
import { collect, lastRunOf, type Step, type Subject } from './recorder';

/** One line of a report. */
export interface Link {
  subject: Subject;
  /** 0 for a write, 1 for what it set off, and so on. */
  depth: number;
  text: string;
}

function toLink(step: Step, depth: number): Link {
  const { subject, value } = step;
  if (typeof subject !== 'function')
    return { subject, depth, text: `${subject.binding} on ${describeNode(subject.node)}` };
  if (value !== undefined) return { subject, depth, text: `${titleOf(subject)} = ${value}` };
  // It set nothing off, so no value was recorded. The one that it has now will do, if it has not run since.
  return { subject, depth, text: lastRunOf(subject) === step ? describe(subject) : titleOf(subject) };
}

/** Nodes are passed as themselves too, so that the console links to them. */
function print(links: Link[], ifEmpty: string): Link[] {
  const lines = links.map(({ depth, text }) => (depth === 0 ? text : `${'  '.repeat(Math.min(depth, 40))}→ ${text}`));
  const nodes = links.flatMap(({ subject }) => (typeof subject === 'function' ? [] : subject.node));
  console.log('%s', lines.join('\n') || ifEmpty, ...new Set(nodes));
  return links;
}

/** Prints and returns the chain from a write to the latest run of a computed, or of a binding on a node. */
export function why(target: Subscribable | Node): Link[] {
  if (!(target instanceof Node) && !ko.isComputed(target))
    throw new TypeError('why takes a computed, uncalled, or a DOM node.');
  nameFromPage();
  const chain: Step[] = [];
  for (let step = lastRunOf(target); step; step = step.cause) chain.push(step);
  return print(chain.reverse().map(toLink), 'It has not run again since tracing began.');
}

/** Makes a write, then prints and returns the tree of everything that ran because of it. */
export function whatRuns(write: () => void): Link[] {
  if (typeof write !== 'function' || ko.isObservable(write)) {
    throw new TypeError('whatRuns takes a function that writes, as in whatRuns(() => price(3)).');
  }
  const steps = collect(write);
  nameFromPage();

  // Each run has its own record of the write behind it. Those of one observable and value are shown as one.
  const writes: Step[] = [];
  const effects = new Map<Step, Step[]>();
  const ran = new Set(steps);
  for (const step of steps) {
    let cause = step.cause!;
    if (!ran.has(cause)) {
      const same = writes.findLast(({ subject, value }) => subject === cause.subject && value === cause.value);
      if (same) cause = same;
      else writes.push(cause);
    }
    if (!effects.get(cause)?.push(step)) effects.set(cause, [step]);
  }

  const links: Link[] = [];
  const pending = writes.toReversed().map((step): [Step, number] => [step, 0]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [step, depth] = next;
    links.push(toLink(step, depth));
    for (const effect of effects.get(step)?.toReversed() ?? []) pending.push([effect, depth + 1]);
  }
  return print(links, 'No computed or binding ran.');
}
