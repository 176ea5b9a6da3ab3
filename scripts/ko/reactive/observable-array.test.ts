import { expect } from 'chai';
import ko from 'knockout';
import { record } from '../test-support/record';

describe('an observable array', () => {
  it('starts empty for null, and refuses what is no array', () => {
    expect(ko.observableArray(null)()).to.eql([]);
    expect(() => ko.observableArray('abc')).to.throw('must be an array');
  });

  it('edits the very array that it was given', () => {
    const cargo = ['tea', 'salt'];
    const hold = ko.observableArray(cargo);
    hold.push('rope');
    hold.remove('tea');
    hold.removeAll(['salt']);
    expect(cargo).to.eql(['rope']);
  });

  it('gives a computed that edits it no dependency on it', () => {
    const hold = ko.observableArray(['tea']);
    const loader = ko.computed(() => {
      hold.push('salt');
      hold.remove('salt');
      hold.removeAll();
    });
    expect(loader.getDependenciesCount()).to.equal(0);
  });

  it('takes an observable to remove as an item, not as a test', () => {
    const [kept, gone] = [ko.observable(true), ko.observable(true)];
    const flags = ko.observableArray([kept, gone]);
    expect(flags.remove(gone)).to.eql([gone]);
    expect([flags(), gone()]).to.eql([[kept], true]);
  });

  it('marks items as destroyed in place of removing them', () => {
    const crates = ['a', 'b', 'c', 'd'].map((id) => ({ id }));
    const hold = ko.observableArray(crates);
    const marked = () =>
      crates
        .filter((crate) => crate._destroy)
        .map(({ id }) => id)
        .join('');
    hold.destroy(({ id }) => id === 'c');
    hold.destroyAll([crates[0]]);
    expect(marked()).to.equal('ac');
    hold.destroyAll();
    expect([marked(), hold().length]).to.eql(['abcd', 4]);
  });

  it('describes a change from null as additions', () => {
    const hold = ko.observableArray();
    hold(null);
    const changes = record(hold, 'arrayChange');
    hold(['tea']);
    expect(changes).to.eql([[{ status: 'added', value: 'tea', index: 0 }]]);
  });

  it('reports changes that add up to its content when a subscriber edits it', () => {
    const hold = ko.observableArray(['a']);
    const copy = ['a'];
    hold.subscribe((items) => items.length > 2 && hold.shift());
    hold.subscribe(
      (changes) => {
        for (const { status, index } of changes.toReversed()) if (status === 'deleted') copy.splice(index, 1);
        for (const { status, index, value } of changes) if (status === 'added') copy.splice(index, 0, value);
      },
      null,
      'arrayChange',
    );
    for (const item of 'bcd') hold.push(item);
    expect([copy, hold()]).to.eql([
      ['c', 'd'],
      ['c', 'd'],
    ]);
  });
});
