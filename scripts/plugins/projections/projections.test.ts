import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../test-support/random';
import ko from 'knockout';
import 'southpaw/plugins/projections';
import { mountMarkup, unmount } from 'southpaw/testing';

describe('projections', () => {
  it('call back only for new items, through a chain', () => {
    const calls: string[] = [];
    const numbers = ko.observableArray([1, 2]);
    const squares = numbers.map((n) => (calls.push(`map ${n}`), n * n));
    const even = squares.filter((n) => (calls.push(`filter ${n}`), n % 2 === 0));
    const seen = [even()];
    even.subscribe((value) => seen.push(value));
    calls.length = 0;
    numbers.push(3);
    numbers.unshift(4);
    numbers.reverse();
    numbers.remove(2);
    expect(calls).to.eql(['map 3', 'filter 9', 'map 4', 'filter 16']);
    expect(seen).to.eql([[4], [16, 4], [4, 16], [16]]);
  });

  it('call back again for just the item whose observable changed', () => {
    const tasks = ko.observableArray(['a', 'b', 'c'].map((id) => ({ id, done: ko.observable(id === 'c') })));
    const tested: string[] = [];
    const done = tasks.filter((task) => (tested.push(task.id), task.done()));
    const changes: unknown[] = [];
    done.subscribe((edits) => changes.push(...edits.map(({ status, index }) => [status, index])), null, 'arrayChange');
    tasks()[1].done(true);
    expect([done().map(({ id }) => id), tested, changes]).to.eql([['b', 'c'], ['a', 'b', 'c', 'b'], [['added', 0]]]);
  });

  it('give an observable index, which is right from the first call', () => {
    const letters = ko.observableArray(['a', 'b', 'c']);
    const calls: string[] = [];
    const numbered = letters.map((letter, index) => (calls.push(index() + letter), index() + letter));
    numbered.subscribe(() => {});
    letters.splice(1, 1, 'x', 'y');
    expect(numbered()).to.eql(['0a', '1x', '2y', '3c']);
    expect(calls.slice(3)).to.have.members(['1x', '2y', '3c']);
  });

  it('dispose of each mapped value once: when it is replaced, when its item leaves, and at the end', () => {
    const items = ko.observableArray([ko.observable('a'), ko.observable('b')]);
    const disposed: string[] = [];
    const mapped = items.map({ mapping: (item) => item(), disposeItem: (value) => disposed.push(value) });
    mapped.subscribe(() => {});
    items()[0]('A');
    const removed = items.pop();
    mapped.dispose();
    expect(disposed).to.eql(['a', 'b', 'A']);
    expect([items, items()[0], removed].map((each) => each.getSubscriptionsCount())).to.eql([0, 0, 0]);
  });

  it('hold on to nothing once no one looks', async () => {
    const items = ko.observableArray([{ isOn: ko.observable(true) }, { isOn: ko.observable(false) }]);
    const host = await mountMarkup('<p data-bind="foreach: items.filter((item) => item.isOn())"><b></b></p>', {
      items,
    });
    items()[1].isOn(true);
    expect(host.querySelectorAll('b')).to.have.length(2);
    unmount();
    expect([items.getSubscriptionsCount(), items()[0].isOn.getSubscriptionsCount()]).to.eql([0, 0]);
  });

  it('take an array that is not there yet for an empty one, and refuse a missing callback', () => {
    const items = ko.observableArray([1]);
    items(null);
    expect(items.map(String)()).to.eql([]);
    expect(() => items.map(undefined as any)).to.throw('map needs a function');
    expect(() => items.filter('done' as any)).to.throw('filter needs a function');
  });

  it("agree with Array's own after any edits, awake or asleep, and map no more than what was added", () => {
    const lists = fc.array(fc.array(fc.integer({ min: 0, max: 6 })));
    const property = fc.property(lists, fc.boolean(), (states, isAwake) => {
      const source = ko.observableArray<number>();
      let calls = 0;
      const result = source.map((n) => (calls++, n * 3)).filter((n, index) => (n + index()) % 2);
      if (isAwake) result.subscribe(() => {});
      for (const state of states) {
        const spare = [...source()];
        const added = state.filter((n) => !spare.includes(n) || !spare.splice(spare.indexOf(n), 1));
        calls = 0;
        source(state);
        expect(result()).to.eql(state.map((n) => n * 3).filter((n, index) => (n + index) % 2));
        expect(calls).to.equal(added.length);
      }
    });
    fc.assert(property, { seed });
  });
});
