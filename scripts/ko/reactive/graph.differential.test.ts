import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';
import { stopClock } from '../test-support/time';

// A program is a list of nodes, each of which reads only earlier ones, and a list of steps. An index is taken
// modulo the number of things that it may point at. Values are small, so that many writes change nothing.

const index = fc.nat(11);
const value = fc.nat(3);
const oneOf = (...choices) => fc.constantFrom(...choices);
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });

const extenders = {
  always: { notify: 'always' },
  deferred: { deferred: true },
  fixedRate: { rateLimit: 10 },
  whenStill: { rateLimit: { timeout: 15, method: 'notifyWhenChangesStop' } },
};

function programs({ extend = [], reactions = [], formulas = [], actions = [] }) {
  const extender = oneOf('none', 'none', 'none', 'always', ...extend);
  const source = fc.record({ kind: oneOf('observable', 'observable', 'array'), extender });
  const derived = fc.record({
    kind: oneOf('computed', 'pure', 'pure', 'lazy'),
    extender,
    formula: oneOf('sum', 'sum', 'branch', 'peek', 'object', ...formulas),
    reads: listOf(index, 1, 3),
  });
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.record({ action: oneOf('write'), node: index, value }) },
    {
      weight: 3,
      arbitrary: fc.record({
        action: oneOf('read', 'read', 'peek', 'mutate', 'unsubscribe', 'unsubscribe', 'dispose', ...actions),
        node: index,
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        action: oneOf('subscribe'),
        node: index,
        event: oneOf('change', 'change', 'change', 'beforeChange', 'spectate', 'awake', 'asleep', 'arrayChange'),
        reaction: oneOf('none', ...reactions),
        other: index,
      }),
    },
  );
  const nodes = fc
    .tuple(source, listOf(fc.oneof(source, derived, derived), 1, 8))
    .map(([first, rest]) => [first, ...rest]);
  return fc.record({ nodes, steps: listOf(step, 1, 30) });
}

const numberOf = (held) => (Array.isArray(held) ? held.length : (held?.boxed ?? held ?? 0));

/** Runs a program on one runtime, and logs all that can be seen of it from outside. */
function run(runtime, program, clock) {
  const log = [];
  const nodes = [];
  const subscriptions = [];
  let pushes = 0;
  const isSource = (at) => !program.nodes[at].formula;

  function write(at, written) {
    if (program.nodes[at].kind !== 'array') nodes[at](written);
    else if (written === 0) nodes[at].shift();
    else if (written === 1) nodes[at].reverse();
    else nodes[at].push(++pushes);
  }

  function derive({ kind, extender, formula, reads }, at) {
    const [first, second = first, third = second] = reads.map((read) => nodes[read % at]);
    let inputs = [];
    const get = (node) => inputs[inputs.push(numberOf(node())) - 1];
    const formulas = {
      sum: () => reads.reduce((total, read) => total + get(nodes[read % at]), 0) % 4,
      branch: () => (get(first) % 2 ? get(second) : get(third)),
      peek: () => (get(first) + numberOf(second.peek())) % 4,
      object: () => ({ boxed: get(first) }),
      fail() {
        if (get(first) === 2) throw new Error(`${at} fails`);
        return get(second);
      },
      selfDisposing() {
        // It reads nothing afterwards: Knockout would give it a pure computed's old value, and we give the new one.
        const [trigger, result] = [get(first), get(second)];
        if (trigger === 3) nodes[at]?.dispose();
        return result;
      },
    };
    const logged = () => {
      inputs = [];
      log.push(`evaluate ${at}`);
      return formulas[formula]();
    };
    // While a source's notification is held back, Knockout runs a sleeping, limited computed again for every path
    // that reads it. That is exponential work, so such runs are logged only if their inputs are new.
    const loggedIfNew = () => {
      const before = `${inputs}`;
      inputs = [];
      const result = formulas[formula === 'branch' ? formula : 'sum']();
      if (nodes[at].getSubscriptionsCount('change') || `${inputs}` !== before) log.push(`evaluate ${at}`);
      return result;
    };
    const isLimited = !['none', 'always'].includes(extender);
    return runtime.computed({
      read: kind === 'pure' && isLimited ? loggedIfNew : logged,
      write: (written) => write(reads[0] % at, written),
      pure: kind === 'pure',
      deferEvaluation: kind === 'lazy',
    });
  }

  function subscribe({ node, event, reaction, other }) {
    const id = subscriptions.length;
    const reactions = {
      none() {},
      // Only later sources: a write to what a notifying computed reads is a fault of Knockout's, tested on its own.
      write(heard) {
        const targets = nodes.map((_, at) => at).filter((at) => at > node && isSource(at));
        if (targets.length && event === 'change') write(targets[other % targets.length], numberOf(heard) % 4);
      },
      clamp: (heard) => program.nodes[node].kind === 'observable' && event === 'change' && heard > 1 && nodes[node](1),
      read: () => event === 'change' && log.push(`sees ${JSON.stringify(nodes[other % nodes.length]())}`),
      unsubscribe: () => subscriptions[other % subscriptions.length]?.dispose(),
      subscribe: () => event === 'change' && subscribe({ node: other % nodes.length, event, reaction: 'none', other }),
      dispose: () => event === 'change' && nodes[other % nodes.length].dispose?.(),
      fail(heard) {
        if (event === 'change' && numberOf(heard) === 2) throw new Error(`subscriber ${id} fails`);
      },
    };
    const hear = (heard) => {
      log.push(`subscriber ${id} hears ${event} of ${node}: ${JSON.stringify(heard)}`);
      reactions[reaction](heard);
    };
    subscriptions.push(nodes[node].subscribe(hear, null, event));
  }

  const actions = {
    write: (step) => write(step.node, step.value),
    read: ({ node }) => log.push(`gives ${JSON.stringify(nodes[node]())}`),
    peek: ({ node }) => log.push(`gives ${JSON.stringify(nodes[node].peek())}`),
    mutate: ({ node }) => nodes[node].valueHasMutated?.(),
    dispose: ({ node }) => nodes[node].dispose?.(),
    unsubscribe: ({ node }) => subscriptions[node % subscriptions.length]?.dispose(),
    runTasks: () => runtime.tasks.runEarly(),
    wait: () => clock.tick(6),
    subscribe,
    finish() {
      // Each hop of a change may wait for a task or a timer of its own.
      for (let hop = 0; hop < 40; hop++) {
        runtime.tasks.runEarly();
        clock.tick(15);
      }
    },
  };

  const counts = (node) =>
    [
      node.getSubscriptionsCount('change'),
      node.getSubscriptionsCount(),
      node.getDependenciesCount?.(),
      node.isActive?.(),
    ].join('/');

  for (const [at, spec] of program.nodes.entries()) {
    const node = isSource(at)
      ? spec.kind === 'array'
        ? runtime.observableArray()
        : runtime.observable(0)
      : derive(spec, at);
    nodes.push(node.extend(extenders[spec.extender]));
  }
  const lastSteps = [
    { action: 'finish', node: 0 },
    ...nodes.map((_, node) => ({ action: 'read', node })),
    { action: 'finish', node: 0 },
  ];
  for (const given of [...program.steps, ...lastSteps]) {
    const step = { ...given, node: given.node % nodes.length };
    log.push(`> ${Object.values(step).join(' ')}`);
    try {
      actions[step.action](step);
    } catch (error) {
      if (!error.message.endsWith('fails')) throw error;
      log.push(`throws ${error.message}`);
    }
    log.push(`counts ${nodes.map(counts).join(' ')}`);
  }
  return log;
}

