import { expect } from 'chai';
import { type Facts, scriptFacts } from './facts';

describe('the facts of a script', () => {
  const cases: Record<string, [code: string, facts: Partial<Facts>]> = {
    'a list of dependencies': [
      `define(['exports', './a', "text!b.html"], () => {})`,
      { dependencies: ['./a', 'text!b.html'], isPlainModule: true, isSearched: false },
    ],
    'names of its own': [`define('m', ['a'], String); define('n', {})`, { names: ['m', 'n'], isPlainModule: false }],
    'the CommonJS form': [
      `define(function (require) { require('now'); return () => require(['later', name]) })`,
      { dependencies: ['now'], later: ['later'], isSearched: true },
    ],
    'a UMD wrapper, without its branch for Node': [
      `(f => define.amd ? define(f) : f(require('fs')))(function (require) { require('a') })`,
      { dependencies: ['a'], isModule: true, isPlainModule: false },
    ],
    'a start-up script': [
      `require(['ko'], (ko) => ko.components.register('a', { template: { require: 'text!a.html' } }))`,
      { early: ['ko'], later: ['text!a.html'], isModule: false },
    ],
    'what is asked for at once, and after what': [
      `require(['a'], () => { require(['b', 'c']); register({ viewModel: { require: 'd' }, template: { require: 'e' } }) })`,
      {
        requests: [
          { ids: ['b', 'c'], after: ['a'] },
          { ids: ['d', 'e'], after: ['a'] },
        ],
      },
    ],
    'a function of its own that is called define': [
      `(function () { function define(list) {} define(['a']) })()`,
      { dependencies: [], isModule: false },
    ],
    'an ES module': [`import './a.js'; export * from './b.js'`, { imports: ['./a.js', './b.js'], isModule: false }],
    'no comment or string as code': [
      `/* export default 1; require('a') */ define(() => "import 'b'; require.config({})")`,
      { format: 'amd', imports: [], exports: [], required: [], configures: false },
    ],
    'what is used of each import': [
      `import d, { a as b, unused } from 'p'; import * as all from 'q'; import 'r'; export { d }; export * from 's';
        b.c.d(); all.e; all[name]; const { f } = await import('t'); import('u').then(({ g, ...rest }) => {});`,
      {
        format: 'esm',
        uses: [['r'], ['p', 'default'], ['s'], ['p', 'a', 'c'], ['q', 'e'], ['q'], ['t', 'f'], ['u']],
        exports: [
          { name: 'd', from: ['p', 'default'] },
          { name: '*', from: ['s'] },
        ],
      },
    ],
    'the starts of computed ids': [
      "require(['a/' + x, `b/${x}`]); import('./c/' + x); say('word')",
      { starts: ['a/', 'b/', './c/'], strings: ['word'], asksForAnyId: false },
    ],
    'an id that may be any': ['register({ require: id })', { asksForAnyId: true }],
    'a `require` under another name': ["define(['require'], (r) => () => r(['./part']))", { later: ['./part'] }],
    'a configuration': ['window.require = {}', { configures: true, format: 'script' }],
    'a branch for CommonJS': ["typeof exports == 'object' ? run() : define(run)", { format: 'umd' }],
  };
  for (const [name, [code, facts]] of Object.entries(cases))
    it(`reads ${name}`, () => expect(scriptFacts(code)).to.deep.include(facts));

  for (const code of [
    'var a',
    'let a',
    'function a() {}',
    'class A {}',
    'for (var a in {}) {}',
    'try { var a } catch {}',
    'eval(text)',
    'import("./a.js")',
    'document.currentScript',
    '(function () { document.getElementsByTagName("script") })()',
  ]) {
    it(`keeps a module out of chunks that has: ${code}`, () =>
      expect(scriptFacts(`define({}); ${code}`)).to.include({ isModule: false }));
  }

  it('has none for a text that is no script', () => expect(scriptFacts('<html>')).to.equal(undefined));
});
