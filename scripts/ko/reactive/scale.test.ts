import { expect } from 'chai';
import ko from 'knockout';
import { record } from '../test-support/record';

const DEPTH = 30_000;

/** Each link is read as it is made, so that no evaluator has to call the whole chain. */
function chainFrom(head, makeLink) {
  let tail = head;
  for (let index = 0; index < DEPTH; index++) {
    const previous = tail;
    tail = makeLink(() => previous() + 1, index);
    tail.peek();
  }
  return tail;
}

describe('depth is not bound by the call stack', function () {
  this.timeout(120_000);

  const links = {
    computeds: (read) => ko.computed(read),
    'sleeping pure computeds': (read) => ko.pureComputed(read),
    'computeds of both kinds': (read, index) => ko.computed(read, null, { pure: index % 3 > 0 }),
    'deferred computeds': (read) => ko.computed(read).extend({ deferred: true }),
  };
  for (const [name, makeLink] of Object.entries(links)) {
    it(`in a chain of ${name}`, () => {
      const head = ko.observable(0);
      const tail = chainFrom(head, makeLink);
      head(5);
      ko.tasks.runEarly();
      expect(tail()).to.equal(DEPTH + 5);
    });
  }

  it('when a chain of pure computeds wakes, changes and falls asleep', () => {
    const head = ko.observable(0);
    const tail = chainFrom(head, (read) => ko.pureComputed(read));
    const heard = [];
    head(1);
    const subscription = tail.subscribe((value) => heard.push(value));
    head(2);
    subscription.dispose();
    expect([heard, head.getSubscriptionsCount()]).to.eql([[DEPTH + 2], 0]);
  });

  it('when the end of a deferred chain is read before its tasks have run', () => {
    const head = ko.observable(0).extend({ deferred: true });
    const tail = chainFrom(head, links['deferred computeds']);
    head(5);
    expect(tail()).to.equal(DEPTH + 5);
    ko.tasks.runEarly();
  });

  it('when every link has a subscriber', () => {
    let calls = 0;
    const head = ko.observable(0);
    chainFrom(head, (read) => {
      const link = ko.pureComputed(read);
      link.subscribe(() => calls++);
      return link;
    });
    head(1);
    expect(calls).to.equal(DEPTH);
  });

  it('in a batch', () => {
    const head = ko.observable(0);
    const heard = record(chainFrom(head, links['computeds of both kinds']));
    ko.batch(() => [head(1), head(2)]);
    expect(heard).to.eql([DEPTH + 2]);
  });

  it('in toJS of a long linked list', () => {
    let list = null;
    for (let index = 0; index < DEPTH; index++) list = { next: ko.observable(list) };
    let length = 0;
    for (let link = ko.toJS(list); link; link = link.next) length++;
    expect(length).to.equal(DEPTH);
  });
});

// These are sized so that exponential or quadratic work would run for minutes or for ever.
describe('work grows with the size of the input, and no faster', function () {
  this.timeout(120_000);

  const MANY = 200_000;
  const numbers = () => Array.from({ length: MANY }, (_, index) => index);

  /** Sixty layers of two, each reading both of the layer before: 2⁶⁰ paths. */
  function lattice(seed, extender = {}) {
    const counter = { evaluations: 0 };
    let layer = [seed, seed];
    for (let level = 0; level < 60; level++) {
      const [left, right] = layer;
      layer = layer.map(() =>
        ko.pureComputed(() => (counter.evaluations++, Math.max(left(), right()))).extend(extender),
      );
    }
    return Object.assign(counter, { top: layer[0] });
  }

  it('when a sleeping lattice is read, after any write or none', () => {
    const seed = ko.observable(1);
    const graph = lattice(seed);
    graph.top();
    ko.observable(0)(1);
    expect([graph.top(), graph.evaluations]).to.eql([1, 119]);
    seed(2);
    expect([graph.top(), graph.evaluations]).to.eql([2, 238]);
  });

  it('when a lattice wakes and falls asleep', () => {
    const seed = ko.observable(1);
    const graph = lattice(seed);
    graph.top.subscribe(() => {}).dispose();
    expect([graph.evaluations, seed.getSubscriptionsCount()]).to.eql([119, 0]);
  });

  it('when a deferred lattice changes', () => {
    const seed = ko.observable(1).extend({ deferred: true });
    const graph = lattice(seed, { deferred: true });
    const heard = record(graph.top);
    seed(2);
    ko.tasks.runEarly();
    expect([heard, graph.evaluations]).to.eql([[2], 238]);
  });

  it('when a lattice changes in a batch', () => {
    const seed = ko.observable(1);
    const graph = lattice(seed);
    const heard = record(graph.top);
    ko.batch(() => seed(2));
    expect([heard, graph.evaluations]).to.eql([[2], 238]);
  });

  it('when many subscriptions end, the newest first', () => {
    const source = ko.observable();
    const subscriptions = numbers().map(() => source.subscribe(() => {}));
    subscriptions.reverse().forEach((subscription) => subscription.dispose());
    expect(source.getSubscriptionsCount()).to.equal(0);
  });

  it('when a computed reads its many sources in the opposite order', () => {
    const sources = ko.observableArray(numbers().map((number) => ko.observable(number % 2)));
    const total = ko.computed(() => sources().reduce((sum, source) => sum + source(), 0));
    sources.reverse();
    expect([total(), total.getDependenciesCount()]).to.eql([MANY / 2, MANY + 1]);
  });

  it('when many items leave an array', () => {
    const array = ko.observableArray(numbers());
    const changes = record(array, 'arrayChange');
    array.remove((number) => number % 2);
    array.removeAll(numbers().slice(10));
    expect([array(), changes.map(({ length }) => length)]).to.eql([
      [0, 2, 4, 6, 8],
      [MANY / 2, MANY / 2 - 5],
    ]);
  });

  it('when a tracked array is reversed or replaced', () => {
    const array = ko.observableArray(numbers());
    const changes = record(array, 'arrayChange');
    array.reverse();
    array(numbers().map((number) => `new ${number}`));
    expect(changes[0].every((change) => 'moved' in change)).to.be.true;
    expect(changes[1]).to.have.length(2 * MANY);
  });

  it('in arrayGetDistinctValues and arrayPushAll', () => {
    expect(ko.utils.arrayGetDistinctValues(ko.utils.arrayPushAll(numbers(), numbers()))).to.have.length(MANY);
  });

  it('in toJS of objects that share their parts', () => {
    let shared = ko.observable('leaf');
    for (let level = 0; level < 60; level++) shared = { left: shared, right: shared };
    const copy = ko.toJS({ shared, rows: numbers().map((id) => ({ id })) });
    expect([copy.shared.left === copy.shared.right, copy.rows.at(-1)]).to.eql([true, { id: MANY - 1 }]);
  });
});
