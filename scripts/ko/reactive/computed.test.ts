import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { forAll } from '../../test-support/random';
import { record } from '../test-support/record';

describe('a computed', () => {
  it('reads and writes on its owner, and passes every argument to write', () => {
    const sail = { area: ko.observable(6) };
    sail.sides = ko.computed({
      owner: sail,
      read() {
        return `${this.area()} m²`;
      },
      write(width, height) {
        this.area(width * height);
      },
    });
    expect(sail.sides(4, 5).sides()).to.equal('20 m²');
  });

  it('says what is wrong when it has nothing to read or cannot be written', () => {
    expect(() => ko.computed({})).to.throw('Pass a function that returns the value');
    expect(() => ko.computed(() => 1)(2)).to.throw("unless you specify a 'write' option");
  });

  it('lists each dependency once, in the order of reading', () => {
    const [fore, aft] = [ko.observable(1), ko.observable(2)];
    for (const factory of [ko.computed, ko.pureComputed]) {
      const draught = factory(() => aft() + fore() + aft());
      expect([draught(), draught.getDependencies()]).to.eql([5, [aft, fore]]);
    }
  });

  it('tells its evaluator about the evaluation', () => {
    const [wind, seen] = [ko.observable(1), []];
    const context = ko.computedContext;
    ko.computed(() =>
      seen.push([context.getDependenciesCount(), wind(), context.getDependencies(), context.isInitial()]),
    );
    wind(2);
    expect(seen).to.eql([
      [0, 1, [wind], true],
      [0, 2, [wind], false],
    ]);
    expect([context.isInitial(), context.getDependenciesCount()]).to.eql([undefined, undefined]);
  });

  it('does not depend on what it reads inside ignoreDependencies', () => {
    const wind = ko.observable(3);
    const gust = ko.computed(() =>
      ko.ignoreDependencies(
        function (extra) {
          return this() + extra;
        },
        wind,
        [4],
      ),
    );
    expect([gust(), gust.isActive()]).to.eql([7, false]);
  });

  it('is not entered again by its own write', () => {
    const [trigger, runs] = [ko.observable(), ko.observable(0)];
    ko.computed(() => [trigger(), runs(runs() + 1)]);
    trigger('again');
    expect(runs()).to.equal(2);
  });

  it('ends, with its last value, once disposeWhen holds', () => {
    const fuel = ko.observable(2);
    const range = ko.computed(() => fuel() * 10, null, { disposeWhen: () => fuel() === 0 });
    [1, 0, 5].forEach((litres) => fuel(litres));
    expect([range(), range.isActive(), fuel.getSubscriptionsCount()]).to.eql([10, false, 0]);
  });

  it('evaluates a dirty value on peek(true) alone', () => {
    const fuel = ko.observable(1);
    const range = ko.computed(() => fuel() * 10).extend({ deferred: true });
    fuel(2);
    expect([range.peek(), range.peek(true)]).to.eql([10, 20]);
  });

  it("is not left stale by falling asleep during its source's notification", () => {
    const fuel = ko.observable(1);
    const range = ko.pureComputed(() => fuel() * 10);
    fuel.subscribe(() => subscription.dispose());
    const subscription = range.subscribe(() => {});
    fuel(2);
    expect(range()).to.equal(20);
  });

  it('reads current values after it has disposed of itself', () => {
    const [fuel, seen] = [ko.observable(1), []];
    const range = ko.pureComputed(() => fuel() * 10);
    const gauge = ko.computed(() => {
      if (fuel() === 2) gauge.dispose();
      seen.push(range());
    });
    fuel(2);
    expect(seen).to.eql([10, 20]);
  });

  it('runs again at its next read, if it sleeps and a source threw', () => {
    const fuel = ko.observable();
    const litres = ko.computed(() => fuel().litres, null, { deferEvaluation: true });
    const label = ko.pureComputed(() => litres() ?? 'unknown');
    expect(label).to.throw(TypeError);
    expect(label()).to.equal('unknown');
  });

  it('refuses to read itself if it is pure', () => {
    const loop = ko.pureComputed(() => loop());
    expect(loop).to.throw('must not be called recursively');
  });
});

