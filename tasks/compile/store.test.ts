import { mkdirSync, readdirSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import vm from 'node:vm';
import { expect } from 'chai';
import { AmdApp, configured, failureOf } from '../../test/support/amd-app';
import { scratchFolder } from '../../test/support/scratch';
import { extendedFiles } from '../resolve/tsconfig';
import { sourceDigest } from './runtime';
import { locate, Store } from '.';

const tsconfig = (compilerOptions) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
const appWith = (source, others = {}, ...rest) => AmdApp.open({ 'app/a.ts': source, ...others }, ...rest);
const valueOf = async (source, others = {}, ...rest) => (await appWith(source, others, ...rest)).load('app/a');
const defaultOf = async (source, others = {}, ...rest) => (await valueOf(source, others, ...rest)).default;

describe('compiled modules', () => {
  it('give each import the one id of its target', async () => {
    const app = await appWith(
      "import './b'; import './c.js'; import './d'; import 'text!./a.html'; import 'southpaw/pubsub/index'; import 'jquery';",
      { 'app/b.ts': '', 'app/c.js': '', 'app/d/index.ts': '', 'app/a.html': '' },
    );
    expect((await app.script('app/a.js')).code).to.include(
      "define(['app/b', 'app/c', 'app/d/index', 'text!app/a.html', 'southpaw/pubsub', 'jquery']",
    );
  });

  it('take a plain AMD value as a default import and as a namespace', async () => {
    const source =
      "import one from './b'; import * as all from './c'; export default [one(), all.count(), all.count()];";
    const others = {
      'app/b.js': 'define(() => () => 0);',
      'app/c.js': 'define({ n: 0, count() { return ++this.n; } });',
    };
    expect(await defaultOf(source, others)).to.eql([0, 1, 2]);
  });

  it('see a default export that a cycle of imports fills in later', async () => {
    const a = await valueOf("export { read } from './b'; export default 'late';", {
      'app/b.ts': "import a from './a'; export const read = () => a;",
    });
    expect(a.read()).to.equal('late');
  });

  it('import later by a fixed or a composed path', async () => {
    const app = await appWith(
      "export default (name) => Promise.all([import('./x/b'), import(`@/x/${name}.ts`), import('./x/' + name + '.json')]);",
      {
        ...tsconfig({ paths: { '@/*': ['./app/*'] } }),
        'app/x/b.ts': 'export default 1;',
        'app/x/b.json': '{ "n": 2 }',
        'app/other.json': '3',
      },
    );
    const modules = await (await app.load('app/a')).default('b');
    expect(modules.map((module) => module.default)).to.eql([1, 1, { n: 2 }]);
    expect((await app.script('app/a.js')).refers).to.eql(['app/x/b.json.js']);
  });

  it('import JSON whole and by member', async () => {
    const source = `import all, { word } from './b.json' with { type: 'json' }; import none from './c.json';
      import raw = require('./b.json'); export default [all, word, none, raw === all];`;
    const others = { 'app/b.json': '\uFEFF{ "word": "w", "default": 1 }', 'app/c.json': 'null' };
    expect(await defaultOf(source, others)).to.eql([{ word: 'w', default: 1 }, 'w', null, true]);
  });

  it('take .mts, .cts, .mjs, .tsx and CommonJS files', async () => {
    const source = `import b from './b.mjs'; import c from './c.cjs'; import d from './d.mjs'; import e from './e';
      import f from './f'; export default [b, c, d, e, f];`;
    const others = {
      ...tsconfig({ jsx: 'react', jsxFactory: 'String' }),
      'app/b.mts': 'export default 1 as number;',
      'app/c.cts': 'export = 2;',
      'app/d.mjs': 'export default 3;',
      'app/e.tsx': 'export default <i />;',
      'app/f.js': "module.exports = require('./c.cjs') + 3;",
    };
    expect(await defaultOf(source, others)).to.eql([1, 2, 3, 'i', 5]);
  });

  it('leave hand-written scripts as they are', async () => {
    for (const code of ['define(function () { /* mine */ });', 'with ({}) var a = 010, text = `\nimport x`;']) {
      const app = await AmdApp.open({ 'app/a.js': code });
      expect(await app.script('app/a.js')).to.include({ code, format: 'script' });
    }
  });

  it('map back to their lines, also after edits', async () => {
    const app = await appWith(
      "import b = require('./b');\n\nexport function fail(): void {\n  throw new Error(b + import.meta.url);\n}",
      { 'app/b.ts': '' },
    );
    const { code, map } = await app.script('app/a.js');
    const lines = code.split('\n');
    const line = lines.findIndex((text) => text.includes('throw'));
    const place = locate(app.folder.project, map, line + 1, lines[line].indexOf('throw') + 1);
    expect(place).to.eql({ file: 'app/a.ts', line: 4, column: 3 });
  });

  it('fail with the file, line, column and cause', async () => {
    const failure = async (source, others = {}) => failureOf((await appWith(source, others)).load('app/a'));
    expect(await failure('\nconst é = ;')).to.equal('app/a.ts:2:11 Unexpected ";"');
    expect(await failure("import './b';", { 'app/b.js': 'define({' })).to.match(/^app\/b\.js:1:9 /);
    expect(await failure("\nimport './b';")).to.match(/^app\/a\.ts:2:8 Cannot import "\.\/b": there is no such file/);
    expect(await failure("import './b.html';", { 'app/b.html': '' })).to.include('Import "text!./b.html"');
    expect(await failure("import '../b';", { 'b.ts': '' })).to.include('outside app/');
    expect(await failure("import './b.json';", { 'app/b.json': '{\n,}' })).to.match(
      /^app\/b\.json:2:1 .*not valid JSON/,
    );
    expect(await failure('export const a = await 1;')).to.match(/^app\/a\.ts:1:18 .*top level/);
    expect(await failure("import 'jquery';\ndefine({});")).to.match(/^app\/a\.ts:2:1 .*cannot call define/);
    expect(await failure("new URL('./w.ts', import.meta.url);")).to.include('Cannot make a worker of "./w.ts"');
  });

  it('refuse a file past the size limit without reading it', async () => {
    const app = await appWith('', { 'app/film.mp4': '' });
    for (const file of ['app/a.ts', 'app/film.mp4']) truncateSync(app.folder.path(file), 5e9);
    expect(await failureOf(app.store.get('app/a.js'))).to.match(
      /^app\/a\.ts The file is 5000 MB, and the limit .* 20 MB/,
    );
    expect((await app.store.get('app/film.mp4')).kind).to.equal('file');
  });
});

describe('TypeScript as AMD projects write it', () => {
  it('has import = require() and export =, mixed with the newer forms', async () => {
    const source = `import Shape = require('./shape'); import Same from './shape'; import ko = require('knockout');
      import sizes = require('./sizes'); export = [new Shape().name, Same === Shape, ko, sizes.small];`;
    const others = {
      'app/shape.ts': "class Shape { name = 'shape'; }\nexport = Shape;",
      'app/sizes.ts': 'export const small = 1;',
    };
    expect(await valueOf(source, others)).to.eql(['shape', true, 'ko', 1]);
  });

  it('has export = beside import.meta', async () => {
    expect(await valueOf('export = [import.meta.env.MODE];')).to.eql(['development']);
    const source = "import b from './[1] b'; export = [b, import.meta.url];";
    const others = { 'app/[1] b.ts': "import ko from 'knockout'; export = ko + import.meta.env.DEV;" };
    expect(await valueOf(source, others)).to.eql(['kotrue', 'http://site/shop/app/a.js']);
  });

  it('has amd-dependency, with and without a name', async () => {
    const source = `/// <amd-module name="other" />
      /// <amd-dependency path="text!./a.html" />
      /// <amd-dependency name='b' path='./b'/>
      declare const b: number;
      export default [require('text!./a.html'), b];`;
    expect(await defaultOf(source, { 'app/a.html': '<p>', 'app/b.js': 'define(() => 2);' })).to.eql(['<p>', 2]);
  });

  it('has define() in a file that may import types', async () => {
    const body = "declare const define: any; const n: number = 1; define(['./b'], (b: number) => b + n);";
    const others = { 'app/b.ts': 'const n = 2; define(() => n);' };
    expect(await valueOf(body, others)).to.equal(3);
    expect(await valueOf(`import type { T } from './t';\n${body}`, others)).to.equal(3);
  });

  it('runs a file without imports or exports in the global scope', async () => {
    const others = {
      'app/b.ts': 'namespace Shop { export const b = 1; }',
      'app/c.ts': 'namespace Shop { export const c = 2; }',
    };
    expect(await defaultOf("import './b'; import './c'; export default Shop;", others)).to.eql({ b: 1, c: 2 });
  });

  it("leaves a guarded require() of a missing module to run time, and the file's own require() alone", async () => {
    const source = "let a = 'none'; try { a = require('./missing'); } catch {} export default a;";
    expect(await defaultOf(source)).to.equal('none');
    expect(await defaultOf("const require = (id: string) => id; export default require('./b');")).to.equal('./b');
  });

  it('drops imports of types as tsconfig.json says', async () => {
    const others = { 'app/b.ts': "throw new Error('loaded');", 'app/types.d.ts': '' };
    const source = "import { B } from './b'; import { type T } from './types'; export default 1 as B & T;";
    expect(await defaultOf(source, others)).to.equal(1);
    const verbatim = { ...others, ...tsconfig({ verbatimModuleSyntax: true }) };
    expect(await failureOf(defaultOf(source, verbatim))).to.equal('loaded');
  });

  it('follows the rules for class fields, also from the target and through `extends`', async () => {
    const source = "class A { x: number; }\nexport default 'x' in new A();";
    const base = {
      'tsconfig.json': '{ /* mine */ "extends": "./base", }',
      'base.json': tsconfig({ target: 'ES2017' })['tsconfig.json'],
    };
    expect(await defaultOf(source)).to.equal(true);
    expect(await defaultOf(source, tsconfig({ useDefineForClassFields: false }))).to.equal(false);
    expect(await defaultOf(source, base)).to.equal(false);
  });

  it('has both kinds of decorator, and their metadata', async () => {
    const source = `const seen = []; (Reflect as any).metadata = (key, type) => () => void seen.push(type.name);
      const note = (_, key) => void seen.push(key.kind ?? key);
      class A { @note size: number = 1; } export default seen;`;
    expect(await defaultOf(source)).to.eql(['field']);
    expect(await defaultOf(source, tsconfig({ experimentalDecorators: true }))).to.eql(['size']);
    const withMetadata = tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true });
    expect(await defaultOf(source, withMetadata)).to.eql(['Number', 'size']);
  });

  it('runs a file once, by whichever alias it is imported', async () => {
    const source = `import a from '@/lib/b'; import b from '#b'; import c from 'app/lib/b'; import d from './lib/b';
      import text from 'text!@/a.html'; export default [new Set([a, b, c, d]).size, text];`;
    const others = {
      ...tsconfig({ paths: { '@/*': ['./missing/*', './app/*'] } }),
      'package.json': '{ "imports": { "#b": { "node": "./no.ts", "default": "./app/lib/b.ts" } } }',
      'app/lib/b.ts': 'export default {};',
      'app/a.html': '<p>',
    };
    expect(await defaultOf(source, others)).to.eql([1, '<p>']);
  });

  it('shares modules with hand-written AMD under a baseUrl', async () => {
    const source = "import b from './lib/b'; import viaAmd from './c'; export default [b === viaAmd, import.meta.url];";
    const others = {
      ...configured({ baseUrl: 'app' }),
      'app/lib/b.ts': 'export default {};',
      'app/c.js': "define(['lib/b'], (b) => b.default);",
    };
    expect(await defaultOf(source, others)).to.eql([true, 'http://site/shop/app/a.js']);
  });

  it('reports what has types but would not load', async () => {
    const app = await appWith(
      "import 'node:fs';\nimport 'hoisted';\nimport 'named-elsewhere';\nimport 'jquery/none';",
      {
        'node_modules/hoisted/index.js': '',
        'app/b.ts': 'export default await 1;',
        'app/c.ts': "new Worker(new URL('./worker.ts', import.meta.url));",
        'app/worker.ts': "import './b';\nawait 1;",
        'app/d.ts': 'export default await 1;',
      },
    );
    const files = ['a', 'b', 'c', 'worker', 'd'].map((name) => app.folder.path(`app/${name}.ts`));
    const lines = (await app.store.problemsIn(files)).map(({ file, line, message }) => `${file}:${line} ${message}`);
    expect(lines).to.have.length(4);
    for (const line of [
      /a\.ts:1 .*part of Node/,
      /a\.ts:2 .*npm install hoisted/,
      /a\.ts:4 .*jquery\/none/,
      /d\.ts:1 .*top level/,
    ])
      expect(lines.join('\n')).to.match(line);
  });
});

