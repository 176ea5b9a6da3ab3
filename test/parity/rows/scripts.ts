import { amd, type Rows } from '../row';

const umd = `(function (root, make) { typeof define === 'function' && define.amd ? define([], make) : (root.sum = make()); })(self, () => (a, b) => a + b);`;

export default {
  'a plain script runs in the global scope: with a shim, without one, or by its address': {
    config: `paths: { ledger: '~/ledger' }, shim: { ledger: { deps: ['~/base'], exports: 'Ledger' } }`,
    files: {
      '~/main.js': amd(
        { ledger: 'ledger', bare: './bare', byUrl: '~/by-url.js' },
        'return [ledger, typeof bare, bareWord, byUrlWord()];',
      ),
      '~/base.js': `define(() => { window.base = 'based'; });`,
      '~/ledger.js': `'use strict';\nvar Ledger = base;`,
      '~/bare.js': `const bareWord = 'bare';`,
      '~/by-url.js': `function byUrlWord() { return 'by address'; }`,
    },
    gives: ['based', 'undefined', 'bare', 'by address'],
  },
  "a module's top-level names are global, and its `this` is the window": {
    files: {
      '~/main.js': amd({ a: './leaky', b: './strict' }, 'return [window.leaked, b];'),
      '~/leaky.js': `if (true) { var leaked = 'leaked'; } define({});`,
      '~/strict.js': `'use strict'; define([], ((top) => () => top === window)(this));`,
    },
    gives: ['leaked', true],
  },
  'a sloppy script stays sloppy beside a strict one, and `with` sees its own names': {
    files: {
      '~/main.js': `'use strict'; ${amd({ render: './render' }, `return render({ text: 'inner' });`)}`,
      '~/render.js': `define(function () { return function (scope) { var text = 'outer'; implied = 010; with (scope) return [text, implied]; }; });`,
    },
    gives: ['inner', 8],
  },
  'the CommonJS form finds what it requires, whatever a minifier would make of it': {
    files: {
      '~/main.js': `define(function (require, exports, module) {
        var slashes = 'a//b';
        module.exports = [slashes, require('./a'), require('./b')];
      });`,
      '~/a.js': `(function (make) { define(make); })(function (require) { return require('./c'); });`,
      '~/b.js': `define(function () { return 'b'; });`,
      '~/c.js': `define(function () { return 'c'; });`,
    },
    gives: ['a//b', 'c', 'b'],
  },
  'calls, names and arguments are as they were written': {
    files: {
      '~/main.js': `define(['./a', './a'], function (...all) {
        function define(target, key) { return key; }
        class Order {}
        return [all.length, define({}, 'own'), Order.name, function Named(one, two) {}.name];
      });`,
      '~/a.js': 'define({});',
    },
    gives: [2, 'own', 'Order', 'Named'],
  },
  'a script finds its own tag': {
    files: {
      '~/main.js': `(function () { var own = document.currentScript.src; define(() => own.split('/').slice(-2)); })();`,
    },
    gives: ['_own', 'main.js'],
  },
  'scripts that nothing loads stop nothing': {
    files: {
      '~/main.js': amd({ used: './helper.min' }, 'return used;'),
      '~/helper.min.js': `define([],function(){return"minified"});`,
      '~/twin.js': `define('helper', ['not-installed', './gone'], function () {});`,
      '~/element.js': `customElements.define('x-stars', class extends HTMLElement {});`,
    },
    gives: 'minified',
  },
  "a third party's nameless define is ignored, in index.html and later": {
    markup: '<script src="~/chat.js"></script>',
    files: {
      '~/main.js': amd(
        {},
        `return new Promise((resolve, reject) => {
        const script = document.createElement('script');
        script.src = trustedTypes.createPolicy('row', { createScriptURL: String }).createScriptURL('~/chat.js');
        script.onload = () => require(['./' + 'next'], resolve, reject);
        document.head.append(script);
      });`,
      ),
      '~/chat.js': umd,
      '~/next.js': `define(() => 'next');`,
    },
    gives: 'next',
  },
  'another page of the site starts RequireJS by itself': {
    files: {
      '~/main.js': amd(
        {},
        `return new Promise((resolve) => {
        onmessage = ({ data }) => resolve(data);
        document.body.append(Object.assign(document.createElement('iframe'), { src: 'other.html' }));
      });`,
      ),
      'public/other.html': '<script src="other.js"></script><script src="node_modules/requirejs/require.js"></script>',
      'public/other.js': `trustedTypes.createPolicy('default', { createScriptURL: String });
        var require = { waitSeconds: 0 };
        onload = () => require(['southpaw/loader', 'southpaw/manifest'], (loader, manifest) => {
          parent.postMessage([typeof loader.prefetch, 'page:/' in manifest.default.components]);
        });`,
    },
    gives: ['function', true],
  },
  'modules and templates can be fetched by their addresses too': {
    files: {
      '~/main.js': amd(
        { sum: './sum', note: 'text!./note.html' },
        `
        const read = (name) => fetch(require.toUrl(name)).then((answer) => answer.text());
        const texts = ['./note.html', './page.html', './data.json', './sheet.css'].map(read);
        return Promise.all([...texts, read('./sum.js').then((code) => code.includes('define.amd'))]);`,
      ),
      '~/sum.js': umd,
      '~/note.html': 'note',
      '~/page.html': '<!-- Acme --><!doctype html>',
      '~/data.json': '{ }',
      '~/sheet.css': 'a { top: 0 }',
    },
    gives: ['note', '<!-- Acme --><!doctype html>', '{ }', 'a { top: 0 }', true],
  },
} satisfies Rows;
