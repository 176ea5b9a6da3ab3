import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { compileModule, locate, moduleFile, moduleId, ModuleStore, packageAsAmd } from '.';

/** Runs AMD code with these dependencies, and gives the ids that it asked for and the module. */
function run(code, modules = {}) {
  const module = { exports: {} };
  let ids = [];
  const define = (...args) => {
    const factory = args.pop();
    [ids = []] = args;
    expect(ids, 'an anonymous module').to.be.an('array');
    const given = { ...modules, module, exports: module.exports, require: (id) => modules[id] };
    module.exports = factory(...ids.map((id) => given[id])) ?? module.exports;
  };
  new Function('define', code)(Object.assign(define, { amd: {} }));
  return { ids: ids.filter((id) => !['require', 'exports', 'module'].includes(id)), exports: module.exports as any };
}

function compile(source, others = {}, file = 'app/a/a.ts', inline = undefined) {
  const folder = scratchFolder({ [file]: source, ...others });
  return compileModule(folder.project, folder.path(file), inline);
}

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It compiled.'),
    (error) => error.message,
  );

describe('compileModule', () => {
  it('gives each import the one id of its target', async () => {
    const source =
      "import './b'; import './c.js'; import '../d'; import 'text!./a.html'; import 'southpaw/pubsub/index'; import 'jquery';";
    const { code } = await compile(source, {
      'app/a/b.ts': '',
      'app/a/c.js': '',
      'app/d/index.ts': '',
      'app/a/a.html': '',
    });
    expect(run(code).ids).to.eql([
      'app/a/b',
      'app/a/c',
      'app/d/index',
      'text!app/a/a.html',
      'southpaw/pubsub',
      'jquery',
    ]);
  });

  it('takes a plain AMD value as a default import, and exports its own as `default`', async () => {
    const { code } = await compile("import $ from 'jquery'; export default $ as string;");
    expect(run(code, { jquery: 'plain' }).exports).to.include({ default: 'plain', __esModule: true });
  });

  it('sees a default export that a cycle of imports fills in later', async () => {
    const { code } = await compile("import b from './b'; export const read = () => b;", { 'app/a/b.ts': '' });
    const b = {};
    const { exports } = run(code, { 'app/a/b': b });
    Object.assign(b, { __esModule: true, default: 'late' });
    expect(exports.read()).to.equal('late');
  });

  it('inlines the static imports that it is told to, and no dynamic one', async () => {
    const others = { 'app/a/b.ts': 'export const b = 2;', 'app/a/c.ts': '' };
    const { code, map } = await compile(
      "export { b } from './b'; export const c = () => import('./c');",
      others,
      undefined,
      () => true,
    );
    expect(run(code).ids).to.eql([]);
    expect(run(code).exports.b).to.equal(2);
    expect(code).to.include("['app/a/c']");
    expect(JSON.parse(map).sources).to.have.members(['/app/a/a.ts', '/app/a/b.ts']);
  });

  it('makes a module of a file without imports, unless index.html loads it by a tag', async () => {
    const source = 'const a: number = 1;';
    expect((await compile(source)).code).to.match(/^define\(/);
    expect((await compile(source, { 'index.html': '<script src="app/a/a.js"></script>' })).code).to.equal(
      'const a = 1;\n',
    );
  });

  it('leaves hand-written AMD as it is', async () => {
    const source = 'define(function () { /* mine */ });';
    expect(await compile(source, {}, 'app/a.js')).to.eql({ code: source });
  });

  it('maps compiled code back to its line', async () => {
    const folder = scratchFolder({
      'app/a.ts': 'interface A {}\n\nexport function fail(): A {\n  throw new Error();\n}',
    });
    const { code, map } = await compileModule(folder.project, folder.path('app/a.ts'));
    const lines = code.split('\n');
    const line = lines.findIndex((text) => text.includes('throw'));
    expect(locate(folder.project, map, line + 1, lines[line].indexOf('throw') + 1)).to.eql({
      file: 'app/a.ts',
      line: 4,
      column: 3,
    });
  });

  it('names the file, line, column and cause of a failure', async () => {
    expect(await failureOf(compile('\nconst é = ;'))).to.equal('app/a/a.ts:2:11 Unexpected ";"');
    expect(await failureOf(compile('define({', {}, 'app/a.js'))).to.match(/^app\/a\.js:1:9 /);
    expect(await failureOf(compile("\nimport './b';"))).to.match(
      /^app\/a\/a\.ts:2:8 Cannot import "\.\/b": there is no such file/,
    );
    expect(await failureOf(compile("import './b.html';", { 'app/a/b.html': '' }))).to.include('Import "text!./b.html"');
    expect(await failureOf(compile("import '../../b';", { 'b.ts': '' }))).to.include('outside app/');
    expect(await failureOf(compile('export const a = await 1;'))).to.match(/^app\/a\/a\.ts:1:18 .*top level/);
  });
});

describe('module ids', () => {
  it('lead to files and back', () => {
    const { project } = scratchFolder({ 'app/pages/[id]/id.ts': '' });
    for (const id of ['app/pages/[id]/id', 'southpaw/router', 'southpaw/router/url']) {
      expect(moduleId(project, moduleFile(project, id))).to.equal(id);
    }
  });
});

describe('packageAsAmd', () => {
  const projectWith = (manifest, main) =>
    scratchFolder({
      'package.json': '{ "dependencies": { "thing": "1" } }',
      'node_modules/thing/package.json': JSON.stringify(manifest),
      'node_modules/thing/index.js': main,
      'node_modules/inner/index.js': 'module.exports = 2;',
    }).project;

  it('uses the AMD branch of a UMD file, whatever name it gives itself', async () => {
    const project = projectWith(
      {},
      "if (typeof define === 'function' && define.amd) define('Thing', [], () => 'amd'); else module.exports = 0;",
    );
    expect(run((await packageAsAmd(project, 'thing')).code).exports).to.equal('amd');
  });

  it('bundles CommonJS with its own dependencies, but shares knockout and jquery', async () => {
    const project = projectWith({}, "module.exports = [require('inner'), require('knockout'), require('jquery')];");
    expect(run((await packageAsAmd(project, 'thing')).code, { knockout: 'ko', jquery: '$' }).exports).to.eql([
      2,
      'ko',
      '$',
    ]);
  });

  it('converts a package that is ESM only', async () => {
    const project = projectWith(
      { type: 'module', exports: { import: './index.js' } },
      'export default 1; export const b = 2;',
    );
    expect(run((await packageAsAmd(project, 'thing')).code).exports).to.include({ default: 1, b: 2 });
  });

  it('says why a package for Node cannot be used', async () => {
    expect(await failureOf(packageAsAmd(projectWith({}, "require('node:fs');"), 'thing'))).to.match(
      /"thing" cannot be loaded.*node:fs/,
    );
  });
});

describe('ModuleStore', () => {
  it('compiles a file again only when its text has changed', async () => {
    const folder = scratchFolder({ 'app/a.ts': 'export default 1;' });
    const store = new ModuleStore(folder.project);
    expect(await store.get('app/a')).to.equal(await store.get('app/a'));
    folder.write({ 'app/a.ts': 'export default 2;' });
    expect(run((await store.get('app/a')).code).exports.default).to.equal(2);
  });

  it('knows no package that nobody depends on', async () => {
    const folder = scratchFolder({ 'node_modules/inner/index.js': '' });
    expect(await new ModuleStore(folder.project).get('inner')).to.equal(undefined);
  });
});