describe('import.meta.env', () => {
  const files = {
    '.env': 'PUBLIC_A=base\nPUBLIC_B=base\nPUBLIC_C=base\nSECRET=hidden\nexport PUBLIC_Q="two words" # why\nMODE=no',
    '.env.production': 'PUBLIC_B=production\nPUBLIC_C=production',
    '.env.staging.local': 'PUBLIC_B=staging',
  };
  const source =
    'const { env } = import.meta; export default { ...env, own: import.meta.env.SECRET ?? import.meta.env.DEV };';
  const base = { PUBLIC_A: 'base', PUBLIC_B: 'base', PUBLIC_C: 'shell', PUBLIC_Q: 'two words' };
  beforeEach(() => void (process.env.PUBLIC_C = 'shell'));
  afterEach(() => void delete process.env.PUBLIC_C);

  it('holds the mode and the public values, and no other', async () => {
    const built = { DEV: false, PROD: true, own: false };
    expect(await defaultOf(source, files)).to.eql({ ...base, MODE: 'development', DEV: true, PROD: false, own: true });
    expect(await defaultOf(source, files, 'production')).to.eql({
      ...base,
      ...built,
      PUBLIC_B: 'production',
      MODE: 'production',
    });
    const staged = await defaultOf(source, files, 'production', { mode: 'staging' });
    expect(staged).to.eql({ ...base, ...built, PUBLIC_B: 'staging', MODE: 'staging' });
    expect(JSON.stringify(await (await appWith(source, files)).script('app/a.js'))).not.to.include('hidden');
  });

  it('reaches hand-written AMD, and follows a refresh', async () => {
    const app = await AmdApp.open({ ...files, 'app/a.js': 'define(() => import.meta.env.PUBLIC_A);' });
    expect(await app.load('app/a')).to.equal('base');
    app.folder.write({ '.env': Buffer.from('\uFEFFPUBLIC_A=é\r\n', 'utf16le') });
    await app.store.refresh();
    expect(await app.load('app/a')).to.equal('é');
  });
});

