import { expect } from 'chai';
import ko from 'knockout';
import { bind, register } from '../test-support/page';
import { catchUncaught, settle, stopClock } from '../test-support/time';
import { patch } from '../test-support/cleanup';

describe('a lifetime', () => {
  it('ends the computeds, subscriptions and cleanup functions that it owns, once', () => {
    const [lifetime, tide] = [new ko.Lifetime(), ko.observable(1)];
    let cleanups = 0;
    const height = lifetime.own(ko.computed(() => tide() * 2));
    lifetime.own(tide.subscribe(() => {}));
    lifetime.own(() => cleanups++);
    expect([height(), tide.getSubscriptionsCount()]).to.eql([2, 2]);
    lifetime.dispose();
    lifetime.dispose();
    expect([cleanups, tide.getSubscriptionsCount()]).to.eql([1, 0]);
  });

  it('ends at once what it is given too late', () => {
    const [lifetime, tide, clock] = [new ko.Lifetime(), ko.observable(), stopClock()];
    lifetime.dispose();
    lifetime.own(tide.subscribe(() => {}));
    lifetime.setTimeout(() => {}, 5);
    expect([tide.getSubscriptionsCount(), clock.pending, lifetime.signal.aborted]).to.eql([0, 0, true]);
  });

  it('stops its timeouts and aborts its signal', () => {
    const [lifetime, clock, rang] = [new ko.Lifetime(), stopClock(), []];
    const { signal } = lifetime;
    for (const delay of [5, 50]) lifetime.setTimeout(() => rang.push(delay), delay);
    clock.tick(10);
    expect(signal.aborted).to.be.false;
    lifetime.dispose();
    clock.tick(100);
    expect([rang, signal.aborted]).to.eql([[5], true]);
  });

  it('stops its intervals', async () => {
    const lifetime = new ko.Lifetime();
    let ticks = 0;
    await new Promise((resolve) => lifetime.setInterval(() => ++ticks === 2 && resolve(lifetime.dispose()), 0));
    // A timer that is set later, for as long, runs after the interval would have run again.
    await settle();
    expect(ticks).to.equal(2);
  });

  it('ends everything even if one cleanup throws, and does not hide the error', async () => {
    const [lifetime, ended, errors] = [new ko.Lifetime(), [], catchUncaught()];
    lifetime.own(() => ended.push('first'));
    lifetime.own(() => null.boom);
    lifetime.own(() => ended.push('last'));
    try {
      lifetime.dispose();
    } catch (error) {
      errors.push(error);
    }
    await settle();
    expect(ended).to.have.members(['first', 'last']);
    expect(errors.map(({ name }) => name)).to.eql(['TypeError']);
  });

  it('is the current one while it runs a function, and only then', () => {
    const [outer, inner] = [new ko.Lifetime(), new ko.Lifetime()];
    const seen = outer.run(() => [inner.run(ko.lifetime), ko.lifetime()]);
    expect([seen[0] === inner, seen[1] === outer]).to.eql([true, true]);
    expect(() => outer.run(() => null.boom)).to.throw(TypeError);
    expect(ko.lifetime).to.throw(/view model/);
  });
});

describe("a component's lifetime", () => {
  const tide = ko.observable();
  const watchTide = () => ({ watching: ko.lifetime().own(tide.subscribe(() => {})) });
  const viewModels = {
    class: class {
      watch = watchTide();
    },
    factory: { createViewModel: watchTide },
    'async factory': { createViewModel: async () => watchTide() },
  };

  for (const [form, viewModel] of Object.entries(viewModels)) {
    it(`ends with its element, for a ${form}`, async () => {
      register('tide-gauge', { viewModel, template: '<i></i>' });
      const root = bind('<tide-gauge></tide-gauge><tide-gauge></tide-gauge>');
      await settle();
      ko.removeNode(root.firstChild);
      expect(tide.getSubscriptionsCount()).to.equal(1);
      ko.removeNode(root);
      expect(tide.getSubscriptionsCount()).to.equal(0);
    });
  }

  it('ends when another component takes its place', async () => {
    register('tide-gauge', { viewModel: viewModels.class, template: '<i></i>' });
    register('blank-dial', { template: '<i></i>' });
    const name = ko.observable('tide-gauge');
    bind('<p data-bind="component: name"></p>', { name });
    await settle();
    expect(tide.getSubscriptionsCount()).to.equal(1);
    name('blank-dial');
    await settle();
    expect(tide.getSubscriptionsCount()).to.equal(0);
  });

  it('ends when the constructor throws', async () => {
    const failed = [];
    patch(ko.components, 'onError', ({ name }) => failed.push(name));
    register('tide-gauge', { viewModel: { createViewModel: () => [watchTide(), null.boom] }, template: '<i></i>' });
    bind('<tide-gauge></tide-gauge>');
    await settle();
    expect([failed, tide.getSubscriptionsCount()]).to.eql([['tide-gauge'], 0]);
  });

  it('ends when the element goes while the factory is still waiting', async () => {
    register('tide-gauge', { viewModel: { createViewModel: () => new Promise(watchTide) }, template: '<i></i>' });
    const root = bind('<tide-gauge></tide-gauge>');
    await settle();
    expect(tide.getSubscriptionsCount()).to.equal(1);
    ko.removeNode(root);
    expect(tide.getSubscriptionsCount()).to.equal(0);
  });
});
