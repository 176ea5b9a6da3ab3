import { readdirSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { expect } from 'chai';
import { AmdApp, configured, failureOf } from '../../test/support/amd-app';
import { Store } from '../compile';

const listing = (...names) => ({
  'package.json': JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '1'])) }),
});

const installed = (name, files, fields = {}, folder = `node_modules/${name}`) => ({
  [`${folder}/package.json`]: JSON.stringify({ name, version: '1.0.0', ...fields }),
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text])),
});

const umd = (needs, factory, name = '') => `(function (factory) {
  if (typeof exports === 'object') module.exports = factory(${needs.map((id) => `require('${id}')`)});
  else if (typeof define === 'function' && define.amd) define(${name}${JSON.stringify(needs)}, factory);
})(${factory});`;

/** A module that gives the values of these ids. */
const using = (ids) => ({ 'app/a.js': `define(${JSON.stringify(ids)}, (...values) => values);` });

describe('packages', () => {
  describe('of every kind, prepared together', () => {
    const packages = {
      ...installed('named', { 'index.js': umd([], "function () { with ({}) return 'amd'; }", "'Named', ") }),
      ...installed('named-by-variable', { 'index.js': "((name) => define(name, () => 'any'))('Other');" }),
      ...installed('common', {
        'index.js': "module.exports = [require('inner'), require('knockout'), require('jquery'), require('dates')];",
      }),
      ...installed('inner', { 'index.js': umd([], '() => ({ version: 1 })') }),
      ...installed('outer', { 'index.js': umd(['inner', 'shelf'], '(...values) => values') }),
      ...installed('other', { 'index.js': umd(['inner'], '(inner) => inner') }),
      ...installed(
        'inner',
        { 'index.js': umd([], '() => ({ version: 2 })') },
        { version: '2.0.0' },
        'node_modules/other/node_modules/inner',
      ),
      ...installed(
        'dates',
        { 'dates.js': umd([], '() => ({})'), 'locale/xx.js': umd(['../dates'], '(dates) => dates') },
        { main: 'dates.js' },
      ),
      ...installed(
        'shelf',
        {
          'index.js': "export const names = ['core']; export const later = () => import('./extra.js');",
          'extra.js': "import { names } from './index.js'; names.push('extra');",
        },
        { type: 'module', exports: { '.': { node: './none.js', import: './index.js' }, './extra': './extra.js' } },
      ),
      ...installed('plot.js', { 'index.js': 'export default {};', 'auto.js': "export { default } from './index.js';" }),
      ...installed(
        'faces',
        { 'node.js': umd([], "() => 'node'"), 'web.js': "module.exports = 'web';" },
        { main: 'node.js', browser: 'web.js' },
      ),
      ...installed(
        'dual',
        { 'a.mjs': "export default () => 'esm';", 'a.cjs': "module.exports = () => 'cjs';" },
        { exports: { import: './a.mjs', require: './a.cjs' } },
      ),
      ...installed('calls-dual', { 'index.js': "module.exports = require('dual')();" }),
      ...installed('only-amd', {
        'index.js': "define(function (require) { return [require('./part'), require('text!./view.html')]; });",
        'part.js': "define(['module'], (module) => typeof module.config);",
        'view.html': '<p>',
      }),
      ...installed('imports-amd', { 'index.js': "import part from 'only-amd/part.js'; export default part;" }),
      ...installed('sloppy', { 'index.js': 'implied = 010; module.exports = implied; return;' }),
      ...installed('plain', { 'index.js': "var Plain = 'global';" }),
      ...installed('mapped', { 'index.js': "module.exports = 'installed';" }),
      ...installed('needs-mapped', { 'index.js': "module.exports = require('mapped');" }),
      ...installed('for-node', { 'index.js': "require('node:fs');" }),
      ...installed('@scope/data', { 'list.json': '[1]' }),
    };
    const names = [...new Set(Object.keys(packages).map((file) => /node_modules\/((@\w+\/)?[^/]+)/.exec(file)[1]))];
    const ids = [...names.filter((name) => name !== 'inner'), 'absent'];
    let app: AmdApp;
    const values = (...wanted) => (app.folder.write(using(wanted)), app.load('app/a'));

    // One test, as each would prepare them all again.
    it('load, and each file runs once', async () => {
      app = await AmdApp.open({
        ...packages,
        ...listing(...ids),
        ...configured({ shim: { plain: { exports: 'Plain' } }, paths: { mapped: 'app/own' } }),
        'app/own.js': "define(() => 'own');",
        'app/any.js': 'require([id]);',
        'app/names.js': JSON.stringify([
          ...ids,
          'shelf/extra',
          'dates/locale/xx',
          'dates/dates',
          'plot.js/auto',
          '@scope/data/list.json',
        ]),
      });
      expect(await values('named', 'named-by-variable', 'faces', 'plain', 'needs-mapped', 'calls-dual')).to.eql([
        'amd',
        'any',
        'web',
        'global',
        'own',
        'cjs',
      ]);

      expect(await values('sloppy')).to.eql([8]);

      const [common, outer, other, dates, locale, byPath, shelf] = await values(
        'common',
        'outer',
        'other',
        'dates',
        'dates/locale/xx',
        'dates/dates',
        'shelf',
        'shelf/extra',
      );
      expect(common.slice(0, 3)).to.eql([{ version: 1 }, 'ko', '$']);
      expect(outer[0], "another's dependency").to.equal(common[0]);
      expect(other, 'a second version').to.eql({ version: 2 });
      expect(new Set([dates, locale, byPath, common[3]]).size, 'copies of dates').to.equal(1);
      expect(outer[1], 'an ES module under AMD').to.equal(shelf);
      await shelf.later();
      expect(shelf.names).to.eql(['core', 'extra']);

      const [plot, auto, onlyAmd, importsAmd, list] = await values(
        'plot.js',
        'plot.js/auto',
        'only-amd',
        'imports-amd',
        '@scope/data/list.json',
      );
      expect(plot.default, 'a name that ends in .js').to.equal(auto.default).and.eql({});
      expect([onlyAmd, importsAmd.default, list.default]).to.eql([['function', '<p>'], 'function', [1]]);

      expect(await failureOf(values('for-node'))).to.match(
        /"for-node" cannot be loaded.*node:fs.*for-node\/index\.js:1/,
      );
      expect(await failureOf(values('absent'))).to.match(/"absent" cannot be loaded.*not in node_modules/);
      for (const address of ['inner.js', 'shelf/index.js', 'dates/none.js'])
        expect(await app.store.get(address), address).to.equal(undefined);
    });
  });

  it('are published if the app names them, also by a composed id, but not tools or what only tests use', async () => {
    const { store } = await AmdApp.open(
      {
        ...listing('bought', 'dates', 'unused', 'tool', 'broken'),
        ...installed('bought', { 'index.js': '' }),
        ...installed('dates', {
          'index.js': '',
          'locale/de.js': '',
          'locale/fr.js': '',
          'other/x.js': '',
          'zone/utc.js': '',
        }),
        ...installed('unused', { 'index.js': '' }),
        ...installed('tool', { 'index.js': '' }, { bin: 'index.js' }),
        ...installed('broken', { 'index.js': "import 'node:fs';" }),
        ...configured({ paths: { zones: 'dates/zone' } }),
        'app/a.js':
          "register({ require: 'bought' }); require(['dates/locale/' + language]); say('tool', 'broken', 'unused');",
        'app/a.test.ts': "import 'unused';",
      },
      'production',
    );
    expect((await store.addresses()).filter((address) => !address.startsWith('app/'))).to.eql([
      'bought.js',
      'dates/locale/de.js',
      'dates/locale/fr.js',
      'dates/zone/utc.js',
    ]);
  });

  describe('in a build', () => {
    const kit = installed(
      'kit',
      {
        'index.js':
          "export * from './saw.js'; export { drill } from './drill.js'; import * as bits from './bits.js'; export { bits };",
        'saw.js': "export const saw = () => 'SAW', file = () => 'FILE';",
        'set-up.js': 'self.isSetUp = true; export {};',
        'drill.js': "export const drill = () => 'DRILL';",
        'bits.js': "export const wood = () => 'WOOD', stone = () => 'STONE';",
      },
      { type: 'module', sideEffects: false },
    );
    const source = "import { saw, bits } from 'kit'; export default [saw(), bits.wood()];";
    const build = (files = {}) =>
      AmdApp.open({ ...listing('kit'), ...kit, 'app/a.ts': source, ...files }, 'production');
    /** The tools in the code that a module fetches. */
    async function fetchedBy(app, id) {
      const codes = [];
      const get = app.store.get.bind(app.store);
      app.store.get = (address) => get(address).then((asset) => (codes.push(asset.code), asset));
      await app.load(id);
      app.store.get = get;
      return codes
        .join()
        .match(/SAW|FILE|DRILL|WOOD|STONE/g)
        .sort();
    }

    it('give each module what it names, also of a namespace', async () => {
      const app = await build({ 'app/b.ts': "import * as kit from 'kit'; export default kit.drill();" });
      expect((await app.load('app/a')).default).to.eql(['SAW', 'WOOD']);
      expect([await fetchedBy(app, 'app/a'), await fetchedBy(app, 'app/b')]).to.eql([['SAW', 'WOOD'], ['DRILL']]);
      expect(await app.store.addresses()).not.to.include('kit.js');
    });

    it('run a file that is imported for its effects, though the package declares none', async () => {
      const app = await build({ 'app/b.ts': "import 'kit/set-up'; export default self.isSetUp;" });
      expect((await app.load('app/b')).default).to.equal(true);
    });

    it('are there whole too for an id that is computed', async () => {
      const app = await build({ 'app/b.js': "define(['require'], (load) => (name) => load([name]));" });
      expect(await app.store.addresses()).to.include('kit.js');
      expect(await app.load('kit')).to.have.keys('saw', 'file', 'drill', 'bits');
      expect(await fetchedBy(app, 'app/a')).not.to.include('DRILL');
    });

    it('follow a file that keeps its time and size, and one that arrives where it was looked for', async () => {
      const { folder } = await AmdApp.open({
        ...listing('tax'),
        ...using(['tax']),
        ...installed('tax', { 'index.js': "module.exports = require('./lib/rate');" }),
      });
      const buildWith = async (name, rate) => {
        folder.write({ [`node_modules/tax/${name}`]: `module.exports = ${rate};` });
        utimesSync(folder.path(`node_modules/tax/${name}`), 499162500, 499162500);
        return new AmdApp(folder, await Store.open(folder.project, 'production')).load('tax');
      };
      expect(await buildWith('lib/rate/index.js', 1)).to.equal(1);
      expect(await buildWith('lib/rate/index.js', 2)).to.equal(2);
      expect(await buildWith('lib/rate.js', 3)).to.equal(3);
    });
  });

  it('take Bootstrap 3, whose script expects jQuery', async () => {
    const bootstrap = installed('bootstrap', { 'dist/js/bootstrap.js': 'self.widgets = jQuery;' });
    const app = await AmdApp.open({
      ...listing('bootstrap'),
      ...bootstrap,
      'app/a.js': "define(['bootstrap'], () => widgets);",
    });
    expect(await app.load('app/a')).to.equal('$');
  });

  it("find their own dependencies in pnpm's tree, and are picked up when edited, linked elsewhere or joined by more", async () => {
    const store = 'node_modules/.pnpm/tax@1/node_modules';
    let stale = 0;
    const app = await AmdApp.open(
      {
        ...listing('tax'),
        ...using(['tax']),
        ...installed('tax', { 'index.js': "module.exports = require('rate');" }, {}, `${store}/tax`),
        ...installed('rate', { 'index.js': 'module.exports = 19;' }, {}, `${store}/rate`),
        ...installed(
          'tax',
          { 'index.js': 'module.exports = { rate: 7 };', 'more.js': "module.exports = require('./index');" },
          {},
          'work [v2]/tax',
        ),
      },
      'development',
      { onStale: () => stale++ },
    );
    const { folder } = app;
    const link = (target) => {
      rmSync(folder.path('node_modules/tax'), { force: true });
      symlinkSync(folder.path(target), folder.path('node_modules/tax'), 'junction');
    };
    link(`${store}/tax`);
    expect(await app.load('app/a')).to.eql([19]);
    folder.write({ [`${store}/rate/index.js`]: 'module.exports = 210;' });
    expect(await app.load('app/a')).to.eql([210]);
    link('work [v2]/tax');
    expect(await app.load('app/a')).to.eql([{ rate: 7 }]);
    expect(stale).to.equal(2);

    folder.write(using(['tax/more', 'tax']));
    const [more, tax] = await app.load('app/a');
    expect(more).to.equal(tax);
    expect(stale).to.equal(3);
  });

  it('are taken from disk at the next start', async () => {
    const { folder } = await AmdApp.open({
      ...listing('tax'),
      ...using(['tax']),
      ...installed('tax', { 'index.js': 'module.exports = 191;' }),
    });
    const start = async () => new AmdApp(folder, await Store.open(folder.project, 'development')).load('tax');
    await start();
    const kept = 'node_modules/.cache/southpaw/packages';
    const entry = `${kept}/${readdirSync(folder.path(kept))[0]}`;
    const { ino } = statSync(folder.path(entry));
    expect([await start(), statSync(folder.path(entry)).ino]).to.eql([191, ino]);
    folder.write(installed('tax', { 'index.js': 'module.exports = 21;' }));
    expect(await start()).to.equal(21);
  });
});
