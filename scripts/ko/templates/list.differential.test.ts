import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { place } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';

const POOL = 8;
const item = fc.nat(POOL - 1);
const position = fc.nat(9);
const callbackNames = ['afterRender', 'afterAdd', 'beforeRemove', 'beforeMove', 'afterMove'];

const edits = fc.array(
  fc.oneof(
    fc.tuple(fc.constantFrom('push', 'unshift', 'remove', 'destroy', 'rename'), item),
    fc.tuple(fc.constantFrom('pop', 'shift', 'reverse', 'sort', 'clear', 'finishRemovals', 'runTasks', 'notify')),
    fc.tuple(fc.constantFrom('swap', 'move'), position, position),
    fc.tuple(fc.constant('splice'), position, fc.nat(3), fc.array(item, { maxLength: 3 })),
    fc.tuple(fc.constant('write'), fc.array(item, { maxLength: POOL })),
  ),
  { minLength: 1, maxLength: 10 },
);

const rows = {
  element: '<b data-bind="text: name() + $index()"></b>',
  several: ' <b data-bind="text: name"></b>, <i data-bind="text: $index"></i> ',
  virtual: '<!-- ko if: name().length % 2 --><b data-bind="text: name"></b><!-- /ko -->',
};
const hosts = {
  element: (options, row) => `<p data-bind="foreach: { ${options} }">${row}</p>`,
  virtual: (options, row) => `<p>(<!-- ko foreach: { ${options} } -->${row}<!-- /ko -->)</p>`,
  named: (options, row) =>
    `<template id="row">${row}</template><p data-bind="template: { name: 'row', ${options.replace('data:', 'foreach:')} }"></p>`,
};

function lists(callbacks, fewest = 0) {
  return fc.record({
    host: fc.constantFrom(...Object.keys(hosts)),
    row: fc.constantFrom(...Object.keys(rows)),
    callbacks: fc.subarray(callbacks, { minLength: fewest }),
    hideDestroyed: fc.boolean(),
    watchedBefore: fc.subarray(['change', 'arrayChange']),
    initial: fc.array(item, { maxLength: POOL }),
    edits,
  });
}

function run(runtime, list, { repeats, mayTrade, deferred }) {
  const log = [];
  const pool = Array.from({ length: POOL }, (_, id) => ({ id, name: runtime.observable('abcdefgh'[id]) }));
  const items = runtime.observableArray().extend(deferred ? { deferred } : {});
  const take = (ids, present = items()) =>
    (repeats ? ids : [...new Set(ids)].filter((id) => !present.includes(pool[id]))).map((id) => pool[id]);
  items(take(list.initial));

  // Nodes are numbered as they are first seen, so the log shows which ones a list kept.
  const numbers = new Map();
  const numberOf = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const label = (node) => `${node.nodeName}${mayTrade ? '' : numberOf(node)}:${node.textContent}`;
  const leaving = [];
  const callbacks = {
    afterRender: (nodes, { id }) => log.push(`afterRender ${id} ${nodes.map(label)}`),
    ...Object.fromEntries(
      callbackNames.slice(1).map((name) => [
        name,
        (node, index, { id }) => {
          log.push(`${name} ${id} at ${index} ${label(node)} ${node.isConnected ? 'in' : 'out of'} the page`);
          if (name === 'beforeRemove') leaving.push(node);
        },
      ]),
    ),
  };

  const options = [
    'data: items',
    ...list.callbacks.map((name) => `${name}: ${name}`),
    `includeDestroyed: ${!list.hideDestroyed}`,
  ];
  const root = place(hosts[list.host](options.join(', '), rows[list.row]));
  const host = root.querySelector('p');
  const rearrange = (change) => {
    const copy = items().slice();
    if (copy.length) change(copy);
    items(copy);
  };
  const actions = {
    push: (id) => items.push(...take([id])),
    unshift: (id) => items.unshift(...take([id])),
    remove: (id) => items.remove(pool[id]),
    destroy: (id) => items.destroy(pool[id]),
    rename: (id) => pool[id].name(`${pool[id].name()}'`),
    pop: () => items.pop(),
    shift: () => items.shift(),
    reverse: () => items.reverse(),
    sort: () => items.sort((a, b) => a.id - b.id),
    clear: () => items([]),
    swap: (a, b) =>
      rearrange(
        (copy) => ([copy[a % copy.length], copy[b % copy.length]] = [copy[b % copy.length], copy[a % copy.length]]),
      ),
    move: (from, to) => rearrange((copy) => copy.splice(to, 0, ...copy.splice(from % copy.length, 1))),
    splice: (start, count, ids) => items.splice(start, count, ...take(ids)),
    write: (ids) => items(take(ids, [])),
    notify: () => items.valueHasMutated(),
    finishRemovals: () => leaving.splice(0).forEach((node) => node.remove()),
    runTasks: () => runtime.tasks.runEarly(),
    bind() {
      const watch = (when, event) =>
        items.subscribe(() => log.push(`${when} ${event}: ${host.textContent}`), null, event);
      const watchers = list.watchedBefore.map((event) => watch('before', event));
      runtime.bindingEvent.subscribe(host, 'childrenComplete', () => log.push('complete'));
      runtime.applyBindings({ items, ...callbacks }, root);
      watchers.push(watch('after', 'change'));
      runtime.utils.domNodeDisposal.addDisposeCallback(root, () => watchers.forEach((watcher) => watcher.dispose()));
    },
    clean: () => runtime.removeNode(root),
  };

  for (const [action, ...args] of [['bind'], ...list.edits, ['runTasks'], ['finishRemovals'], ['clean']]) {
    log.push(`> ${action} ${JSON.stringify(args)}`);
    actions[action](...args);
    log.push(`shows ${[...host.childNodes].map(label).join(' ')}`);
    log.push(`names have ${pool.map(({ name }) => name.getSubscriptionsCount())} subscriptions`);
  }
  log.push(`the list has ${items.getSubscriptionsCount()} subscriptions`);
  return log;
}

describe('random edits of a list give the nodes and callbacks that Knockout gives', function () {
  this.timeout(120_000);

  const agree =
    (callbacks, mode = {}) =>
    () =>
      forAll(lists(callbacks, mode.fewestCallbacks), 200, (list) =>
        expectSameLog(run(ko, list, mode), run(reference, list, mode)),
      );
  const withoutRemoval = callbackNames.filter((name) => name !== 'beforeRemove');

  it('without callbacks', agree([]));
  it('with callbacks', agree(withoutRemoval));
  it('with rows that beforeRemove keeps for a while', agree(callbackNames));
  // The rows of one item may trade places, unless the list has add, move or remove callbacks.
  it('when an item stands in it several times', agree([], { repeats: true, mayTrade: true }));
  it(
    'when an item stands in it several times, with callbacks',
    agree(withoutRemoval, { repeats: true, fewestCallbacks: 2 }),
  );
  it('when it is deferred', agree(withoutRemoval, { deferred: true }));
});