describe('workers and files named by URL', () => {
  it('are found beside the module, whatever their names hold', async () => {
    const app = await AmdApp.open({
      'app/[id]/a.ts':
        "export default [new URL('c%23.svg#top', import.meta.url).href, new URL('../w.js', import.meta.url).href];",
      'app/[id]/c#.svg': '',
      'app/w.ts': '',
    });
    const urls = ['http://site/shop/app/%5Bid%5D/c%23.svg#top', 'http://site/shop/app/w.ts.worker.js'];
    expect((await app.load('app/[id]/a')).default).to.eql(urls);
    expect((await app.script('app/[id]/a.js')).refers).to.eql(['app/[id]/c#.svg', 'app/w.ts.worker.js']);
  });

  it('hold all that they import', async () => {
    const app = await AmdApp.open({
      ...tsconfig({ paths: { '@/*': ['./app/*'] } }),
      'package.json': '{ "dependencies": { "twice.js": "1" } }',
      'node_modules/twice.js/index.js': 'module.exports = (n) => n * 2;',
      'app/w.ts': `import twice from 'twice.js'; import { n, url } from '@/lib/n'; import data from './d.json'; import text from 'text!./t.txt';
        export const unused = 1; postMessage([twice(n as number), data, text, import.meta.env.MODE, url]);`,
      'app/lib/n.ts': "export const n = 2, url = new URL('./x.svg', import.meta.url).href;",
      'app/d.json': '[1]',
      'app/t.txt': 'text',
    });
    const { code, format, files, map } = await app.script('app/w.ts.worker.js');
    let posted;
    vm.runInNewContext(code, {
      URL,
      location: { href: 'http://site/app/w.ts.worker.js' },
      postMessage: (data) => (posted = data),
    });
    expect(posted).to.eql([4, [1], 'text', 'development', 'http://site/app/lib/x.svg']);
    expect(format).to.equal('worker');
    expect(files).to.include(app.folder.path('app/lib/n.ts'));
    expect(JSON.parse(map).sources).to.include('/app/lib/n.ts');
  });
});

