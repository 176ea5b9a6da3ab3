import { readFileSync, symlinkSync } from 'node:fs';
import { originalPositionFor, sourceContentFor, TraceMap } from '@jridgewell/trace-mapping';
import { expect } from 'chai';
import { type Files, repository, type Scratch, scratchApp } from '../../test/support/scratch';
import { positionAt } from '../base/problem';
import { buildSite } from './site';

const files = {
  'app/pages/cart/cart.html': '<h1>Café\n  cart</h1>\n<price-tag></price-tag>\n',
  'app/pages/cart/cart.css': '@import "./parts.css";\nh1::after {\n  content: "é";\n}\n',
  'app/pages/cart/parts.css': '.part { background: url(../../styles/logo.svg#mark) }\n',
  'app/pages/cart/cart.ts': `import { round } from '../../shared/money';\nimport { tax } from './tax';\n\nexport default class {\n  note = \`é\n\`;\n  total: number = round(tax);\n  fail(): void {\n    throw new Error('Out of stock');\n  }\n}\n`,
  'app/pages/cart/tax.ts': 'export const tax = 1.25;\n',
  'app/pages/cart/cart.test.ts': `import 'not-installed';\n`,
  'app/pages/orders/orders.html': '<h1>Orders</h1>\n',
  'app/pages/orders/orders.ts': 'export default class {}\n',
  'app/components/price-tag/price-tag.html': '<b>é</b>\n',
  'app/components/price-tag/price-tag.js': `define(['../../shared/money'], function (money) {\n  return function () { this.sign = 'é' + money.round(1); };\n});\n`,
  'app/shared/money.ts': `export const round = (amount: number): string => amount.toFixed(2) + ' in all';\nexport const zero = 0;\n`,
  'app/data/rates.json': '{\n  "é": 1\n}\n',
};

type Site = Record<string, string>;

async function build(app: Scratch): Promise<Site> {
  const output = await buildSite(app.project);
  const copies = [...output.copies].map(([file, source]) => [file, readFileSync(source)] as const);
  return Object.fromEntries(
    [...copies, ...output.files].map(([file, content]) => [file, Buffer.from(content).toString()]),
  );
}

const isBuiltCode = (file: string): boolean => /^assets\/.*\.(js|css)$/.test(file);
const nameOf = (file: string): string => file.replace(/^assets\/|-[\da-f]{8}/g, '');
const find = (site: Site, name: string): string => site[Object.keys(site).find((file) => nameOf(file) === name)!];
const holders = (site: Site, text: string): string[] =>
  Object.keys(site)
    .filter((file) => /^assets.*\.js$/.test(file) && site[file].includes(text))
    .map(nameOf);

