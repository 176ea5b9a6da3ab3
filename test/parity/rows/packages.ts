import { amd, asking, type Rows } from '../row';

const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const manifest = (name: string, fields: object): string => JSON.stringify({ name, version: '1.0.0', ...fields });

/** A script that finds a picture from the one that its style sheet names, as Leaflet does. */
const findingShadow = (tag: string): string => `
  const { backgroundImage } = getComputedStyle(document.body.appendChild(document.createElement('${tag}')));
  const image = Object.assign(new Image(), { src: /"(.*)pin\\.svg"/.exec(backgroundImage)[1] + 'shadow.svg' });
  export default image.decode().then(() => image.width);`;

export default {
  "a package's dependency finds its files, its worker and its modules as it runs": {
    packages: {
      outer: {
        'package.json': manifest('outer', { dependencies: { engine: '1' } }),
        'index.js': "export { default } from 'engine';",
        'node_modules/engine/package.json': manifest('engine', { type: 'module' }),
        'node_modules/engine/index.js': `const [two, name] = ['two', 'beside.wasm'];
          const text = async (url) => (await fetch(url)).text();
          const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
          const address = new URL('./plain.js', import.meta.url).href;
          export default Promise.all([
            text(new URL('./data/one.txt', import.meta.url)),
            text(new URL(\`./data/\${two}.txt\`, import.meta.url)),
            text(new URL(name, import.meta.url)),
            new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))),
            ...[import('./words/one.js'), import(\`./words/\${two}.js\`), import(address)].map(async (part) => (await part).default),
          ]);`,
        'node_modules/engine/worker.js': `import one from './words/one.js';
          fetch(new URL('./data/one.txt', import.meta.url)).then(async (answer) => postMessage(one + (await answer.text())));`,
        'node_modules/engine/plain.js': "export default 'by address';",
        'node_modules/engine/beside.wasm': 'wasm',
        'node_modules/engine/data/one.txt': '1',
        'node_modules/engine/data/two.txt': '2',
        'node_modules/engine/words/one.js': "export default 'one';",
        'node_modules/engine/words/two.js': "export default 'two';",
      },
    },
    files: { '~/main.ts': "export { default } from 'outer';" },
    gives: ['1', '2', 'wasm', 'one1', 'one', 'two', 'by address'],
  },
  'a package finds its pictures from its style sheet, imported by a script or linked by the page': {
    packages: Object.fromEntries(
      ['imported-map', 'linked-map'].map((name) => [
        name,
        {
          'index.js': `${name === 'imported-map' ? "import './map.css';" : ''} ${findingShadow(name)}`,
          'map.css': `${name} { background-image: url(images/pin.svg) }`,
          'images/pin.svg': picture,
          'images/shadow.svg': picture,
        },
      ]),
    ),
    markup: '<link rel="stylesheet" href="node_modules/linked-map/map.css">',
    files: {
      '~/main.ts': "import a from 'imported-map'; import b from 'linked-map'; export default Promise.all([a, b]);",
    },
    gives: [7, 7],
  },
  'a package with an ES build and an AMD build of the same exports loads a part later': {
    packages: {
      editor: {
        'package.json': manifest('editor', { exports: { import: './esm.js', require: './amd.js' } }),
        'esm.js': "export const load = () => import('./part.js');",
        'part.js': "export const name = 'part';",
        'amd.js':
          "define('vs/index', ['require', 'exports'], (r, e) => { e.load = () => new Promise((y, n) => r(['./' + 'x'], y, n)); });",
      },
    },
    files: { '~/main.ts': "import { load } from 'editor'; export default load().then(({ name }) => name);" },
    gives: 'part',
  },
  "`browser` replaces a package's dependencies, also in UMD and though the kit lists them": {
    packages: {
      wire: {
        'package.json': manifest('wire', { browser: { ws: false, parse5: './own.js' } }),
        'index.js': "module.exports = [require('ws'), require('parse5')];",
        'own.js': "module.exports = 'own';",
      },
      hashes: {
        'package.json': manifest('hashes', { browser: { fs: false, crypto: false } }),
        'index.js': `(function (make) { typeof exports === 'object' ? (module.exports = make(require('fs'))) : define(['fs'], make); })(
          (fs) => [fs, require('crypto')]);`,
      },
    },
    files: { '~/main.ts': "import wire from 'wire'; import hashes from 'hashes'; export default [wire, hashes];" },
    gives: [
      [{}, 'own'],
      [{}, {}],
    ],
  },
  'named imports share one copy of a package, which AMD gets whole': {
    packages: {
      tally: {
        'package.json': manifest('tally', { type: 'module', sideEffects: false }),
        'index.js': "export * from './count.js'; export * as all from './count.js'; export const rest = 'whole';",
        'count.js': 'export let count = 0; export const add = () => ++count;',
      },
    },
    files: {
      '~/main.ts': `import { count } from 'tally'; import './adds'; import whole from './whole';
        export default import('tally').then(({ add }) => [add(), count, whole]);`,
      '~/adds.ts': "import { all } from 'tally'; all.add();",
      '~/whole.js': amd({ tally: 'tally' }, 'return [tally.add(), tally.rest];'),
    },
    gives: [3, 3, [2, 'whole']],
  },
  'chart.js draws, and its entry points share one registry': {
    files: {
      '~/main.ts': `import { Chart } from 'chart.js';
        import Auto from 'chart.js/auto';
        import { color } from 'chart.js/helpers';
        const data = { labels: ['a'], datasets: [{ data: [3] }] };
        const chart = new Chart(document.createElement('canvas'), { type: 'bar', data, options: { responsive: false } });
        export default [Chart === Auto, chart.scales.y.max, color('red').hexString()];`,
    },
    gives: [true, 3, '#F00'],
  },
  'hand-written AMD gets the same chart.js by its name': {
    files: {
      '~/main.js': amd({ named: 'chart.js', typed: './typed' }, 'return named.Chart === typed.Chart;'),
      '~/typed.ts': "export { Chart } from 'chart.js';",
    },
    gives: true,
  },
  'moment takes a locale': {
    files: {
      '~/main.ts': `import moment from 'moment'; import 'moment/locale/fr';
        export default moment('2020-02-01').locale('fr').format('MMMM');`,
    },
    gives: 'février',
  },
  'moment takes a locale whose id is put together at run time': {
    files: {
      '~/main.js': asking(
        ["'moment'", "'moment/locale/de-' + 'AT'.toLowerCase()"],
        "(moment) => moment.localeData('de-at').months()[0]",
      ),
    },
    gives: 'Jänner',
  },
  "backbone finds underscore, and has the app's jQuery": {
    files: {
      '~/main.js': amd(
        { Backbone: 'backbone', $: 'jquery' },
        "return [new Backbone.Collection([{ n: 2 }, { n: 1 }]).pluck('n'), Backbone.$ === $];",
      ),
    },
    gives: [[2, 1], true],
  },
  'd3-color, which is only an ES module': {
    files: { '~/main.ts': "import { rgb } from 'd3-color'; export default rgb('steelblue').formatHex();" },
    gives: '#4682b4',
  },
  "jquery-ui's widgets find their parts, which run once": {
    files: {
      '~/main.ts': `import $ from 'jquery'; import widget from 'jquery-ui';
        import 'jquery-ui/ui/widgets/slider'; import 'jquery-ui/ui/widgets/dialog.js';
        export default [$.ui.slider.prototype.options.max, $.widget === widget, $.ui.dialog.prototype instanceof $.Widget];`,
    },
    gives: [100, true, true],
  },
  "a package's imported style sheet applies": {
    packages: { styled: { 'index.js': "import './look.css';", 'look.css': 'styled-tag { order: 3 }' } },
    files: {
      '~/main.ts': `import 'styled';
        export default getComputedStyle(document.body.appendChild(document.createElement('styled-tag'))).order;`,
    },
    gives: '3',
  },
  'a plain script from a package runs after the dependencies of its shim': {
    packages: { 'old-plugin': { 'index.js': 'var OldPlugin = typeof jQuery.fn;' } },
    config: "shim: { 'old-plugin': { deps: ['jquery'], exports: 'OldPlugin' } }",
    files: { '~/main.ts': "export { default } from 'old-plugin';" },
    gives: 'object',
  },
} satisfies Rows;
