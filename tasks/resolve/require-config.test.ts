import { expect } from 'chai';
import { type Files, scratchFolder } from '../../test/support/scratch';
import { readRequireConfig } from './require-config';

const requireJs = '<script src="node_modules/requirejs/require.js"></script>';
const read = (html: string, files: Files = {}) =>
  readRequireConfig(scratchFolder({ 'index.html': html, ...files }).project);

describe("reading the app's RequireJS configuration", () => {
  const options = `{ baseUrl: 'app', paths: { chart: 'vendor/chart' } }`;
  const forms: Record<string, [html: string, files: Files]> = {
    'a linked script in TypeScript': [
      `${requireJs}<script src="/app/config.js?v=1"></script>`,
      { 'app/config.ts': `declare const requirejs: any; requirejs.config(${options}); requirejs(['start']);` },
    ],
    'an inline script': [`${requireJs}<script>require(${options}, ['start'])</script>`, {}],
    'a global variable, with data-main': [
      '<script src="app/config.js"></script><script data-main="start.js" src="app/lib/require.min.js"></script>',
      { 'app/config.js': `var require = ${options};` },
    ],
    'the module that data-main names': [
      '<script data-main="app/main" src="https://cdn.example.com/loader.js"></script>',
      { 'app/main.js': `require.config({ paths: { chart: 'vendor/chart' } }); define(['start'], (s) => s.go().go());` },
    ],
    'a module that is required first': [
      `${requireJs}<script>require(['app/config'], function () { require(['start']); })</script>`,
      { 'app/config.js': `define(function () { requirejs.config(${options}); });` },
    ],
    'a module that the started one requires': [
      '<script data-main="app/main" src="node_modules/requirejs/require.js"></script>',
      {
        'app/main.js': `require(['./common'], () => {});`,
        'app/common.js': `requirejs.config({ ...${options}, deps: ['start'] });`,
      },
    ],
    'modules of settings, in AMD, TypeScript and JSON': [
      '<script data-main="app/main" src="node_modules/requirejs/require.js"></script>',
      {
        'app/main.js': `require(['./settings/all'], (all) => { require.config({ ...all }); require(all.first); });`,
        'app/settings/all.js': `define(['./paths', 'text!./first.json'], ({ paths }, first) => ({ paths, first: JSON.parse(first) }));`,
        'app/settings/paths.ts': `import chart from './chart.json'; export const paths: object = { chart };`,
        'app/settings/chart.json': '"vendor/chart"',
        'app/settings/first.json': '["start"]',
      },
    ],
    'an ES module that imports its settings': [
      '<script data-main="app/main" src="node_modules/requirejs/require.js"></script>',
      {
        'app/main.ts': `import options from './options.js'; requirejs.config(options); requirejs(['start']); import('./app');`,
        'app/options.ts': `export default ${options};`,
        'app/app.js': `define(() => requirejs.config({ baseUrl: 'later' }));`,
      },
    ],
  };
  for (const [name, [html, files]] of Object.entries(forms)) {
    it(`finds it in ${name}`, async () => {
      const config = await read(html, files);
      expect(config).to.deep.include({ baseUrl: 'app/', warnings: [], isCertain: true });
      expect(config.entries).to.include('start');
      expect(config.locate('chart/bar')).to.equal('app/vendor/chart/bar.js');
    });
  }

  it('resolves ids as the browser does', async () => {
    const config = await read(`${requireJs}<script>require.config({
      baseUrl: '/', urlArgs: 'v=1', map: { 'app/old': { units: 'app/imperial' } }, shim: { plain: ['base'] },
      paths: { either: ['https://cdn.example.com/a', 'app/a'], views: 'app/templates' },
    })</script>`);
    expect(config.normalize('units', 'app/old/page')).to.equal('app/imperial');
    expect(config.normalize('text!./a.html', 'views/list')).to.equal('text!views/a.html');
    expect(config.locate('text!views/a.html!strip')).to.equal('app/templates/a.html');
    expect(config.locateAll('either')).to.deep.equal(['https://cdn.example.com/a.js', 'app/a.js']);
    expect(['app/c#/why?', 'app/a.js?v=2'].map(config.locate)).to.deep.equal(['app/c#/why?.js', 'app/a.js']);
    expect(['views/a', 'viewsa'].map(config.maps)).to.deep.equal([true, false]);
    expect(config.shimOf('plain')).to.deep.equal(['base']);
  });

  it('keeps what it learnt from a script that needs a browser, and is not certain of it', async () => {
    const config = await read(`${requireJs}<script>
      require.config({ urlArgs: 'v=' + document.body.dataset.version, paths: { a: 'app/a' } });
      require.config(SERVER_SETTINGS);
    </script>`);
    expect(config.locate('a')).to.equal('app/a.js');
    expect(config.isCertain).to.equal(false);
    expect(config.warnings[0].message).to.include('SERVER_SETTINGS is not defined');
  });

  it('is empty for a folder without index.html', async () => {
    expect(await readRequireConfig(scratchFolder().project)).to.deep.include({ baseUrl: '', entries: [] });
  });
});