describe('building the site', () => {
  let site: Site;
  before(async () => (site = await build(scratchApp(files))));

  it("puts a page's view model, template and own files in one chunk, and shared code in one other", () => {
    for (const text of ['Out of stock', 'cart</h1>', '1.25']) expect(holders(site, text)).to.deep.equal(['cart.js']);
    expect(holders(site, ' in all')).to.deep.equal(['money.js']);
  });

  it('hashes and maps every chunk and linked style sheet', () => {
    for (const file of Object.keys(site).filter(isBuiltCode)) {
      expect(file).to.match(/^assets\/[\w-]+-[\da-f]{8}\.\w+$/);
      expect(site[file]).to.include(`sourceMappingURL=${file.slice('assets/'.length)}.map`);
      expect(JSON.parse(site[`${file}.map`])).to.have.property('version', 3);
    }
  });

  it('has every file of the app under its own address too, with TypeScript as JavaScript', () => {
    const own = Object.keys(files).filter((file) => !file.endsWith('.test.ts'));
    expect(site).to.include.keys(own.map((file) => file.replace(/\.ts$/, '.js')));
    expect(Object.keys(site).filter((file) => /\.ts$|\.test\./.test(file))).to.be.empty;
  });

  it('maps minified code back to its line of TypeScript', () => {
    const code = find(site, 'cart.js');
    const map = new TraceMap(find(site, 'cart.js.map'));
    const { line, column } = positionAt(code, code.indexOf('Out of stock') - 1);
    const original = originalPositionFor(map, { line, column: column - 1 });
    expect(original).to.include({ source: '../app/pages/cart/cart.ts', line: 9 });
    expect(sourceContentFor(map, original.source!)).to.equal(files['app/pages/cart/cart.ts']);
  });

  it('inlines what a style sheet imports, and hashes what it links', () => {
    const [, logo] = /^\.part\{background:url\((logo-\w+\.svg)#mark\)\}h1/.exec(find(site, 'cart.css')) ?? [];
    expect(site[`assets/${logo}`]).to.equal(site['app/styles/logo.svg']);
  });

  it('keeps the licences of packages', () => {
    expect(find(site, 'vendor.js.LICENSE.txt')).to.include('RequireJS 2.3.8').and.include('Hasher');
  });

  it('holds nothing of the development server or of this machine', () => {
    for (const [file, content] of Object.entries(site)) {
      expect(content, file)
        .not.to.match(/WebSocket|trackModules|southpaw-\w{6}[\\/]/)
        .and.not.to.include(repository);
    }
  });

  const edits: Record<string, [Files, changed: string[]]> = {
    "a page's template": [
      { 'app/pages/orders/orders.html': '<h1>All orders</h1><price-tag></price-tag>' },
      ['orders.js'],
    ],
    "a page's style sheet": [{ 'app/pages/cart/parts.css': '.part { color: red }' }, ['cart.css']],
    'a page to use more of a shared module': [
      { 'app/pages/orders/orders.ts': `import { zero } from '../../shared/money'; export default class { n = zero; }` },
      ['orders.js'],
    ],
    "a page to use another page's file": [
      { 'app/pages/orders/orders.ts': `import { tax } from '../cart/tax'; export default class { n = tax; }` },
      ['orders.js'],
    ],
    'a shared module': [{ 'app/shared/money.ts': 'export const round = Math.round;' }, ['money.js']],
  };
  for (const [name, [edit, changed]] of Object.entries(edits)) {
    it(`changes no other hash but the entry's on an edit of ${name}`, async () => {
      const edited = await build(scratchApp({ ...files, ...edit }));
      const fresh = Object.keys(edited).filter((file) => isBuiltCode(file) && !(file in site));
      expect(fresh.map(nameOf)).to.have.members([...changed, 'entry.js']);
    });
  }

  const savers: Record<string, (text: string) => string | Uint8Array> = {
    'a byte-order mark': (text) => `\uFEFF${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'UTF-16, little end first': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'UTF-16, big end first': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };
  for (const [name, save] of Object.entries(savers)) {
    it(`gives the same bytes from files saved with ${name}, among stray ones`, async () => {
      const app = scratchApp({
        ...files,
        'app/pages/cart/.DS_Store': 'x',
        'app/pages/cart/cart.html~': 'x',
        'app/.env': 'KEY=1',
      });
      for (const file of [...Object.keys(files), 'index.html', 'app/boot/require.config.ts'])
        app.write({ [file]: save(app.read(file)) });
      expect(await build(app)).to.deep.equal(site);
    });
  }

  it('gives what an inner require, a registration or a route loads one chunk, whichever screens use parts of it', async () => {
    const module = (word: string, ids: string[], body = '') =>
      `define(${JSON.stringify(ids)}, () => { ${body}; return '${word}'; });`;
    const built = await build(
      scratchApp({
        'index.html': '<script data-main="app/main" src="node_modules/requirejs/require.js"></script>',
        'app/main.js': `require(['setup'], () => require(['frame', 'menu', 'css!frame']));`,
        'app/setup.js': 'define({});',
        'app/frame.js': module(
          'FRAME',
          ['api'],
          `register({ viewModel: { require: 'list' }, template: { require: 'text!views/list.html' } })`,
        ),
        'app/frame.css': '.STYLE { order: 1 }',
        'app/menu.js': module(
          'MENU',
          ['icons'],
          `window.edit = () => require(['editor']); window.routes = ['help', 'pages/' + name]`,
        ),
        'app/help.js': module('HELP', ['topics']),
        'app/topics.js': module('TOPICS', []),
        'app/pages/stock.js': module('STOCK', ['shelves']),
        'app/shelves.js': module('SHELVES', []),
        'app/api.js': module('API', []),
        'app/icons.js': module('ICONS', []),
        'app/list.js': module('LIST', ['api', 'money']),
        'app/views/list.html': 'VIEW',
        'app/editor.js': module('EDITOR', ['icons', 'money']),
        'app/money.js': module('MONEY', []),
      }),
    );
    const homes = {
      'frame.js': 'FRAME MENU API ICONS STYLE',
      'list.js': 'LIST VIEW',
      'editor.js': 'EDITOR',
      'money.js': 'MONEY',
      'help.js': 'HELP TOPICS',
      'stock.js': 'STOCK SHELVES',
    };
    for (const [chunk, words] of Object.entries(homes))
      for (const word of words.split(' ')) expect(holders(built, word), word).to.deep.equal([chunk]);
  });

  it('runs no file of a library twice when the app imports that file by itself', async () => {
    const built = await build(scratchApp({ 'app/shared/deep.ts': `export * from 'southpaw/loader/deployment';` }));
    expect(built['southpaw/loader/deployment.js']).to.include('southpaw:reloaded-from');
    expect(built['southpaw/loader.js']).not.to.include('southpaw:reloaded-from');
  });

  it('publishes public/ as it is, and no test, environment file or file that a link leads to outside', async () => {
    const secrets = [
      'app/a.spec.js',
      'app/__tests__/b.ts',
      'app/c.e2e.ts',
      'app/prod.env',
      'public/.env',
      'secret.txt',
    ];
    const app = scratchApp({
      ...Object.fromEntries(secrets.map((file) => [file, '"PLANTED"'])),
      'app/names.js': `define(['text!./link.txt', 'text!./prod.env', './a.spec'], String);`,
      'public/.well-known/security.txt': 'Contact',
      'public/sw.js': 'var  spaced;',
    });
    // On Windows, only an administrator may link to a file.
    const links = process.platform === 'win32' ? [] : ['app/link.txt', 'public/link.txt'];
    for (const link of links) symlinkSync(app.path('secret.txt'), app.path(link));
    const built = await build(app);
    expect(built).to.include({ '.well-known/security.txt': 'Contact', 'sw.js': 'var  spaced;' });
    expect(Object.keys(built).filter((file) => built[file].includes('PLANTED'))).to.be.empty;
  });

  it('warns of what it cannot be sure about, and builds', async () => {
    const app = scratchApp({
      'app/boot/require.config.ts': `requirejs.config({ deps: ['app/main'] }); SERVER.configure();`,
      'app/main.js': `define(['from-server'], String);`,
      'app/unused.ts': 'const = 1',
    });
    const { warn } = console;
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    await build(app).finally(() => (console.warn = warn));
    expect(warnings.join('\n'))
      .to.match(/require.config.ts could not be run outside a browser: SERVER is not defined/)
      .and.match(/app\/main.js needs "from-server"/)
      .and.match(/app\/unused.ts:1:7 .*built without it/);
  });

  const scriptTags =
    '<script src="node_modules/requirejs/require.js"></script><script src="./app/boot/require.config.js"></script>';
  const windows1252 = Buffer.from('/* caf\xe9 */', 'latin1');
  const mistakes: Record<string, [Files, RegExp]> = {
    'a template in windows-1252': [
      { 'app/pages/cart/cart.html': windows1252 },
      /^app\/pages\/cart\/cart.html:1:7 .*windows-1252/,
    ],
    'a style sheet in windows-1252': [
      { 'app/pages/cart/parts.css': windows1252 },
      /^app\/pages\/cart\/parts.css:1:7 .*windows-1252/,
    ],
    'a syntax error': [{ 'app/pages/cart/tax.ts': '\nconst = 1' }, /^app\/pages\/cart\/tax.ts:2:7 /],
    'a package that is not installed': [
      { 'app/pages/cart/tax.ts': `export * from 'left-pad'` },
      /^app\/pages\/cart\/tax.ts needs "left-pad"/,
    ],
    'a missing dependency of an AMD module': [
      { 'app/components/price-tag/price-tag.js': `define(['text!./gone.html'], String)` },
      /price-tag.js needs "text!app\/components\/price-tag\/gone.html"/,
    ],
    'a missing style sheet': [
      { 'app/components/price-tag/price-tag.js': `define(['less!./gone'], String)` },
      /price-tag.js needs "less!app\/components\/price-tag\/gone", but there is no app\/components\/price-tag\/gone.less\./,
    ],
    "a folder whose name differs only in case from the build's": [
      { 'public/Assets/mark.svg': '' },
      /^public\/Assets\/mark.svg and the build's assets\/\S+ are published under names that differ only in case/,
    ],
    'ids and links in the wrong case': [
      {
        'app/components/price-tag/price-tag.js': `define(['require'], (require) => () => require(['./Price-Tag']))`,
        'app/pages/cart/cart.html': '<img src="app/styles/Logo.svg">',
      },
      /needs "\S+Price-Tag", but the file is spelled \S+price-tag.js.*\n\S+cart.html:1 links .* spelled app\/styles\/logo.svg/,
    ],
    'a URL of a style sheet in the wrong case': [
      { 'app/pages/cart/parts.css': 'a { background: url(../../styles/Logo.svg) }' },
      /^app\/pages\/cart\/parts.css:1:\d+ names \S+, but the file is spelled app\/styles\/logo.svg/,
    ],
    'a broken link in index.html': [
      { 'index.html': `\n<link rel="stylesheet" href="gone.css">${scriptTags}` },
      /^index.html:2 links gone.css/,
    ],
    'an entry that names no module': [
      { 'package.json': '{ "southpaw": { "entries": ["app/*/gone"] } }' },
      /^package.json southpaw.entries has "app\/\*\/gone", which names no module/,
    ],
  };
  for (const [name, [mistake, message]] of Object.entries(mistakes)) {
    it(`names the file and the cause for ${name}`, async () => {
      expect(await build(scratchApp({ ...files, ...mistake })).catch((error: Error) => error.message)).to.match(
        message,
      );
    });
  }
});
