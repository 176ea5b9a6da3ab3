import { amd, asking, type Rows } from '../row';

const good = `define(() => 'good');`;

export default {
  'ids go through paths and map, also when they are put together at run time': {
    config: `paths: { parts: '~/parts' }, map: { '*': { pieces: 'parts' } }`,
    files: {
      '~/main.js': asking(
        [`'parts/' + 'a'`, `['pieces', 'b'].join('/')`, `'text!parts/' + 'c.html'`],
        '(a, b, c) => [a, b.name, c]',
      ),
      '~/parts/a.js': `define(['./d'], (d) => 'a' + d);`,
      '~/parts/b.ts': `export const name = 'b';`,
      '~/parts/c.html': 'c',
      '~/parts/d.js': `define(() => 'd');`,
    },
    gives: ['ad', 'b', 'c'],
  },
  'a module learns its id and its settings from outside, and is one module under two ids': {
    config: `paths: { twice: '~/counter' }, config: { twice: { step: 2 } }`,
    files: {
      '~/main.js': amd({ first: 'twice', second: './counter' }, 'return [first, first === second];'),
      '~/counter.js': `define(['module'], (module) => ({ id: module.id, ...module.config() }));`,
    },
    gives: [{ id: 'twice', step: 2 }, true],
  },
  'the next of several paths is tried': {
    config: `paths: { either: ['/down/helper', '~/helper'] }`,
    files: { '~/main.js': amd({ either: 'either' }, 'return either;'), '~/helper.js': good },
    logs: [/Failed to load resource/, /Refused to execute/],
    gives: 'good',
  },
  'an errback can give a module another path, after which the first callback runs': {
    files: {
      '~/main.js': amd(
        {},
        `return new Promise((resolve) => require(['moved' + 'Away'], resolve, ({ requireModules: [id] }) => {
        requirejs.undef(id);
        requirejs.config({ paths: { [id]: '~/helper' } });
        require([id]);
      }));`,
      ),
      '~/helper.js': good,
    },
    logs: [/Failed to load resource/, /Refused to execute/],
    gives: 'good',
  },
  'a path from the root is left to the back end': {
    config: `paths: { session: '/api/session' }`,
    files: { '~/main.js': amd({ session: 'session', user: '/api/user.js' }, 'return [session, user];') },
    gives: ['/api/session.js', '/api/user.js'],
  },
  "RequireJS's own packages and bundles hold": {
    config: `packages: [{ name: 'shelf', location: '~/shelf', main: 'start' }], bundles: { '~/all': ['inner/a', 'inner/b'] }`,
    files: {
      '~/main.js': amd({ shelf: 'shelf', a: 'inner/a', b: 'inner/b' }, 'return [shelf, a, b];'),
      '~/shelf/start.js': `define(['./book'], (book) => book);`,
      '~/shelf/book.js': good,
      '~/all.js': `define('inner/a', () => 'a'); define('inner/b', ['./a'], (a) => a + 'b');`,
    },
    gives: ['good', 'a', 'ab'],
  },
  'a component is registered with ids that go through paths, or name a package': {
    config: `paths: { widgets: '~/widgets' }`,
    packages: { 'bought-in': { 'index.js': `module.exports = { template: '<i>bought</i>' };` } },
    files: {
      '~/main.js': amd(
        { ko: 'knockout' },
        `
        ko.components.register('price-tag', { template: { require: 'text!widgets/price.html' } });
        ko.components.register('bought-in', { require: 'bought-in' });
        const textOf = (name) => new Promise((done) => ko.components.get(name, ({ template }) => done(template[0].textContent)));
        return Promise.all(['price-tag', 'bought-in'].map(textOf));`,
      ),
      '~/widgets/price.html': '<i>price</i>',
    },
    gives: ['price', 'bought'],
  },
  "a package's file and a plugin of the kit are named at run time": {
    config: `paths: { tongues: 'node_modules/many-tongues/raw' }`,
    packages: {
      'many-tongues': { 'index.js': '', 'locale/fr.js': `module.exports = 'oui';`, 'raw/de.js': `define(() => 'ja');` },
    },
    files: {
      '~/main.js': asking(
        [
          `'many-tongues/locale/' + 'FR'.toLowerCase()`,
          `'tongues/' + 'de'`,
          `'southpaw/plugins/' + 'TRACK'.toLowerCase()`,
        ],
        '(fr, de, track) => [fr, de, typeof track]',
      ),
    },
    gives: ['oui', 'ja', 'object'],
  },
  'names hold #, % and spaces': {
    files: {
      '~/main.js': amd(
        { a: './c#/why%', b: 'text!./c#/100% sure.html' },
        `
        const later = new Promise((done) => require(['./c#/' + 'f#'], done));
        return Promise.all([a, b, later, fetch(require.toUrl('./c#/what#.txt')).then((answer) => answer.text())]);`,
      ),
      '~/c#/why%.js': `define(() => 'a');`,
      '~/c#/100% sure.html': 'b',
      '~/c#/f#.js': `define(() => 'c');`,
      '~/c#/what#.txt': 'd',
    },
    gives: ['a', 'b', 'c', 'd'],
  },
} satisfies Rows;