describe('a random graph gives the values, events, evaluations and subscription counts that Knockout gives', function () {
  this.timeout(120_000);

  const agree = (features) => () => {
    const clock = stopClock();
    forAll(programs(features), 400, (program) =>
      expectSameLog(run(ko, program, clock), run(reference, program, clock)),
    );
  };
  const waiting = ['runTasks', 'runTasks', 'wait', 'wait', 'wait'];

  it('with plain subscribers', agree({}));
  it('with subscribers that write', agree({ reactions: ['write', 'write', 'clamp'] }));
  it('with subscribers that read and subscribe', agree({ reactions: ['read', 'subscribe'] }));
  it(
    'with disposal during a notification',
    agree({ reactions: ['unsubscribe', 'dispose'], formulas: ['selfDisposing'] }),
  );
  it('with evaluators and subscribers that throw', agree({ reactions: ['fail'], formulas: ['fail', 'fail'] }));
  it(
    'with deferred nodes',
    agree({ extend: ['deferred', 'deferred', 'deferred'], actions: ['runTasks', 'runTasks', 'runTasks'] }),
  );
  it(
    'with rate-limited nodes',
    agree({ extend: ['fixedRate', 'whenStill'], actions: ['wait', 'wait', 'wait', 'wait'] }),
  );
  it(
    'with all kinds of node and subscriber',
    agree({
      extend: Object.keys(extenders),
      reactions: ['write', 'read', 'subscribe', 'unsubscribe', 'dispose'],
      actions: waiting,
    }),
  );
});

describe("subscribers that write to their computed's source", () => {
  it('are each called as often as in Knockout, in the same order', () => {
    const scripts = fc.tuple(listOf(fc.boolean(), 1, 4), fc.nat(3), listOf(value, 1, 4));
    forAll(scripts, 200, ([links, lastWriter, writes]) => {
      const callsIn = (runtime) => {
        const [text, stamp, log] = [runtime.observable(-1), runtime.observable(0), []];
        let tail = () => [text(), stamp()];
        for (const [at, pure] of links.entries()) {
          const previous = tail;
          tail = runtime.computed(() => [...previous(), at], null, { pure });
        }
        for (let id = 0; id <= lastWriter; id++) {
          tail.subscribe(([heard]) => {
            log.push(`${id} hears ${heard}`);
            stamp(stamp() + 1);
            log.push(`${id} has written ${stamp()}`);
          });
        }
        writes.forEach((written) => text(written));
        return log;
      };
      expectSameLog(callsIn(ko), callsIn(reference));
    });
  });
});
