import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { record } from '../test-support/record';
import { stopClock } from '../test-support/time';

describe('an observable', () => {
  it('tells a write of undefined from a read, and returns its owner from a write', () => {
    const boat = { name: ko.observable('Swift'), berth: ko.observable(4) };
    expect(boat.name(undefined).berth(9)).to.equal(boat);
    expect([boat.name(), boat.berth()]).to.eql([undefined, 9]);
  });

  it('ignores a primitive that it already holds, but announces any object', () => {
    const crew = [];
    const held = ko.observable(0);
    const heard = record(held);
    for (const value of [0, -0, '0', '0', null, null, undefined, crew, crew]) held(value);
    expect(heard).to.eql(['0', null, undefined, crew, crew]);
  });

  it('calls a subscriber on its target, with nothing but the value', () => {
    const [depth, logbook, calls] = [ko.observable(), {}, []];
    depth.subscribe(function (...args) {
      calls.push([this === logbook, args]);
    }, logbook);
    depth(12);
    expect(calls).to.eql([[true, [12]]]);
  });

  it('keeps events of any name apart, even those named like members of Object', () => {
    const bell = new ko.subscribable();
    const names = ['ring', 'constructor', 'toString', '__proto__'];
    const heard = names.map((name) => record(bell, name));
    for (const name of names) bell.notifySubscribers(name, name);
    expect(heard).to.eql(names.map((name) => [name]));
    expect([bell.getSubscriptionsCount('valueOf'), bell.getSubscriptionsCount()]).to.eql([0, 4]);
  });

  it('lends no dependency from a subscriber to the computed that wrote', () => {
    const [signal, bystander] = [ko.observable(0), ko.observable(0)];
    signal.subscribe(() => bystander());
    expect(ko.computed(() => void signal(1)).getDependenciesCount()).to.equal(0);
  });

  it('is recognised for what it is', () => {
    const kinds = [
      ko.observable(),
      ko.observableArray(),
      ko.computed(() => 1),
      ko.pureComputed({ read: () => 1, write() {} }),
      new ko.subscribable(),
      () => 1,
      null,
    ];
    const verdicts = (test) => kinds.map((kind) => (test(kind) ? 'y' : '-')).join('');
    expect(verdicts(ko.isSubscribable)).to.equal('yyyyy--');
    expect(verdicts(ko.isObservable)).to.equal('yyyy---');
    expect(verdicts(ko.isWritableObservable)).to.equal('yy-y---');
    expect(verdicts(ko.isObservableArray)).to.equal('-y-----');
    expect(verdicts(ko.isComputed)).to.equal('--yy---');
    expect(verdicts(ko.isPureComputed)).to.equal('---y---');
  });

  it('is still a function to call, apply and bind', () => {
    const knots = ko.observable(1);
    knots.call(null, 2);
    expect([knots.apply(null), knots.bind(null)(), knots instanceof Function]).to.eql([2, 2, true]);
  });

  it('passes through extenders in order, each getting what the last returned', () => {
    patch(ko.extenders, 'times', (target, factor) => ko.pureComputed(() => target() * factor));
    patch(ko.extenders, 'unit', (target, unit) => void (target.unit = unit));
    const feet = ko.observable(2).extend({ times: 6, noSuchExtender: true, unit: 'ft' });
    expect([feet(), feet.unit]).to.eql([12, 'ft']);
  });
});

describe('NaN counts as equal to itself', () => {
  it('in an observable', () => {
    const reading = ko.observable(1);
    const heard = record(reading);
    for (const value of [NaN, NaN, 2, NaN]) reading(value);
    expect(heard).to.eql([NaN, 2, NaN]);
  });

  for (const factory of ['computed', 'pureComputed']) {
    it(`in a ${factory}`, () => {
      const text = ko.observable('one');
      const heard = record(ko[factory](() => Number(text())));
      for (const value of ['two', '3', 'four', 'five']) text(value);
      expect(heard).to.eql([3, NaN]);
    });
  }

  it('at the end of a rate limit', () => {
    const clock = stopClock();
    const reading = ko.observable(NaN).extend({ rateLimit: 5 });
    const heard = record(reading);
    reading(1);
    reading(NaN);
    clock.tick(5);
    expect(heard).to.eql([]);
  });

  it('unless the observable is told to notify always', () => {
    const reading = ko.observable(NaN).extend({ notify: 'always' });
    const heard = record(reading);
    reading(NaN);
    expect(heard).to.eql([NaN]);
  });
});

describe('ko.when', () => {
  it('calls back once, with the first truthy value, and lets go', () => {
    const [tide, heard] = [ko.observable(0), []];
    ko.when(
      () => tide() > 2 && `at ${tide()}`,
      (value) => heard.push(value),
    );
    [1, 3, 4].forEach((level) => tide(level));
    expect([heard, tide.getSubscriptionsCount()]).to.eql([['at 3'], 0]);
  });

  it('can be called off', () => {
    const [ready, heard] = [ko.observable(false), []];
    ko.when(ready, (value) => heard.push(value)).dispose();
    ready(true);
    expect(heard).to.eql([]);
  });

  it('gives a promise when there is no callback', async () => {
    const port = ko.observable();
    const arrival = ko.when(port);
    port('Brest');
    expect([await arrival, await ko.when(() => 'at once')]).to.eql(['Brest', 'at once']);
  });
});
