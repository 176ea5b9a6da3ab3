import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../test-support/random';
import { compileExpression } from './compile';
import { BindingSyntaxError, NESTING_LIMIT, parseExpression } from './parse';

function errorOf(source) {
  try {
    parseExpression(source);
  } catch (error) {
    return error;
  }
  expect.fail(`${source} parsed`);
}

describe('parseExpression', () => {
  it('gives each node its place in the source', () => {
    const source = ' (a + b).c[0] * -f(x, ...y)';
    const texts = (node) => [source.slice(node.start, node.end), ...node.parts.flatMap(texts)];
    expect(texts(parseExpression(source))).to.include.members([
      source.trim(),
      '(a + b).c[0]',
      '(a + b).c',
      'a + b',
      'b',
      'c',
      '0',
      '-f(x, ...y)',
      'f(x, ...y)',
      '...y',
    ]);
  });

  for (const [source, reason, column] of [
    ['', 'Unexpected end', 1],
    ['a +', 'Unexpected end', 4],
    ['(1;2)', 'Unexpected ";"', 3],
    ['a b', 'Unexpected "b"', 3],
    [`x + 'open`, `Unexpected "'"`, 5],
    ['f() = 1', 'Unexpected "="', 5],
    ['a.1', 'Unexpected ".1"', 2],
    ['1 + /(/', 'Unexpected "/(/"', 5],
    ['{ a: 1 b: 2 }', 'Unexpected "b"', 8],
    ['{ a = 1 }', 'Unexpected "="', 5],
    ['(a.b) => 1', 'Unexpected "=>"', 7],
    ['a;', 'Unexpected ";"', 2],
    ['`${}`', 'Unexpected "}`"', 4],
    ['() => { a b }', 'Unexpected "b"', 11],
  ]) {
    it(`says what is wrong in ${JSON.stringify(source)}, and where`, () => {
      const error = errorOf(source);
      expect(error).to.be.instanceOf(SyntaxError).and.include({ reason, column });
      expect(error.message).to.equal(`${reason} at column ${column} of: ${source}`);
    });
  }

  const deep = {
    parentheses: (n) => `${'('.repeat(n)}1${')'.repeat(n)}`,
    arrays: (n) => `${'['.repeat(n)}${']'.repeat(n)}`,
    objects: (n) => `${'{a:'.repeat(n)}1${'}'.repeat(n)}`,
    methods: (n) => `${'{a(){return '.repeat(n)}1${'}}'.repeat(n)}`,
    templates: (n) => `${'`${'.repeat(n)}1${'}`'.repeat(n)}`,
    sums: (n) => `1${'+1'.repeat(n)}`,
    sequences: (n) => `(1${',1'.repeat(n)})`,
    members: (n) => `''${'?.a'.repeat(n)}`,
    negations: (n) => `${'!'.repeat(n)}1`,
    arrows: (n) => `${'a=>'.repeat(n)}1`,
    constructions: (n) => `()=>${'new '.repeat(n)}A`,
    blocks: (n) => `(()=>${'{'.repeat(n)}${'}'.repeat(n)})()`,
    'else-ifs': (n) => `(()=>{${'if(0);else '.repeat(n)};})()`,
  };
  for (const [name, make] of Object.entries(deep)) {
    it(`takes deep ${name} up to the limit, and refuses more by name`, () => {
      compileExpression(make(NESTING_LIMIT / 5)).read({}, null);
      expect(() => compileExpression(make(20_000))).to.throw(BindingSyntaxError, /^Nested over 500 deep[^]*view model/);
    });
  }

  it('counts the depth of chains that stand on other chains', () => {
    const source = `${'('.repeat(100)}1${`${'+1'.repeat(300)})`.repeat(100)}`;
    expect(errorOf(source).reason).to.equal('Nested over 500 deep');
  });

  it('takes wide expressions of any size', () => {
    expect(compileExpression(`[${'1,'.repeat(150_000)}]`).read({}, null)).to.have.length(150_000);
  });

  it('ends garbage in a tree or in an error with a column', () => {
    const piece = fc.constantFrom(
      ...'a1 ,:;.?=+-*/!<&|(){}[]\'"`\\\n#😀',
      ...'=> ... ?. ${ function new for if else do while var try catch switch case return in of 0x 1n \\u{'
        .split(' ')
        .map((word) => ` ${word}`),
    );
    fc.assert(
      fc.property(fc.constantFrom('', '()=>{'), fc.string({ unit: piece }), (prefix, text) => {
        try {
          return parseExpression(prefix + text).end <= (prefix + text).length;
        } catch (error) {
          return error instanceof BindingSyntaxError && error.column >= 1 && error.column <= (prefix + text).length + 1;
        }
      }),
      { seed, numRuns: 5000 },
    );
  });
});
