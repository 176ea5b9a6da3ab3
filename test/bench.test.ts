import { expect } from 'chai';
import { parseOptions } from '../bench/harness/options';
import { checkRound } from '../bench/harness/rounds';
import { geometricMean, isClearlySlower, median } from '../bench/harness/statistics';
import { targetsTable } from '../bench/report/targets';
import { fillSection } from '../bench/report/write';
import { Times } from '../bench/suites/times';

describe('the benchmark', () => {
  const sample = (before, after) => ({ script: 1, withLayout: 2, before, after });
  const choices = { suites: ['table', 'graph'], operations: ['swap'], contenders: ['southpaw'] };

  it('refuses a round in which contenders disagree', () => {
    const round = [sample('', 'two rows'), sample('', 'one row')];
    expect(() => checkRound(round, ['A', 'B'], 'create')).to.throw(/different results.\nA: two rows\nB: one row/);
  });

  it('refuses an action that changed nothing, even if all agree', () => {
    const round = [sample('same', 'same'), sample('same', 'same')];
    expect(() => checkRound(round, ['A', 'B'], 'swap')).to.throw('"swap" changed nothing in A');
  });

  it('takes medians and geometric means', () => {
    expect([median([100, 9, 20]), median([4, 1, 2, 100])]).to.eql([20, 3]);
    expect(geometricMean([2, 8, 4])).to.be.closeTo(4, 1e-9);
  });

  it("gives one contender's speed against another's, over all operations or some", () => {
    const times = new Times(
      ['knockout', 'southpaw'],
      new Map([
        ['create', [4, 2]],
        ['swap', [32, 1]],
      ]),
    );
    expect(times.speed('southpaw', 'knockout')).to.be.closeTo(8, 1e-9);
    expect(times.speed('southpaw', 'knockout', ['create'])).to.equal(2);
    expect(times.speed('southpaw', 'vue')).to.equal(undefined);
  });

  it('tells a slower operation from a noisy one', () => {
    expect(isClearlySlower([5, 6, 7, 8, 1], [2, 3, 4, 4, 90])).to.be.true;
    expect(isClearlySlower([3, 4, 5, 6, 7], [2, 3, 4, 5, 6])).to.be.false;
  });

  it('judges each figure in the direction of its target', () => {
    const figures = [
      { name: 'speed', value: 5, unit: '×', atLeast: 4, aim: 6 },
      { name: 'speed', value: 3.99, unit: '×', atLeast: 4 },
      { name: 'heap', value: 0.9, unit: 'kB', atMost: 2, aim: 1 },
      { name: 'heap', value: 2.01, unit: 'kB', atMost: 2 },
      { name: 'speed', value: 1.9, unit: '×', atLeast: 2, isAim: true },
    ];
    const verdicts = targetsTable({ figures, slower: ['swap'] }).rows.map((row) => row[3]);
    expect(verdicts).to.eql([
      'met, aim missed',
      '**missed**',
      'met, aim met',
      '**missed**',
      'aim missed',
      '**missed**',
    ]);
  });

  it('rewrites only the marked part of the manual', () => {
    const page = 'Before\n<!-- figures -->\nold\n<!-- /figures -->\nAfter';
    expect(fillSection(page, 'figures', 'new')).to.equal('Before\n<!-- figures -->\n\nnew\n\n<!-- /figures -->\nAfter');
    expect(() => fillSection(page, 'chart', 'new')).to.throw('put back <!-- chart -->');
  });

  it('names a bad option, and writes no figures from part of a suite', () => {
    expect(() => parseOptions(['tabel'], choices)).to.throw('"tabel" is not one of the suites: table, graph.');
    expect(() => parseOptions(['--rounds', '0'], choices)).to.throw('--rounds takes a whole number from 1 up');
    expect(() => parseOptions(['--write', '--operations', 'swap'], choices)).to.throw('--write needs whole suites');
    expect(() => parseOptions(['framework-benchmark'], choices)).to.throw('needs --checkout');
  });
});
