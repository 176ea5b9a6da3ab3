import { expect } from 'chai';
import { listen, publish, subscribe, unsubscribe } from 'southpaw/pubsub';

describe('pub/sub', () => {
  let count = 0;
  let topic: string;
  let heard: unknown[];
  const note = (label: unknown) => () => void heard.push(label);

  beforeEach(() => {
    topic = `pubsub-test-${count++}`;
    heard = [];
  });

  it('delivers every argument at once, and returns the callback from subscribe', () => {
    const callback = (...args: unknown[]) => void heard.push(args);
    expect(subscribe(topic, callback)).to.equal(callback);
    expect(publish(topic, 1, undefined, 'three')).to.equal(true);
    expect(heard).to.deep.equal([[1, undefined, 'three']]);
  });

  it('returns true for a topic that nobody hears', () => {
    expect(publish(topic)).to.equal(true);
  });

  it('calls back with the context, even one that is a function', () => {
    const contexts = [{}, () => {}];
    for (const context of contexts) {
      subscribe(topic, context, function () {
        heard.push(this);
      });
    }
    publish(topic);
    expect(heard).to.have.ordered.members(contexts);
  });

  it('runs lower priorities first, 0 included, and ties in subscription order', () => {
    subscribe(topic, note('11'), 11);
    subscribe(topic, note('default'));
    subscribe(topic, note('10'), 10);
    subscribe(topic, {}, note('1'), 1);
    subscribe(topic, note('0'), 0);
    listen(topic, note('-1'), -1);
    publish(topic);
    expect(heard).to.deep.equal(['-1', '0', '1', 'default', '10', '11']);
  });

  it('stops delivery at a subscriber that returns false, and at no other falsy value', () => {
    for (const value of [0, '', null, false, 'never']) subscribe(topic, () => (heard.push(value), value));
    expect(publish(topic)).to.equal(false);
    expect(heard).to.deep.equal([0, '', null, false]);
  });

  it('splits topics on white space only when subscribing', () => {
    const both = ` ${topic}-a \n\t${topic}-b `;
    const callback = subscribe(both, (value) => void heard.push(value));
    unsubscribe(both, callback);
    for (const name of [both, '', `${topic}-a`, `${topic}-b`]) publish(name, name);
    expect(heard).to.deep.equal([`${topic}-a`, `${topic}-b`]);
  });

  it('takes the names of Object.prototype as topics', () => {
    const names = ['constructor', '__proto__', 'toString'];
    for (const name of names) {
      publish(name);
      const subscription = listen(name, note(name));
      publish(name);
      subscription.dispose();
    }
    expect(heard).to.deep.equal(names);
  });

  it('unsubscribes every match, or only those of a context', () => {
    function callback(this: any) {
      heard.push(this?.name);
    }
    const [a, b] = [{ name: 'a' }, { name: 'b' }];
    for (const context of [a, a, b]) subscribe(topic, context, callback);
    subscribe(topic, callback);
    subscribe(topic, note('other'));
    unsubscribe(topic, a, callback);
    publish(topic);
    unsubscribe(topic, callback);
    publish(topic);
    expect(heard).to.deep.equal(['b', undefined, 'other', 'other']);
  });

  it('skips a subscriber that is removed or added during a publish', () => {
    const removed = note('removed');
    const first = subscribe(topic, () => {
      unsubscribe(topic, first);
      unsubscribe(topic, removed);
      subscribe(topic, note('added'));
    });
    subscribe(topic, removed);
    subscribe(topic, note('kept'));
    publish(topic);
    expect(heard).to.deep.equal(['kept']);
  });

  it('delivers past subscribers that throw, and then throws what they threw', () => {
    const errors = [new Error('first'), new Error('second')];
    const thrower = (error: Error) => () => {
      throw error;
    };
    subscribe(topic, thrower(errors[0]));
    subscribe(topic, note('heard'));
    expect(() => publish(topic)).to.throw(errors[0]);
    subscribe(topic, thrower(errors[1]));
    expect(() => publish(topic))
      .to.throw(AggregateError, topic)
      .with.property('errors')
      .that.has.members(errors);
    expect(heard).to.deep.equal(['heard', 'heard']);
  });

  it('ends only its own subscriptions when a listener is disposed of', () => {
    const callback = note('heard');
    const subscription = listen(`${topic} ${topic}-b`, callback);
    listen(topic, callback);
    subscription.dispose();
    subscription.dispose();
    publish(topic);
    publish(`${topic}-b`);
    expect(heard).to.deep.equal(['heard']);
  });

  it('names the argument that is wrong', () => {
    expect(() => publish(7 as any)).to.throw('valid topic to publish');
    expect(() => subscribe(undefined as any, () => {})).to.throw('valid topic to subscribe');
    expect(() => unsubscribe(null as any, () => {})).to.throw('valid topic to unsubscribe');
    expect(() => subscribe(topic, {} as any)).to.throw('pass a function');
    expect(() => subscribe(topic, () => {}, NaN)).to.throw('must be a number');
  });
});
