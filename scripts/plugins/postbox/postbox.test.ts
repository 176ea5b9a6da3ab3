import { expect } from 'chai';
import ko from 'knockout';
import { postbox } from 'southpaw/plugins/postbox';
import { listen, publish } from 'southpaw/pubsub';

describe('postbox', () => {
  let topics = 0;
  let topic: string;
  let heard: unknown[];
  beforeEach(() => {
    topic = `postbox.test.${++topics}`;
    const list: unknown[] = (heard = []);
    listen(topic, (value) => void list.push(value));
  });

  it('publishes on pub/sub at once and at each change, until stopped', () => {
    const value = ko.observable(1).publishOn(topic);
    value(2);
    value.valueHasMutated();
    value.stopPublishingOn(topic)(3);
    expect([heard, value.getSubscriptionsCount()]).to.eql([[1, 2], 0]);
  });

  it('can skip the first value, take a comparer, and publish a computed', () => {
    const source = ko.observable(5);
    ko.pureComputed(source).publishOn(topic, true, (next, last) => next < last);
    for (const next of [4, 6, 5]) source(next);
    expect(heard).to.eql([6]);
  });

  it('takes what pub/sub delivers, through a transform, until stopped', () => {
    const value = ko.observable('').subscribeTo(topic, (text: string) => text.toUpperCase());
    publish(topic, 'a');
    value.unsubscribeFrom(topic);
    publish(topic, 'b');
    expect(value()).to.equal('A');
  });

  it('starts from the latest value on request, whoever published it', () => {
    expect(ko.observable('own').subscribeTo(topic, true)()).to.equal('own');
    publish(topic, 'latest');
    expect(ko.observable('own').subscribeTo(topic)()).to.equal('own');
    expect(ko.observable('own').syncWith(topic, true)()).to.equal('latest');
    expect(heard).to.eql(['latest']);
  });

  it('serves code with no observable, and a false from it stops nothing', () => {
    const owner = { seen: [] as unknown[] };
    ko.postbox.publish(topic, 1);
    const subscription = postbox.subscribe(
      topic,
      function (value) {
        this.seen.push(value);
        return false;
      },
      owner,
      true,
    );
    expect(publish(topic, 2)).to.be.true;
    subscription.dispose();
    publish(topic, 3);
    expect(owner.seen).to.eql([1, 2]);
  });

  for (const deferred of [false, true]) {
    describe(`has no echo${deferred ? ', with deferred updates' : ''}`, () => {
      const make = (value?: unknown): any => ko.observable(value);
      beforeEach(() => (ko.options.deferUpdates = deferred));
      afterEach(() => (ko.options.deferUpdates = false));

      it('among observables that hold objects', () => {
        const peers = [make(), make(), make()].map((peer) => peer.syncWith(topic, false, true));
        let changes = 0;
        for (const peer of peers) peer.subscribe(() => changes++);
        peers[1]({ id: 1 });
        ko.tasks.runEarly();
        expect([peers.map((peer) => peer().id), heard.length, changes]).to.eql([[1, 1, 1], 1, 3]);
      });

      it('around a ring of topics that transform the value', () => {
        const next = (value: number) => value + 1;
        const a = make(0).publishOn(topic, true).subscribeTo(`${topic}.back`, next);
        const b = make(0).publishOn(`${topic}.back`, true).subscribeTo(topic, next);
        a(1);
        ko.tasks.runEarly();
        expect([a(), b(), heard]).to.eql([3, 2, [1]]);
      });

      it('between writable computeds that copy', () => {
        const [a, b] = [make({}), make({})].map((store) =>
          ko.pureComputed({ read: store, write: (value: any) => store({ ...value }) }).syncWith(topic, false, true),
        );
        a({ id: 1 });
        ko.tasks.runEarly();
        expect([b(), heard.length]).to.eql([{ id: 1 }, 1]);
      });
    });
  }

  it('syncs arrays that are edited in place, from either side', () => {
    const [a, b] = [0, 1].map(() => ko.observableArray<number>().syncWith(topic));
    a.push(1);
    b.push(2);
    expect([a(), b(), heard.length]).to.eql([[1, 2], [1, 2], 4]);
  });

  it('lets a correction reach everyone', () => {
    const peers = [0, 0, 0].map((value) => ko.observable(value));
    peers[1].subscribe((value) => value > 10 && peers[1](10));
    for (const peer of peers) peer.syncWith(topic, false, true);
    peers[0](15);
    expect(peers.map((peer) => peer())).to.eql([10, 10, 10]);
  });

  it('links once, however often it is asked to', () => {
    const value = ko.observable(0).syncWith(topic, false, true).syncWith(topic, false, true);
    value(1);
    value.stopSyncingWith(topic);
    publish(topic, 2);
    expect([heard, value()]).to.eql([[1, 2], 1]);
  });

  it('ends with the component that made the link', () => {
    const lifetime = new ko.Lifetime();
    const value = lifetime.run(() => ko.observable(0).syncWith(topic, false, true));
    lifetime.dispose();
    publish(topic, 1);
    expect([value(), value.getSubscriptionsCount()]).to.eql([0, 0]);
  });

  it('refuses a read-only subscriber and a bad topic', () => {
    expect(() => ko.pureComputed(() => 1).subscribeTo(topic)).to.throw('Only a writable observable');
    expect(() => ko.observable().syncWith('a b')).to.throw('one name without spaces');
  });
});
