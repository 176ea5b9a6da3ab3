import { expect } from 'chai';
import ko from 'knockout';
import { afterTest } from '../test-support/cleanup';
import { bindOne } from '../test-support/page';

describe('ko.trace', () => {
  function traced(listener = () => {}) {
    const calls = [];
    ko.trace((dependent, cause) => {
      calls.push([dependent, cause]);
      listener();
    });
    afterTest(() => ko.trace(undefined));
    return calls;
  }

  it('names each computed that runs again, with its cause, until it is unset', () => {
    const calls = traced();
    const metres = ko.observable(1);
    const feet = ko.pureComputed(() => metres() * 3);
    const label = ko.computed(() => `${feet()} ft`);
    metres(2);
    ko.trace(undefined);
    metres(3);
    expect(calls).to.eql([
      [feet, metres],
      [label, feet],
    ]);
  });

  it('names a binding by its node and name, also in a row', () => {
    const [depth, rows] = [ko.observable(1), ko.observableArray([1])];
    const list = bindOne('<p data-bind="foreach: rows"><b data-bind="visible: true, text: $root.depth"></b></p>', {
      depth,
      rows,
    });
    const calls = traced();
    depth(2);
    rows.push(2);
    const seen = calls.map(([{ node, binding }, cause]) => [node, binding, cause]);
    expect(seen[0]).to.have.ordered.members([list.firstChild, 'text', depth]);
    expect(seen.at(-1).slice(0, 2)).to.have.ordered.members([list, 'foreach']);
  });

  it('knows the cause in a batch and for a deferred computed', () => {
    const [idle, metres] = [ko.observable(0), ko.observable(1)];
    const batched = ko.computed(() => idle() + metres());
    const deferred = ko.computed(() => idle() + metres()).extend({ deferred: true });
    const calls = traced();
    ko.batch(() => metres(2));
    ko.tasks.runEarly();
    expect(calls).to.eql([
      [batched, metres],
      [deferred, metres],
    ]);
  });

  it('gives nobody a dependency on what the listener reads', () => {
    const [metres, bystander] = [ko.observable(1), ko.observable()];
    const feet = ko.pureComputed(() => metres() * 3);
    feet();
    traced(() => bystander());
    metres(2);
    ko.computed(() => feet());
    metres(3);
    expect(bystander.getSubscriptionsCount()).to.equal(0);
  });
});
