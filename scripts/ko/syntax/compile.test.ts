import { expect } from 'chai';
import { compileExpression } from './compile';
import { BindingSyntaxError, parseExpression } from './parse';

const read = (source, $data?, rest = {}) => compileExpression(source).read({ $data, ...rest }, 'the element');

function written(source, $data) {
  compileExpression(source).write!({ $data }, null, 'new');
  return $data;
}

describe('compileExpression', () => {
  it('compiles a source once', () => {
    expect(compileExpression('a + 1')).to.equal(compileExpression('a + 1'));
  });

  describe('names', () => {
    it('looks in variables, the data, the context and the globals, in that order', () => {
      const data = Object.create({ a: 'data', b: 'data' });
      expect(read('(a => [a, b, c, Math])("local")', data, { a: 0, b: 0, c: 'context' })).to.deep.equal([
        'local',
        'data',
        'context',
        Math,
      ]);
    });

    it('stops at a property that is null or undefined', () => {
      expect(read('a', { a: undefined }, { a: 1 })).to.equal(undefined);
      expect(read('a', { a: null }, { a: 1 })).to.equal(null);
    });

    it("runs the getters of the context's prototype on the context", () => {
      const context = Object.create(
        {
          get $index() {
            return this.position;
          },
        },
        { position: { value: 4 } },
      );
      expect(compileExpression('$index').read(context, null)).to.equal(4);
    });

    it('knows $context and $element, unless the data has them', () => {
      expect(read('[$context.$data, $element]', 7)).to.deep.equal([7, 'the element']);
      expect(read('$element', { $element: 1 })).to.equal(1);
    });

    it('takes primitives and nothing for data', () => {
      expect(read('length + toUpperCase()', 'ab')).to.equal('2AB');
      for (const data of [null, undefined, '', 0]) expect(read('length', data, { length: 9 })).to.equal(9);
    });

    it("overlooks an array's `values`, as `with` does", () => {
      expect(read('values', [1], { values: 'alias' })).to.equal('alias');
      expect(read('values', { values: 'own' }, { values: 'alias' })).to.equal('own');
    });

    it('throws for an unknown name, except under typeof', () => {
      expect(() => read('nowhere', {})).to.throw(ReferenceError, /nowhere is not defined|find variable: nowhere/);
      expect(read('typeof nowhere', {})).to.equal('undefined');
      expect(() =>
        read('typeof a', {
          get a() {
            throw new Error('from the getter');
          },
        }),
      ).to.throw('from the getter');
    });

    it("reads and writes a classic script's top-level variables", () => {
      const script = Object.assign(document.createElement('script'), { text: 'let lexicalGlobal = 1;' });
      document.head.appendChild(script).remove();
      read('lexicalGlobal += 2');
      expect(read('lexicalGlobal')).to.equal(3);
      expect('lexicalGlobal' in globalThis).to.equal(false);
    });

    it('calls a function on the object that holds it', () => {
      function self() {
        return this;
      }
      const data = { self, inner: { self } };
      expect(read('self()', data)).to.equal(data);
      expect(read('self().mark', {}, { self, mark: 'context' })).to.equal('context');
      expect(read('(inner?.self)()', data)).to.equal(data.inner);
      expect(read('[(f => f())(self), (0, inner.self)(), (1 ? self : 0)()]', data)).to.deep.equal([
        undefined,
        undefined,
        undefined,
      ]);
    });

    it('names what is not a function', () => {
      expect(() => read('1 + a.b(2)', { a: {} })).to.throw(TypeError, /^a\.b is not a function/);
    });

    it('keeps its scope when it sets off another expression, even one that throws', () => {
      const other = () => expect(() => read('a.b.c', { a: 'inner' })).to.throw(TypeError);
      expect(read('(other(), a)', { a: 'outer', other })).to.equal('outer');
    });

    it('gives a function the scope in which it was made', () => {
      const [first, second] = [1, 2].map((a) => read('() => a', { a }) as () => number);
      expect([first(), second()]).to.deep.equal([1, 2]);
    });
  });

  it('reads a property once, and none that the data does not have', () => {
    const queue = [null, 'second'];
    expect(
      read('next', {
        get next() {
          return queue.shift();
        },
      }),
    ).to.equal(null);
    expect(read('total', new Proxy({}, { get: () => 'anything' }), { total: 3 })).to.equal(3);
    expect(read('typeof values', [1])).to.equal('undefined');
  });

  it('stops where a return statement would, and runs nothing after it', () => {
    for (const source of ['a;', 'a;;', 'a; nowhere()', 'a; visible: b', 'a\n  visible: b', '(a)\n  css: { c: 1 }'])
      expect(read(source, { a: 1 }), source).to.equal(1);
    expect([read('a\n + 1', { a: 1 }), read(';')]).to.eql([2, undefined]);
    expect(() => read('a visible: b')).to.throw(BindingSyntaxError);
  });

  describe('literals', () => {
    it('sets the prototype only for a plain __proto__ key', () => {
      const data = { p: { inherited: 1 }, parsed: JSON.parse('{"__proto__":{}}') };
      expect(Object.getPrototypeOf(read('{ __proto__: p }', data))).to.equal(data.p);
      expect(Object.keys(read(`{ ['__proto__']: p }`, data)!)).to.deep.equal(['__proto__']);
      expect(Object.keys(read('{ ...parsed }', data)!)).to.deep.equal(['__proto__']);
    });

    it('makes a new object, array and regular expression each time', () => {
      for (const source of ['{}', '[]', '/a/g']) expect(read(source)).not.to.equal(read(source));
    });
  });

  describe('write', () => {
    for (const [source, before, after] of [
      ['a', { a: 1 }, { a: 'new' }],
      ['(a).b', { a: {} }, { a: { b: 'new' } }],
      ['a?.[0]', { a: [1] }, { a: ['new'] }],
      ['a[b[0]]', { a: [1, 2], b: [1] }, { a: [1, 'new'], b: [1] }],
      ['a?.b.c', { a: { b: {} } }, { a: { b: { c: 'new' } } }],
      ['a?.b.c', { a: null }, { a: null }],
      ['a.b', { a: null }, { a: null }],
      ['c ? a : b.x', { c: 0, a: 1, b: {} }, { c: 0, a: 1, b: { x: 'new' } }],
      ['a || b.x', { a: 0, b: {} }, { a: 0, b: { x: 'new' } }],
      ['a || b.x', { a: 1, b: {} }, { a: 1, b: {} }],
      ['a && a.b', { a: {} }, { a: { b: 'new' } }],
      ['a && a.b', { a: null }, { a: null }],
      ['a', Object.freeze({ a: 1 }), { a: 1 }],
    ]) {
      it(`through ${source} turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () => {
        expect(written(source, before)).to.deep.equal(after);
      });
    }

    it('is absent from what cannot be assigned', () => {
      for (const source of [
        '1',
        'undefined',
        'a()',
        'a?.()',
        '!a',
        'a || b',
        'c ? a : b',
        '(a)',
        'a;',
        'a + [b]',
        `a || 'none'`,
        '[a]',
        '{ a }',
      ]) {
        expect(compileExpression(source).write, source).to.equal(undefined);
      }
    });
  });

  describe('beyond the parser', () => {
    for (const [source, value] of [
      ['010;', 8],
      ['new class { b = a }().b // comment', 2],
      ['{ get b() { return a } }.b', 2],
      ['String.raw`\\n${a}`', '\\n2'],
    ]) {
      it(`leaves ${JSON.stringify(source)} to the browser`, () => {
        expect(() => parseExpression(source as string)).to.throw(BindingSyntaxError);
        expect(read(source, { a: 2 })).to.equal(value);
      });
    }

    it('writes through such an expression', () => {
      expect(written('rows.find(async (row) => row).name', { rows: [{ id: 1 }] }).rows[0].name).to.equal('new');
      expect(compileExpression('rows.find(async (row) => row)').write).to.equal(undefined);
    });

    it("gives the parser's message for what the browser cannot compile either", () => {
      expect(() => compileExpression('a +* b')).to.throw(
        BindingSyntaxError,
        /^Unexpected "\*" at column 4 of: a \+\* b$/,
      );
    });
  });
});
