import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, texts } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { record } from '../test-support/record';
import { stopClock } from '../test-support/time';

describe('ko.batch', () => {
  function rectangle() {
    const [width, height, areas] = [ko.observable(1), ko.observable(1), []];
    const area = ko.computed(() => (areas.push(width() * height()), areas.at(-1)));
    areas.length = 0;
    return { width, height, area, areas };
  }

  it('runs a dependent once, before it returns what its function returned', () => {
    const { width, height, areas } = rectangle();
    const result = ko.batch(() => {
      width(2);
      height(3);
      return areas.length;
    });
    expect([result, areas]).to.eql([0, [6]]);
  });

  it('ends with the outermost batch', () => {
    const { width, height, areas } = rectangle();
    ko.batch(() => [ko.batch(() => width(2)), height(3)]);
    expect(areas).to.eql([6]);
  });

  it('gives fresh values to reads inside it, and still notifies once', () => {
    const { width, height, area } = rectangle();
    const doubled = ko.pureComputed(() => area() * 2);
    const heard = record(area);
    expect(ko.batch(() => [width(2), doubled(), height(3), doubled()].filter(Number.isInteger))).to.eql([4, 12]);
    expect(heard).to.eql([6]);
  });

  it('tells subscribers the last value alone, and nothing of a value that was put back', () => {
    const { width, height } = rectangle();
    const [widths, heights] = [record(width), record(height)];
    ko.batch(() => [width(2), width(3), height(2), height(1)]);
    expect([widths, heights]).to.eql([[3], []]);
  });

  it('runs dependents when its function throws, and throws that error', () => {
    const { width, height, areas } = rectangle();
    expect(() => ko.batch(() => [width(2), height(3), null.boom])).to.throw(TypeError);
    width(4);
    expect(areas).to.eql([6, 12]);
  });

  it('runs the other dependents when one throws', () => {
    const { width, height } = rectangle();
    ko.computed(() => width() > 1 && null.boom);
    const heights = record(ko.computed(() => height()));
    expect(() => ko.batch(() => [width(2), height(3)])).to.throw(TypeError);
    expect(heights).to.eql([3]);
  });

  it('does not evaluate a pure computed that its guard has turned off', () => {
    const pilot = ko.observable({ name: 'Ada' });
    const name = ko.pureComputed(() => pilot().name);
    const label = ko.computed(() => (pilot() ? name() : 'nobody'));
    ko.batch(() => pilot(null));
    expect(label()).to.equal('nobody');
  });

  it('does not run the bindings of content that the same batch removes', () => {
    const [aboard, pilot] = [ko.observable(true), ko.observable({ name: 'Ada' })];
    const root = bind('<p data-bind="if: aboard"><b data-bind="text: pilot().name"></b></p>', { aboard, pilot });
    ko.batch(() => [pilot(null), aboard(false)]);
    expect(root.textContent).to.equal('');
  });

  it('runs a reader of a computed that throws, with the value from before', () => {
    const [count, label, seen] = [ko.observable(1), ko.observable('a'), []];
    const checked = ko.pureComputed(() => (count() < 0 ? null.boom : count()));
    ko.computed(() => seen.push(label() + checked()));
    expect(() => ko.batch(() => [label('b'), count(-1)])).to.throw(TypeError);
    expect(seen).to.eql(['a1', 'b1']);
  });

  it('looks through a wrapped subscribe, as deferred updates do', () => {
    const { subscribe } = ko.subscribable.fn;
    patch(ko.subscribable.fn, 'subscribe', function (callback, ...rest) {
      return subscribe.call(this, (value) => callback(value), ...rest);
    });
    const { width, height, area, areas } = rectangle();
    expect([ko.batch(() => [width(2), height(3), area()].at(-1)), areas]).to.eql([6, [6]]);
    const late = ko.observable(1).extend({ deferred: true });
    const doubled = ko.computed(() => late() * 2).extend({ deferred: true });
    late(2);
    expect(doubled()).to.equal(4);
  });

  it('never ends on an older value than a subscriber has written', () => {
    const { width, height } = rectangle();
    width.subscribe(() => height(9));
    const heights = record(height);
    ko.batch(() => [width(2), height(3)]);
    expect(heights).to.eql([9]);
  });

  it('runs the computeds and subscribers of any tree in the order of a direct write', () => {
    const node = fc.record({ parent: fc.nat(9), isSubscriber: fc.boolean() });
    forAll(fc.array(node, { maxLength: 10, size: 'max' }), 200, (specs) => {
      const [nodes, log] = [[ko.observable(0)], []];
      specs.forEach(({ parent, isSubscriber }, id) => {
        const source = nodes[parent % nodes.length];
        if (isSubscriber) source.subscribe(() => log.push(id));
        else nodes.push(ko.computed(() => (log.push(id), source())));
      });
      log.length = 0;
      nodes[0](1);
      const direct = log.splice(0);
      ko.batch(() => nodes[0](2));
      expect(log).to.eql(direct);
    });
  });

  it('skips a computed that was disposed meanwhile', () => {
    const { width, area, areas } = rectangle();
    ko.batch(() => [width(2), area.dispose()]);
    expect(areas).to.eql([]);
  });

  it('reports the edits of an array as one change, and renders them', () => {
    const ports = ko.observableArray(['Cork']);
    const root = bind('<p data-bind="foreach: ports"><b data-bind="text: $data"></b></p>', { ports });
    const changes = record(ports, 'arrayChange');
    ko.batch(() => [ports.push('Vigo'), ports.push('Faro'), ports.remove('Vigo')]);
    expect(changes).to.eql([[{ status: 'added', value: 'Faro', index: 1 }]]);
    expect(texts(root, 'b')).to.eql(['Cork', 'Faro']);
  });

  it('delivers what subscribers write while it ends', () => {
    const { width, height, area } = rectangle();
    width.subscribe((value) => height(value));
    ko.batch(() => width(5));
    expect(area()).to.equal(25);
  });

  it('can be used by a subscriber and inside a computed', () => {
    const { width, height, areas } = rectangle();
    const side = ko.observable(1);
    const square = ko.computed(() => ko.batch(() => [width(side()), height(side())]));
    side.subscribe(() => ko.batch(() => [width(7), height(7)]));
    side(3);
    expect([areas, square.getDependencies()]).to.eql([[9, 49], [side]]);
  });

  it('leaves a rate limit in force', () => {
    const clock = stopClock();
    const speed = ko.observable(0).extend({ rateLimit: 10 });
    const heard = record(speed);
    ko.batch(() => speed(1));
    expect(heard).to.eql([]);
    clock.tick(10);
    expect(heard).to.eql([1]);
  });

  it('evaluates each computed of any graph at most once, and only on final values', () => {
    const node = fc.record({
      pure: fc.boolean(),
      watched: fc.boolean(),
      reads: fc.tuple(fc.nat(11), fc.nat(11), fc.nat(11)),
    });
    const batches = fc.array(fc.array(fc.tuple(fc.nat(2), fc.nat(5)), { maxLength: 4 }), {
      minLength: 1,
      maxLength: 4,
    });
    const formula = (get, [test, odd, even]) => (get(test) + get(get(test) % 2 ? odd : even)) % 7;

    forAll(fc.tuple(fc.array(node, { minLength: 1, maxLength: 9, size: 'max' }), batches), 500, ([specs, script]) => {
      const nodes = [0, 1, 2].map((value) => ko.observable(value));
      const evaluations = [];
      const heard = [];
      const readsOf = (at) => specs[at - 3].reads.map((read) => read % at);
      const truth = (at) => (at < 3 ? nodes[at].peek() : formula(truth, readsOf(at)));
      for (const { pure, watched } of specs) {
        const at = nodes.length;
        const read = () =>
          evaluations[evaluations.push([at, formula((source) => nodes[source](), readsOf(at))]) - 1][1];
        nodes.push(ko.computed(read, null, { pure }));
        if (watched) nodes[at].subscribe((value) => heard.push([at, value]));
      }
      for (const writes of script) {
        const before = nodes.map((_, at) => truth(at));
        evaluations.length = heard.length = 0;
        ko.batch(() => writes.forEach(([source, value]) => nodes[source](value)));

        const after = nodes.map((_, at) => [at, truth(at)]);
        const evaluated = new Set(evaluations.map(([at]) => at));
        expect(evaluations).to.have.deep.members(after.filter(([at]) => evaluated.has(at)));
        expect(heard).to.have.deep.members(
          after.filter(([at, value]) => specs[at - 3]?.watched && value !== before[at]),
        );
        expect(nodes.map((each, at) => [at, each()])).to.eql(after);
      }
    });
  });
});
