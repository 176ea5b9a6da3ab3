import { expect } from 'chai';
import ko from 'knockout';
import { defineProperty, getObservable, track, untrack, valueHasMutated } from 'southpaw/plugins/track';
import { mountMarkup } from 'southpaw/testing';

/** Every value that `read` gives, from now on. */
function watch(read: () => unknown): unknown[] {
  const seen: unknown[] = [];
  ko.computed(() => seen.push(read()));
  return seen;
}

describe('track', () => {
  it('makes plain properties observable, and returns the object', () => {
    const person = { name: 'Ann', age: 1 };
    expect(ko.track(person)).to.equal(person);
    const seen = watch(() => `${person.name} ${person.age}`);
    person.age++;
    person.name = 'Bo';
    expect(seen).to.eql(['Ann 1', 'Ann 2', 'Bo 2']);
    expect(ko.toJSON(person)).to.equal('{"name":"Bo","age":2}');
  });

  it('tracks only the names given, and each just once', () => {
    const person = track({ name: 'Ann', age: 1 }, ['name']);
    const name = getObservable(person, 'name')!;
    expect(getObservable(person, 'age')).to.equal(null);
    expect(ko.getObservable(track(person), 'name')).to.equal(name);
    name('Bo');
    expect(person.name).to.equal('Bo');
  });

  it('keeps the observables and computeds that are there', () => {
    const count = ko.observable(1);
    const model: any = track({ count, double: ko.pureComputed(() => count() * 2) });
    model.count = 2;
    expect([count(), model.double]).to.eql([2, 4]);
    expect(Reflect.set(model, 'double', 1)).to.be.false;
  });

  it('is two-way in bindings', async () => {
    const model = track({ name: 'Ann', tags: ['a'] });
    const host = await mountMarkup(
      '<input data-bind="textInput: name"><p data-bind="foreach: tags"><b></b></p>',
      model,
    );
    const input = Object.assign(host.querySelector('input')!, { value: 'Bo' });
    input.dispatchEvent(new Event('input'));
    model.tags.push('b');
    expect([model.name, host.querySelectorAll('b').length]).to.eql(['Bo', 2]);
  });

  it('notifies once for each method that edits an array', () => {
    const model: any = track({ list: [3, 1] });
    const seen = watch(() => model.list.join(''));
    expect(model.list.push(2, 2)).to.equal(4);
    model.list.sort();
    expect(model.list.remove(2)).to.eql([2, 2]);
    model.list.unshift(0);
    model.list.reverse();
    model.list.splice(1, 1, 7);
    model.list.replace(7, 8);
    model.list.pop();
    model.list.shift();
    model.list.fill(5);
    model.list.removeAll();
    expect(seen).to.eql(['31', '3122', '1223', '13', '013', '310', '370', '380', '38', '8', '5', '']);
  });

  it("notifies once, with the right changes, through the observable array's own methods too", () => {
    const model = track({ list: ['a'] });
    const changes: string[] = [];
    const list = getObservable(model, 'list')!;
    list.subscribe(
      (edits) => changes.push(edits.map(({ status, value }) => `${status} ${value}`).join()),
      null,
      'arrayChange',
    );
    const seen = watch(() => model.list.join(''));
    list.push('b');
    model.list.push('c');
    list.remove('a');
    expect([seen, changes]).to.eql([
      ['a', 'ab', 'abc', 'bc'],
      ['added b', 'added c', 'deleted a'],
    ]);
  });

  it('follows the array that a property holds now, which stays a plain array', () => {
    const [first, second] = [[1], [2]];
    const model: any = track({ list: null, other: second });
    model.list = first;
    const seen = watch(() => `${model.list}/${model.other}`);
    model.list = second;
    first.push(9);
    expect(seen).to.eql(['1/2', '2/2']);
    second.push(3);
    expect(seen.at(-1)).to.equal('2,3/2,3');
    expect([model.list === second, Object.keys(second), structuredClone(second)]).to.eql([true, ['0', '1'], [2, 3]]);
  });

  it('is told of a change that it cannot see', () => {
    const model = track({ list: [1] });
    const seen = watch(() => model.list[0]);
    model.list[0] = 2;
    valueHasMutated(model, 'list');
    expect(seen).to.eql([1, 2]);
  });

  it('caches computed properties, whether defined or named getters', () => {
    let runs = 0;
    class Line {
      price = 2;
      get total() {
        runs++;
        return this.price * 3;
      }
    }
    const line = defineProperty(track(new Line(), ['price', 'total']), 'cents', {
      get() {
        return this.price * 100;
      },
      set(cents) {
        this.price = cents / 100;
      },
    });
    expect([line.total, line.total, runs]).to.eql([6, 6, 1]);
    line.cents = 500;
    expect([line.total, line.cents, runs]).to.eql([15, 500, 2]);
  });

  it('goes deep on request, through cycles and into what arrives later', () => {
    const order: any = { customer: { name: 'Ann' }, lines: [], frozen: Object.freeze({ a: 1 }) };
    order.customer.order = order;
    track(order, { deep: true });
    order.lines.push({ count: 1 });
    const seen = watch(() => order.customer.name + order.lines[0].count);
    order.customer.name = 'Bo';
    order.lines[0].count++;
    expect(seen).to.eql(['Ann1', 'Bo1', 'Bo2']);
  });

  it('untracks', () => {
    const model = track({ a: 1, b: 1 });
    const seen = watch(() => model.a + model.b);
    untrack(model, ['a']);
    model.a = 5;
    model.b = 2;
    expect([seen, getObservable(model, 'a')]).to.eql([[2, 7], null]);
  });

  it('says why it cannot track', () => {
    expect(() => track(null as any)).to.throw('needs an object, but got null');
    expect(() => track({ a: 1 }, 'a' as any)).to.throw('an array of names');
    expect(() => track(Object.freeze({ a: 1 }))).to.throw('Cannot track "a": the object is frozen');
    expect(() => valueHasMutated({ a: 1 }, 'a')).to.throw('"a" is not a tracked');
  });
});