describe('a worker that imports knockout', () => {
  it('gets the minified runtime in a build', async () => {
    const app = await AmdApp.open({ 'app/w.ts': "import ko from 'knockout'; postMessage(ko.version);" }, 'production');
    expect((await app.script('app/w.ts.worker.js')).files.map((file) => basename(file))).to.include('knockout.js');
  });
});

describe('the cache of compiled files', () => {
  it('gives way when the text, an import or a setting changes', async () => {
    const app = await appWith("import b from './b'; export default b;", { 'app/b/index.ts': 'export default 1;' });
    const value = async () => (await app.load('app/a')).default;
    expect(await value()).to.equal(1);
    app.folder.write({ 'app/b.ts': 'export default 2;' });
    expect(await value()).to.equal(2);
    app.folder.write({ 'app/b.ts': 'class B { x: 1; }\nexport = Object.keys(new B()).length + 3;' });
    expect(await value()).to.equal(4);
    app.folder.write(tsconfig({ useDefineForClassFields: false }));
    await app.store.refresh();
    expect(await value()).to.equal(3);
  });

  it('serves the next start from disk, and survives damage', async () => {
    const { folder } = await appWith('export default 1;');
    mkdirSync(folder.path('node_modules'));
    const start = async () =>
      (await new AmdApp(folder, await Store.open(folder.project, 'development')).load('app/a')).default;
    await start();
    const kept = 'node_modules/.cache/southpaw/modules';
    const entry = `${kept}/${readdirSync(folder.path(kept))[0]}`;
    const { ino } = statSync(folder.path(entry));
    expect([await start(), statSync(folder.path(entry)).ino]).to.eql([1, ino]);
    writeFileSync(folder.path(entry), '{');
    expect(await start()).to.equal(1);
  });
});

