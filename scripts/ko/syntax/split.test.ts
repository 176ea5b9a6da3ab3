import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../test-support/random';
import reference from 'knockout-reference';
import { locateBindings, splitBindings } from './split';

const valueOf = (value) => (splitBindings(`a: ${value}`)[0] as any).value;

describe('splitBindings', () => {
  for (const text of [
    '',
    '{ }',
    `a: 1, "b": 2, 'c:d': 3`,
    '{ a: {b: [1, 2] }, c: f(1, 2) }',
    `a: "x, y: }", b: 'it\\'s ]', c: \`, \``,
    'a: null / 5, b: (6) / 2, c: /,{/g, d: function () {return /[/]/;}',
    `lone, 'quoted:lone', {a:1}, empty:, b: 2,`,
    'a: :-)',
    `attr.data-x: name | upper | fit : 10 : '...'`,
    'a: 1, // b: 2,\n c: /* d: 3, */ 4 // end',
    'a: typeof x, b: x + +y, c: new Date(), d: x in y, e: x ? 1 : 2',
  ]) {
    it(`splits ${JSON.stringify(text)} as Knockout does`, () => {
      expect(splitBindings(text)).to.deep.equal(reference.expressionRewriting.parseObjectLiteral(text));
    });
  }

  it('refuses a bracket that is never closed', () => {
    expect(() => splitBindings('if: f(g[0]')).to.throw(SyntaxError, 'Unbalanced');
    expect(() => splitBindings('text: `${a')).to.throw(SyntaxError, 'Unbalanced');
  });

  it('keeps nested templates whole', () => {
    expect(valueOf('`a ${`b, ${c}`} d`, e: 1')).to.equal('`a ${`b, ${c}`} d`');
  });

  it('keeps the white space that carries meaning', () => {
    expect(valueOf('() => { a() // first\n b() }')).to.equal('()=>{a()\nb()}');
    expect(valueOf('typeof/**/x')).to.equal('typeof x');
    expect(valueOf('a / /b/ in c')).to.equal('a/ /b/ in c');
  });

  it('takes a slash for division after an update or a keyword used as a member', () => {
    expect(splitBindings('a: x++ / 2, b: x.return / 2, c: 1 / 3')).to.have.length(3);
  });

  it('ends any text in pairs or in the one error', () => {
    const piece = fc.constantFrom(...'a 1,:{}()[]\'"`/*\\\n', '${');
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => {
        try {
          return locateBindings(text).every(({ source, start }) => !source || text.startsWith(source, start));
        } catch (error) {
          return error.message.startsWith('Unbalanced');
        }
      }),
      { seed, numRuns: 2000 },
    );
  });
});

describe('locateBindings', () => {
  it('gives each key and value its place, and the value as written', () => {
    expect(locateBindings(` text: f( a ) , /* c */ 'else'`)).to.deep.equal([
      { key: 'text', keyStart: 1, source: 'f( a )', start: 7 },
      { key: 'else', keyStart: 24 },
    ]);
  });
});
