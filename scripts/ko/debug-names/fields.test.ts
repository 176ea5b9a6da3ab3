import { expect } from 'chai';
import ko from 'knockout';
import { bind, bindOne } from '../test-support/page';
import { record } from '../test-support/record';

describe("the fields of Knockout's debug build", () => {
  it('list the subscriptions of each event, those of computeds too', () => {
    const wind: any = ko.observable(1);
    const own = wind.subscribe(() => {});
    const gust = ko.computed(() => wind() * 2);
    const early = wind.subscribe(() => {}, null, 'beforeChange');
    const { change, beforeChange } = wind._subscriptions;
    expect([change.length, change[0], ...beforeChange]).to.have.ordered.members([2, own, early]);
    change[1].dispose();
    wind(2);
    expect([gust(), wind.getSubscriptionsCount('change')]).to.eql([2, 1]);
  });

  it('dispose the subscriptions that an assigned list leaves out', () => {
    const wind: any = ko.observable(1);
    const [dropped, kept] = [record(wind), record(wind)];
    wind._subscriptions.change = wind._subscriptions.change.slice(1);
    wind(2);
    expect([dropped, kept]).to.eql([[], [2]]);
  });

  it("make way for an app's own _subscriptions", () => {
    const bus: any = new ko.subscribable();
    bus._subscriptions = [];
    bus._subscriptions.push(bus.subscribe(() => {}));
    expect([bus._subscriptions.length, bus.getSubscriptionsCount()]).to.eql([1, 1]);
  });

  it('read and write the value with no dependency and no notification', () => {
    const wind: any = ko.observable(1);
    const [gust, heard]: any = [ko.computed(() => wind._latestValue), record(wind)];
    wind._latestValue = 5;
    expect([wind(), gust._latestValue, gust.isActive(), heard]).to.eql([5, 1, false, []]);
  });

  it('let a function that copies the members of an observable share its subscribers', () => {
    for (const inner of [ko.observable('a'), ko.observable('a').extend({ notify: 'always' })]) {
      const wrapper: any = (...given: []) => inner(...given);
      for (const key in inner) wrapper[key] = inner[key];
      const heard = record(wrapper);
      wrapper('b');
      expect([heard, wrapper.peek(), inner.getSubscriptionsCount()]).to.eql([['b'], 'b', 1]);
    }
  });

  describe('call the subscription hooks', () => {
    function logHooks(target, log = []) {
      for (const hook of ['beforeSubscriptionAdd', 'afterSubscriptionRemove']) {
        const earlier = target[hook];
        target[hook] = function (event) {
          earlier.call(this, event);
          log.push(`${hook.startsWith('before') ? '+' : '-'}${event} ${this.getSubscriptionsCount(event)}`);
        };
      }
      return log;
    }

    it('for bindings, for other events, and when a pure computed wakes and sleeps', () => {
      const wind = ko.observable(1);
      const log = logHooks(wind);
      const gust = ko.pureComputed(wind);
      gust();
      ko.cleanNode(bind('<b data-bind="text: gust"></b>', { gust }));
      wind.subscribe(() => {}, null, 'spectate').dispose();
      expect(log).to.eql(['+change 0', '-change 0', '+spectate 0', '-spectate 0']);
    });

    it('for a list, which shows what the hook has loaded', () => {
      const ships: any = ko.observableArray();
      ships.beforeSubscriptionAdd = (event) => event === 'arrayChange' && ships.push('Tern');
      const list = bindOne('<p data-bind="foreach: ships"><b data-bind="text: $data"></b></p>', { ships });
      expect(list.textContent).to.equal('Tern');
    });
  });
});
