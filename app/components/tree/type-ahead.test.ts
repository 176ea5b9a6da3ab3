import { expect } from 'chai';
import { TypeAhead } from './type-ahead';

const rows = ['Fruit', 'Apple', 'Apricot', 'Nuts', 'Anise'].map((title) => ({ title: () => title }));

/** The row that has the focus after each key. */
function type(keys: string, millisecondsApart = 100): string[] {
  const typeAhead = new TypeAhead();
  let row = rows[0];
  return [...keys].map((key, index) => {
    typeAhead.takes({ key, timeStamp: index * millisecondsApart } as KeyboardEvent);
    row = typeAhead.find(rows, rows.indexOf(row)) ?? row;
    return row.title();
  });
}

describe('type-ahead', () => {
  it('narrows as the prefix grows', () => expect(type('Apr')).to.eql(['Apple', 'Apple', 'Apricot']));
  it('cycles on one letter', () => expect(type('aaaa')).to.eql(['Apple', 'Apricot', 'Anise', 'Apple']));
  it('starts again after a pause', () => expect(type('an', 2000)).to.eql(['Apple', 'Nuts']));
});
