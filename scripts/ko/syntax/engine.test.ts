import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../test-support/random';
import { compileExpression } from './compile';
import { parseExpression } from './parse';
import { splitBindings } from './split';

/** Fills the holes of a form: `E` with an expression, `S` with a statement, and so on. */
function grammar(rules: Record<string, string[][]>) {
  const expand = (symbol, depth, pick) => {
    const [leaves, branches = leaves] = rules[symbol];
    const forms = depth > 0 && pick(5) ? branches : leaves;
    return forms[pick(forms.length)].replace(/\b[A-Z]\b/g, (hole) => expand(hole, depth - 1, pick));
  };
  return (symbol, depth) =>
    fc.array(fc.nat(999), { minLength: 150, maxLength: 150 }).map((choices) => {
      let used = 0;
      return expand(symbol, depth, (count) => (choices[used++] ?? 0) % count);
    });
}

const sentence = grammar({
  O: ['+ - * / % < > <= >= == != === !== & | ^ << >> >>> && ||'.split(' ')],
  A: ['= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??='.split(' ')],
  T: [['a', 'b', 'text', 'nothing', 'object.x', 'list[1]', 'object.inner["y"]', '$parent.z']],
  E: [
    [
      'T',
      'T',
      '0',
      '2',
      '.5',
      '1_0',
      '0xF',
      '1e-2',
      '3n',
      'true',
      'null',
      'undefined',
      'NaN',
      'list',
      'object',
      `'it\\'s\\n\\x41\\u0042\\u{1F600}\\0\\q'`,
      '"7"',
      'log(T)',
    ],
    [
      'E O E',
      'E O E O E',
      'E\nO /* c */ E',
      '(E)',
      '((E) ?? (E))',
      '((E) ** (E) ** 2)',
      '(E, E)',
      '(E ? E : E ? E : E)',
      '! E',
      '- E',
      '+ E',
      '~ E',
      'typeof E',
      'void E',
      '(T A E)',
      '(T A T A E)',
      '(T++)',
      '(--T)',
      '(delete object.x)',
      'log(E)',
      'log(E, ...list, E)',
      'object.add(E)',
      'object.no?.(E)',
      'nothing?.x.y(E)[E]',
      '(E)?.length',
      'object[E]',
      '(E in object)',
      '(E instanceof Array)',
      '[E, ...[E], E,]',
      '({ a, k: E, [E]: E, 1: E, "q": E, ...(E) })',
      '`a${E}\\`$${`${E}`}`',
      '/[/7]\\//g.test(E)',
      'new Box(E).value',
      '(new Box).value',
      'new $parent.Box(E).value',
      'list.map((a, i) => (E) + i)',
      '({ x: E, m(a) { return this.x + a } }).m(E)',
      '(({ x, inner: { y = E }, no = E, ...rest }, [p, , q = E, ...more] = list) => [x, y, no, rest, p, q, more])(object)',
      '(([p, q] = [E], ...more) => [p, q, more])(E, E)',
      '([a, object.x = E] = [E])',
      '({ x: b, [E]: text = E } = object)',
      '(function again(n) { return n ? again(n - 1) + arguments[1] : E })(2, E)',
    ],
  ],
  L: [['log(E);', 'T A E;', 'a++\n', 'if (E) break;', 'if (E) continue;', 'S']],
  S: [
    ['log(E);', 'log(a, b)\n', 'T A E;', ';', 'b++\n', 'later.push(() => [a, b]);'],
    [
      'S S',
      'S S S',
      '{ S }',
      'if (E) { S }',
      'if (E) log(1); else if (E) { S } else { S }',
      'if (E) return E;',
      'if (E) return\nlog(0);',
      'if (E) throw new RangeError;',
      'var text = E, c;',
      '{ let b = 1, a; S S }',
      '{ const k = E; log(k) }',
      'for (let i = 0; i < 3; i++) { later.push(() => i); L L }',
      'for (let j = 2;;) { if (!j--) break; L }',
      'for (const item of [E, E]) { later.push(() => item); L }',
      'for (var key in object) { log(key); L }',
      'for (b of "xy") { L }',
      'for (b in list) { L }',
      '{ let n = 2; while (n--) { L L } }',
      'try { S S } catch (error) { log(error.name); S }',
      'try { S } finally { S }',
      'try { S } catch { S } finally { log(0) }',
      'switch (E) { case E: S default: S break; case 2: let z = E; log(z); }',
      'switch (a) { case 1: S break; case E: S }',
      '{ const { x, inner: { y } = E } = object, [p = E] = list; log(x, y, p) }',
      'for (const [k, v] of Object.entries(object)) { log(k, v); L }',
      '{ let n = 0; do { L } while (n++ < 1); S }',
      'log((() => { return inner(E); function inner(b) { S } })());',
    ],
  ],
});

class Box {
  value;
  constructor(value) {
    this.value = value;
  }
}

/** Everything that can be observed of a run: its result or kind of error, its calls, and what it changed. */
function observe(read) {
  const calls = [];
  const state = { a: 1, b: -2.5, text: '3', nothing: null, list: [1, 'x'], object: { x: 4, inner: { y: 5 } } };
  const log = (...values) => (calls.push(values), values[0]);
  Object.defineProperty(state.object, 'add', {
    value(value) {
      return this.x + value;
    },
  });
  const later = [];
  const context = { $data: state, $parent: { z: 6, Box }, log, later, Box };
  let result;
  try {
    result = read(context);
  } catch (error) {
    result = error.name;
  }
  return { result, calls, state, z: context.$parent.z, later: later.map((closure) => closure()) };
}

function agreesWithEngine(source) {
  const expected = observe(new Function('context', `with (context) with ($data) return (${source})`));
  const { value: compacted } = splitBindings(`key: ${source}`)[0] as any;
  for (const text of [source, compacted]) {
    parseExpression(text); // Or else the engine would be compared with itself.
    expect(observe(compileExpression(text).read), text).to.deep.equal(expected);
  }
}

describe('compiled bindings beside the JavaScript engine', () => {
  it('agree on random expressions', () => {
    fc.assert(fc.property(sentence('E', 3), agreesWithEngine), { seed, numRuns: 1500, endOnFailure: true });
  });

  it('agree on random function bodies', () => {
    const call = sentence('S', 4).map((body) => `(function () { ${body} })()`);
    fc.assert(fc.property(call, agreesWithEngine), { seed, numRuns: 1000, endOnFailure: true });
  });
});