describe('a computed whose subscriber writes to its source', () => {
  for (const factory of ['computed', 'pureComputed']) {
    it(`ends on the corrected value, and so do its subscribers (${factory})`, () => {
      const crew = ko.observable(1);
      const rations = ko[factory](() => crew() * 3);
      const early = record(rations);
      rations.subscribe((count) => count > 30 && crew(10));
      const late = record(rations);
      crew(50);
      expect([crew(), rations(), early.at(-1), late.at(-1)]).to.eql([10, 30, 30, 30]);
    });
  }

  it('is corrected through a chain, and by a computed that writes', () => {
    const crew = ko.observable(1);
    const rations = ko.pureComputed(() => crew() * 3);
    const weight = ko.computed(() => rations() * 2);
    ko.computed(() => weight() > 60 && crew(10));
    crew(50);
    expect([crew(), rations(), weight()]).to.eql([10, 30, 60]);
  });

  const writers = {
    directly: (write) => write(),
    'in a batch': (write) => ko.batch(write),
  };
  for (const [how, perform] of Object.entries(writers)) {
    it(`calls each writer once for a change made ${how}, and the rest when the writer has finished`, () => {
      const [title, stamp, log] = [ko.observable('a'), ko.observable(0), []];
      const saved = ko.pureComputed(() => title() + stamp());
      const shouted = ko.pureComputed(() => saved().toUpperCase());
      for (const name of ['first', 'second']) {
        shouted.subscribe((text) => {
          stamp(stamp() + 1);
          stamp(stamp() + 1);
          log.push(`${name} ${text}`);
        });
      }
      shouted.subscribe((text) => log.push(`last ${text}`));
      perform(() => title('b'));
      expect([log, shouted()]).to.eql([['first B0', 'second B2', 'last B4'], 'B4']);
    });

    it(`does not call a writer again that writes ${how}`, () => {
      const [title, stamp] = [ko.observable('a'), ko.observable(0)];
      const saved = ko.computed(() => title() + stamp());
      saved.subscribe(() => perform(() => stamp(stamp() + 1)));
      title('b');
      expect(saved()).to.equal('b1');
    });
  }

  it('does not run a computed again that does the writing', () => {
    const [title, stamp, saves] = [ko.observable('a'), ko.observable(0), []];
    const saved = ko.computed(() => title() + stamp());
    ko.computed(() => [saves.push(saved()), title.peek() === 'b' && stamp(stamp.peek() + 1)]);
    title('b');
    expect([saves, saved()]).to.eql([['a0', 'b0'], 'b1']);
  });

  it('does not call a writer that unsubscribes while it writes', () => {
    const [title, stamp] = [ko.observable('a'), ko.observable(0)];
    const saved = ko.computed(() => title() + stamp());
    let subscription = saved.subscribe(function save() {
      subscription.dispose();
      stamp(stamp() + 1);
      subscription = saved.subscribe(save);
    });
    title('b');
    expect(saved()).to.equal('b1');
  });

  it('is never left stale, in any graph', () => {
    const node = fc.record({
      pure: fc.boolean(),
      reads: fc.array(fc.nat(9), { minLength: 1, maxLength: 3 }),
      lowers: fc.option(fc.nat(1), { freq: 2 }),
    });
    const writes = fc.array(fc.tuple(fc.nat(1), fc.nat(9)), { minLength: 1, maxLength: 5 });
    forAll(fc.tuple(fc.array(node, { minLength: 1, maxLength: 6 }), writes), 500, ([specs, script]) => {
      const nodes = [ko.observable(0), ko.observable(0)];
      const formulas = specs.map(({ pure, reads, lowers }) => {
        const sources = reads.map((read) => nodes[read % nodes.length]);
        const formula = () => sources.reduce((sum, source) => sum + source(), 0);
        nodes.push(ko.computed(formula, null, { pure }));
        if (lowers !== null) nodes.at(-1).subscribe((sum) => sum > 6 && nodes[lowers](Math.min(nodes[lowers](), 2)));
        return formula;
      });
      for (const [source, value] of script) {
        nodes[source](value);
        expect(nodes.slice(2).map((computed) => computed())).to.eql(formulas.map((formula) => formula()));
      }
    });
  });
});
