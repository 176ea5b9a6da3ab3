import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../test-support/random';
import { splitInterpolation } from './split';

describe('splitInterpolation', () => {
  it('gives text and expressions, with where each expression starts', () => {
    expect(splitInterpolation('a {{ b }}{{c}} d')).to.eql([
      { text: 'a ' },
      { expression: 'b', offset: 5 },
      { expression: 'c', offset: 11 },
      { text: ' d' },
    ]);
  });

  for (const expression of [
    'f({a: {b: 1}})',
    "'}}'",
    '"\\"}}"',
    '`${a}}}`',
    "a.replace(/['}]}/, '')",
    'a / 2 + b / 3',
    "it's",
  ]) {
    it(`finds the end of ${expression}`, () => {
      expect(splitInterpolation(`{{ ${expression} }}!`)).to.eql([{ expression, offset: 3 }, { text: '!' }]);
    });
  }

  it('leaves empty and unclosed braces as text', () => {
    expect(splitInterpolation('{{ }} and {{ a')).to.eql([{ text: '{{ }} and {{ a' }]);
  });

  it('loses nothing but the braces and their padding, whatever the text', () => {
    const pieces = fc.array(fc.constantFrom('{{', '}}', '{', '}', 'a', ' ', "'", '/', '\\'), { size: 'medium' });
    const property = fc.property(pieces, (list) => {
      const source = list.join('');
      const parts = splitInterpolation(source);
      const rebuilt = parts.map((part) => ('text' in part ? part.text : `{{${part.expression}}}`)).join('');
      expect(rebuilt.replaceAll(' ', '')).to.equal(source.replaceAll(' ', ''));
      for (const part of parts)
        if ('offset' in part) expect(source.startsWith(part.expression, part.offset)).to.be.true;
    });
    fc.assert(property, { seed, numRuns: 300 });
  });
});
