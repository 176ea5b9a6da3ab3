import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { shared } from '../../scripts/e2e/cleanup';
import { readKitPackage } from '../../tasks/generate/package-json';
import { writeRuntimeTarball } from '../../tasks/publish/runtime-package';
import { serveSite } from '../../tasks/serve/static-site';
import { scratchFolder, serve, visit } from '../support';
import { repository, type Scratch } from '../support/scratch';
import { node, npm, tarball } from './npm';

/** Gives 4 if the runtime is Southpaw's, and the plugins work on that same runtime and pub/sub. */
const exercise = `(() => {
  const state = track({ n: 1 });
  const doubled = ko.computed(() => state.n * 2);
  const received = ko.observable().subscribeTo('n');
  publish('n', 2);
  state.n = received();
  return ko.southpawVersion && doubled();
})()`;

const imports = `
  import ko, { observable } from 'knockout';
  import mapping from 'knockout-mapping';
  import { publish } from 'knockout/pubsub';
  import { track } from 'knockout/plugins/track';
  import 'knockout/plugins/postbox';
  if (observable !== ko.observable || !ko.isObservable(mapping.fromJS({ a: 1 }).a)) throw new Error('There are two runtimes.');`;

describe('the package', function () {
  this.timeout(900_000);

  it('ships no tests but those of the app', async () => {
    const { contents } = await tarball();
    expect(contents.filter((file) => /^(?!app\/).*\.test\.ts$|^(test|bench)\//.test(file))).to.deep.equal([]);
  });

  describe('installed as knockout', () => {
    loadsEveryWay(async () => (await tarball()).file, {});
  });

  describe('with the runtime alone, installed as knockout', () => {
    const file = shared(async () => {
      const { checkout } = await tarball();
      return path.join(checkout, writeRuntimeTarball(checkout));
    });

    it('installs nothing else', async () => {
      const app = scratchFolder({ 'package.json': '{}' });
      await npm.run(app.root, 'install', `knockout@file:${await file()}`);
      expect(readdirSync(app.path('node_modules')).filter((name) => !name.startsWith('.'))).to.eql(['knockout']);
    });

    describe('in an app that has Knockout, a plugin for it and a lock file', () => {
      const builds = ['build/output/knockout-latest', 'build/output/knockout-latest.debug.js', 'lib/knockout.debug.js'];
      const ids = JSON.stringify(['plugin', ...builds.map((build) => `knockout/${build}`)]);
      let app: Scratch;

      before(async () => {
        app = scratchFolder({
          'package.json': '{}',
          'plugin/package.json': '{ "name": "plugin", "version": "1.0.0", "dependencies": { "knockout": "^3.5.0" } }',
          'plugin/index.js': "module.exports = require('knockout');",
        });
        await npm.run(app.root, 'pack', './plugin');
        await npm.run(app.root, 'install', 'knockout@3.5.3', './plugin-1.0.0.tgz');
        await npm.run(app.root, 'install', `knockout@file:${await file()}`);
      });

      it('is the only Knockout', () => {
        const { packages } = JSON.parse(readFileSync(app.path('package-lock.json'), 'utf8'));
        expect(Object.keys(packages)).to.eql(['', 'node_modules/knockout', 'node_modules/plugin']);
      });

      it('is one object in Node, by every name and path', async () => {
        const code = `const all = [...${ids}, './node_modules/knockout/${builds[1]}'].map((id) => require(id));
          console.log(String(all.every((each) => each === require('knockout') && each.southpawVersion)));`;
        expect(await node.run(app.root, '-e', code)).to.equal('true\n');
      });

      it('is bundled once', () => {
        const contents = [...JSON.parse(ids), `./node_modules/knockout/${builds[0]}.js`]
          .map((id) => `require('${id}')`)
          .join();
        const stdin = { contents, resolveDir: app.root };
        const { inputs } = buildSync({
          stdin,
          absWorkingDir: app.root,
          bundle: true,
          metafile: true,
          write: false,
        }).metafile;
        expect(Object.keys(inputs).filter((name) => name.includes('knockout'))).to.eql([
          'node_modules/knockout/lib/knockout.js',
        ]);
      });

      it("has Knockout's files for script tags, with maps that hold their sources", () => {
        for (const name of ['knockout-latest.js', 'knockout-latest.debug.js']) {
          const read = (file) => readFileSync(app.path(`node_modules/knockout/build/output/${file}`), 'utf8');
          expect(runInNewContext(`${read(name)}\nko.observable(4)()`)).to.equal(4);
          const { sources, sourcesContent } = JSON.parse(read(`${name}.map`));
          expect(sourcesContent[sources.findIndex((source) => source.endsWith('/when.ts'))]).to.contain(
            'function when',
          );
        }
      });
    });

    const peers = ['bootstrap', 'crossroads', 'hasher', 'requirejs', 'requirejs-text', 'signals', 'sortablejs'];
    const types = ['@types/bootstrap', '@types/jquery', '@types/sortablejs'];
    const { dependencies } = readKitPackage(repository);
    loadsEveryWay(file, Object.fromEntries([...peers, ...types].map((name) => [name, dependencies[name]])));
  });
});

function loadsEveryWay(file: () => Promise<string>, peers: Record<string, string>): void {
  const plugins = readdirSync(path.join(repository, 'scripts/plugins')).filter((name) => !name.includes('.'));
  let app: Scratch;
  let site: { url: string };

  before(async () => {
    const dependencies = { ...peers, knockout: `file:${await file()}`, 'knockout-mapping': '2.6.0' };
    app = scratchFolder({ 'package.json': JSON.stringify({ dependencies, overrides: { knockout: '$knockout' } }) });
    await npm.run(app.root, 'install');
    const files = serveSite(app.root, '');
    site = await serve((request, response) => files(request, response, () => response.writeHead(404).end()));
  });

  async function resultOf(scripts: string): Promise<unknown> {
    app.write({ 'index.html': `<!doctype html><link rel="icon" href="data:,"><body>${scripts}` });
    const { page } = await visit(site);
    return (await page.waitForFunction('window.result')).jsonValue();
  }

  it('loads with require', async () => {
    const code = `const ko = require('knockout'), { publish } = require('knockout/pubsub'), { track } = require('knockout/plugins/track');
      require('knockout/plugins/postbox'); console.log(String(${exercise}));`;
    expect(await node.run(app.root, '-e', code)).to.equal('4\n');
  });

  it('loads with import, as the runtime that a CommonJS plugin gets', async () => {
    const code = `${imports} console.log(String(${exercise}));`;
    expect(await node.run(app.root, '--input-type=module', '-e', code)).to.equal('4\n');
  });

  it('loads through a bundler', async () => {
    const contents = `${imports} window.result = ${exercise};`;
    buildSync({
      stdin: { contents, resolveDir: app.root },
      bundle: true,
      outfile: app.path('bundle.js'),
      logLevel: 'error',
    });
    expect(await resultOf('<script src="bundle.js"></script>')).to.equal(4);
  });

  it('loads as globals', async () => {
    const tags = ['knockout', 'pubsub', 'plugins/track', 'plugins/postbox'].map(
      (name) => `<script src="node_modules/knockout/lib/${name}.js"></script>`,
    );
    const code = `const { publish } = southpaw.pubsub, { track } = southpaw.plugins.track; result = ${exercise};`;
    expect(await resultOf(`${tags.join('')}<script>${code}</script>`)).to.equal(4);
  });

  it('loads as an ES module in the browser', async () => {
    const code = `import ko, { observable } from './node_modules/knockout/lib/knockout.mjs'; window.result = ko.unwrap(observable(4));`;
    expect(await resultOf(`<script type="module">${code}</script>`)).to.equal(4);
  });

  it('loads every library as AMD, and Bootstrap when a widget needs it', async () => {
    const paths = {
      knockout: 'knockout/lib/knockout',
      southpaw: 'knockout/lib',
      text: 'requirejs-text/text',
      bootstrap: 'bootstrap/dist/js/bootstrap.bundle',
      crossroads: 'crossroads/dist/crossroads',
      hasher: 'hasher/dist/js/hasher',
      signals: 'signals/dist/signals',
      sortablejs: 'sortablejs/Sortable',
    };
    const ids = [
      'knockout',
      ...['pubsub', 'router', 'plugins/track', ...plugins.map((name) => `plugins/${name}`)].map(
        (name) => `southpaw/${name}`,
      ),
    ];
    const code = `requirejs.config({ baseUrl: 'node_modules', paths: ${JSON.stringify(paths)} });
      require(${JSON.stringify(ids)}, (ko, { publish }, { href }, { track }) => {
        const widget = ko.observable();
        widget.subscribe(() => (window.result = [${exercise}, href('/a b'), typeof widget().toggle]));
        ko.applyBindings({ widget });
      });`;
    const page = `<p data-bind="collapse: { open: true, widget }"></p><script src="node_modules/requirejs/require.js"></script><script>${code}</script>`;
    expect(await resultOf(page)).to.deep.equal([4, '#/a%20b', 'function']);
  });

  it('has types for the runtime and every library', async () => {
    app.write({
      'typed.ts': `
        import * as ko from 'knockout';
        import { loadComponent } from 'knockout/loader';
        import { publish } from 'knockout/pubsub';
        import { route } from 'knockout/router';
        ${plugins.map((name) => `import 'knockout/plugins/${name}';`).join('\n')}
        declare module 'knockout/pubsub' { interface Topics { count: [n: number] } }
        const name: ko.Observable<string> = ko.observable(route().path).extend({ required: true }).publishOn('name');
        // @ts-expect-error
        name(1);
        // @ts-expect-error
        route().nothing;
        // @ts-expect-error
        publish('count', 'one');
        // @ts-expect-error
        loadComponent(1);`,
    });
    const tsc = [
      require.resolve('typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'nodenext',
      'typed.ts',
    ];
    expect(await node.run(app.root, ...tsc)).to.equal('');
  });
}