describe('what the settings and the runtime depend on', () => {
  it('includes each file that tsconfig.json extends, also one that is not there yet', () => {
    const folder = scratchFolder({
      'tsconfig.json': '{ "extends": "./config/base.json" }',
      'config/base.json': '{ "extends": "./later.json" }',
    });
    expect(extendedFiles(folder.root)).to.include.members(
      ['config/base.json', 'config/later.json'].map((name) => folder.path(name)),
    );
  });

  it("goes by the runtime's text, and not by its time", () => {
    const folder = scratchFolder({ 'package.json': '{}', 'tasks/runtime/index.ts': '', 'tasks/base/minify.ts': '' });
    const digestOf = (text, time) => {
      utimesSync(folder.write({ 'scripts/ko/index.ts': text }).path('scripts/ko/index.ts'), time, time);
      return sourceDigest({ root: folder.root, kit: folder.root, isKit: true });
    };
    expect(digestOf('one', 1000)).to.equal(digestOf('one', 2000)).and.not.equal(digestOf('two', 1000));
  });
});

describe('libraries in a build', () => {
  const inputsOf = async (source) =>
    (await (await appWith(source, {}, 'production')).script('southpaw/router.js')).files;

  it('are one module, unless the app imports one of their files', async () => {
    expect((await inputsOf("import 'southpaw/router';")).length).to.be.above(5);
    expect(await inputsOf("import 'southpaw/router/url';")).to.have.length(1);
  });
});
