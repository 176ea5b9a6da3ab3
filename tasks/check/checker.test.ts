import { expect } from 'chai';
import { bindingHandlers } from '../../scripts/ko/binding/registry';
import { virtualElements } from '../../scripts/ko/dom/virtual-elements';
import '../../scripts/ko/handlers/built-ins';
import { runGulp } from '../../test/support';
import { type Files, type Scratch, scratchApp } from '../../test/support/scratch';
import { formatProblem } from '../base/problem';
import { Checker } from './checker';
import { limits } from './limits';

const typo = '<p data-bind="text: titel"></p>';
const titled = 'class Titled { title = "" }';

describe('Checker', () => {
  let app: Scratch;
  let checker: Checker;
  let written: string[] = [];

  before(() => {
    app = scratchApp();
    checker = new Checker(app.project);
  });

  /** One checker serves every test, as it does a watcher, so each test also shows that it sees changes. */
  function check(files: Files) {
    for (const folder of written) app.remove(folder);
    written = [...new Set(Object.keys(files).flatMap((file) => /^app\/(pages|components)/.exec(file)?.[0] ?? []))];
    app.write(files);
    const { problems, warnings } = checker.run('app');
    return { problems: problems.map(formatProblem), warnings: warnings.map(formatProblem) };
  }

  it('finds the view model in each form that a module may give it', () => {
    const forms = {
      'a-class': `export default ${titled}`,
      'a-config': `import template from 'text!./a-config.html'; ${titled}\nexport default { viewModel: Titled, template };`,
      'a-factory': `${titled}\nexport default { createViewModel: async () => new Titled() };`,
      'an-instance': `${titled}\nexport default { viewModel: { instance: new Titled() } };`,
      'named-exports': `export { default as template } from 'text!./named-exports.html'; export const viewModel = ${titled};`,
    };
    const files = Object.entries(forms).flatMap(([name, code]) => [
      [`app/components/${name}/${name}.ts`, code],
      [`app/components/${name}/${name}.html`, typo],
    ]);
    expect(check(Object.fromEntries(files)).problems).to.deep.equal(
      Object.keys(forms).map(
        (name) => `app/components/${name}/${name}.html:1:21 "titel" does not exist on Titled. Did you mean "title"?`,
      ),
    );
  });

  it("knows a page's layout as $parent, and the params of a page that is only a template", () => {
    const { problems } = check({
      'app/pages/layout.html': '<router-outlet></router-outlet>',
      'app/pages/layout.ts': `export default ${titled}`,
      'app/pages/[code]/code.html':
        '<p data-bind="text: code + path + $parent.title"></p>\n<p data-bind="text: cdoe + $parent.titel"></p>',
    });
    expect(problems).to.have.length(2);
    expect(problems[0]).to.match(/code.html:2:21 .* Did you mean "code"\?/);
    expect(problems[1]).to.match(/code.html:2:36 .* Did you mean "title"\?/);
  });

  it('reports type errors and folder problems too', () => {
    const { problems } = check({
      'app/pages/a/a.html': '',
      'app/pages/a/a.ts': 'export default class {}\nexport const a: number = "";',
      'app/pages/b/index.html': '',
    });
    expect(problems).to.have.length(2);
    expect(problems[0]).to.equal("app/pages/a/a.ts:2:14 Type 'string' is not assignable to type 'number'. (TS2322)");
    expect(problems[1]).to.match(/^app\/pages\/b has no template/);
  });

  it('reads files as people save them, and names one that it cannot read', () => {
    const { problems } = check({
      'app/pages/a/a.html': Buffer.from(`\uFEFF<h1>é</h1>\r\n${typo}`, 'utf16le'),
      'app/pages/a/a.ts': Buffer.from(`export default\r\n${titled}`, 'utf16le'),
      'app/pages/b/b.html': Buffer.from('<h1>é</h1>', 'latin1'),
    });
    expect(problems).to.have.length(2);
    expect(problems[0]).to.match(/^app\/pages\/a\/a.html:2:21 "titel"/);
    expect(problems[1]).to.match(/^app\/pages\/b\/b.html:1:5 The file is not UTF-8/);
  });

  it("knows each of the runtime's bindings, and which of them work in a virtual element", () => {
    const names = Object.keys(bindingHandlers);
    const markup = names.map((name) => `<p data-bind="if: x"></p><!-- ko ${name}: x --><!-- /ko -->`).join('\n');
    const refused = check({ 'app/components/a-b/a-b.html': markup }).problems.map((line) => line.replace(/^\S+ /, ''));
    expect(refused).to.deep.equal(
      names
        .filter((name) => !virtualElements.allowedBindings[name])
        .map((name) => `"${name}" does not work in <!-- ko -->. Put it on an element.`),
    );
  });

  it('takes {{ }} for text in an app without the plugin', () => {
    expect(check({ 'app/pages/a/a.html': '{{ a b }}' }).problems).to.deep.equal([]);
  });

  it("only warns of syntax that needs the browser's compiler, and still checks its types", () => {
    const { problems, warnings } = check({
      'app/pages/a/a.html': '<p data-bind="click: async () => titel"></p>',
      'app/pages/a/a.ts': `export default ${titled}`,
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('Content Security Policy');
    expect(problems).to.deep.equal(['app/pages/a/a.html:1:34 "titel" does not exist on Titled. Did you mean "title"?']);
  });

  it('gets through a component that passes markup to itself, and through very deep markup', () => {
    const { problems } = check({
      'app/components/a-b/a-b.html': '<p data-bind="slot"></p><a-b><i data-bind="text: title"></i></a-b>',
      'app/components/a-b/a-b.ts': `export default ${titled}`,
      'app/pages/a/a.html': `${'<div>'.repeat(400)}${typo}`,
      'app/pages/a/a.ts': `export default ${titled}`,
    });
    expect(problems).to.have.length(1);
  });

  it('knows the routes that app/boot/routes.ts spells out, and lets any link pass if it computes them', () => {
    const page = { 'app/pages/a/a.html': '<a href="#/old/7"></a>\n<a href="#/elsewhere"></a>' };
    const routes = (list: string) => ({ ...page, 'app/boot/routes.ts': `export default ${list};` });
    const { problems } = check(routes(`[{ path: '/old/:id', redirect: '/a' }]`));
    expect(problems).to.have.length(1);
    expect(problems[0]).to.match(/a.html:2:10 No route matches/);
    expect(check(routes(`['/x'].map(path => ({ path, redirect: '/a' }))`)).problems).to.deep.equal([]);
  });

  it('checks the addresses that scripts write out', () => {
    const wrong = {
      "navigate('/prats/7?x=1')": 'No route matches "/prats/7". Did you mean "/parts/7"?',
      "navigate('#/parts')": 'No route matches "#/parts".',
      "navigate('parts/7')": 'is no address in the app',
      "navigate('/parts/[code]')": 'lacks a value for "code"',
      'navigate(`/prats/${code}`)': 'No route matches',
      "router.navigate(code ? '/a' : NOWHERE)": 'No route matches "/nowhere"',
      "link('/part/[code]', { code })": 'Did you mean "/parts/[code]"?',
      "link('/parts/[code]')": 'needs a value for "code"',
      "link('/parts/:code', { id: code })": 'needs a value for "code"',
    };
    const right = [
      "navigate('/a#top'), navigate('#/parts/7?tab=2'), navigate(code), navigate(`/parts/${code}`), navigate(`/${code}`)",
      "link('/parts/[code]', { code }), link('/[page]', { page: 'a' }), link('/parts/[id]', any), link('/a/[[tab]]')",
      "({ navigate: (to: string) => to }).navigate('/other')",
      "navigate('/later') // check-ignore",
    ];
    const head = `import { href as link, navigate } from 'southpaw/router'; import * as router from 'southpaw/router';
      const NOWHERE = '/nowhere'; declare const code: string, any: Record<string, string>; export default class {}`;
    const { problems } = check({
      'app/boot/routes.ts': 'export default [];',
      'app/pages/parts/[code]/code.html': '',
      'app/pages/a/a.html': '',
      'app/pages/a/a.ts': [head, ...Object.keys(wrong), ...right].join('\n;'),
    });
    expect(problems, problems.join('\n')).to.have.length(Object.keys(wrong).length);
    Object.values(wrong).forEach((words, index) =>
      expect(problems[index])
        .to.include(`a.ts:${index + 3}:`)
        .and.include(words),
    );
  });

  it("holds a page's load to its data, and its module to what the loader takes", () => {
    const page = (name: string, members: string, data: string) => ({
      [`app/pages/${name}/${name}.html`]: '',
      [`app/pages/${name}/${name}.ts`]: `import type { PageParams } from 'southpaw/router';
export default class { ${members}
constructor(readonly page: PageParams<${data}>) {} }`,
    });
    const { problems } = check({
      ...page('a', 'static async load() { return [1]; }', 'string[]'),
      ...page('b', '', 'string'),
      ...page('c', 'static async load() { return [1]; }', 'readonly number[] | null'),
      ...page('d', 'static async load() {}', 'undefined'),
      'app/pages/f/f.html': '',
      'app/pages/f/f.ts': `${titled} export default new Titled();`,
      'app/pages/e/e.html': typo,
      'app/pages/e/e.ts': `export ${titled}`,
    });
    expect(problems).to.deep.equal([
      'app/pages/a/a.ts:2:37 "load" gives number[], but the constructor takes "data" for string[]. Change one of them, as with PageParams<number[]>.',
      'app/pages/b/b.ts:3:22 The constructor takes "data" for string, but the class has no "static load" to give it.',
      'app/pages/e/e.html:1:21 "titel" does not exist on Titled. Did you mean "title"?',
      'app/pages/e/e.ts:1:14 e.ts has no default export, so the loader finds no view model in it. Write "export default class Titled".',
      'app/pages/f/f.ts:1:7 f.ts has a default export that is no class, so the loader finds no view model in it. Write "export default class Titled".',
    ]);
  });

  it('checks the types in tests, which need no annotations, and keeps their globals out of the app', () => {
    const { problems } = check({
      'app/pages/a/a.html': '',
      'app/pages/a/a.ts': `export default ${titled}\nit;`,
      'app/pages/a/a.test.ts': `import { expect } from 'chai'; import Titled from './a';
        const twice = text => text + text;
        it('a', () => expect(twice(new Titled().titel)).to.equal(''));`,
      'app/pages/a/a.e2e.ts': `import { expect } from 'chai';\nit('a', () => expect(process.pid).to.equl(1));`,
    });
    expect(problems.map((line) => line.replace(/:\d+ .*\(/, ' ('))).to.deep.equal([
      'app/pages/a/a.e2e.ts:2 (TS2551)',
      'app/pages/a/a.test.ts:3 (TS2551)',
      'app/pages/a/a.ts:2 (TS2593)',
    ]);
  });

  it('binds an error view to the error', () => {
    const { problems } = check({
      'app/pages/a/a.html': '',
      'app/pages/layout.html': '',
      'app/pages/layout.ts': `export default ${titled}`,
      'app/pages/a/error.html': '<p data-bind="text: error.mesage + $parent.titel, click: retry"></p>',
    });
    expect(problems.map((line) => /Did you mean "(\w+)"/.exec(line)?.[1])).to.deep.equal(['message', 'title']);
  });

  it('refuses a template past a limit by its name, and checks one just within', () => {
    const sum = (count: number) => `<p data-bind="text: [${'title,'.repeat(count)}titel].length"></p>`;
    const nested = (depth: number) =>
      `${'<!-- ko with: $data -->'.repeat(depth)}${typo}${'<!-- /ko -->'.repeat(depth)}`;
    const markups = {
      branched: `<p data-bind="text: ${'title && '.repeat(limits.branches + 1)}1"></p>`,
      deep: '<div>'.repeat(100_000),
      huge: typo.repeat(limits.fileLength / 30),
      long: sum(limits.bindingLength),
      nested: nested(limits.nesting),
      'within-depth': nested(limits.nesting - 1),
      'within-length': sum(limits.bindingLength / 6 - 10),
    };
    const files = Object.entries(markups).flatMap(([name, markup]) => [
      [`app/pages/${name}/${name}.html`, markup],
      [`app/pages/${name}/${name}.ts`, `export default ${titled}`],
    ]);
    const { problems } = check(Object.fromEntries(files));
    expect(problems.map((line) => line.replace(/^.*\/(.*)\.html\S*/, '$1'))).to.deep.equal([
      'branched This file was not checked: this value has over 100 conditions. Move it into the view model.',
      'deep This file was not checked: its markup is nested over 512 deep.',
      'huge This file was not checked: it is longer than 2,000,000 characters.',
      'long This file was not checked: this binding is longer than 20,000 characters. Move it into the view model.',
      'nested This file was not checked: its bindings are nested over 128 deep.',
      'within-depth "titel" does not exist on Titled. Did you mean "title"?',
      'within-length "titel" does not exist on Titled. Did you mean "title"?',
    ]);
  });

  it('reports the use of a plugin that only another page imports', () => {
    const page = (folder: string, markup: string, script = '') => {
      const stem = `app/${folder}/${folder.endsWith('/') ? 'layout' : folder.split('/').pop()}`.replace('//', '/');
      return { [`${stem}.html`]: markup, [`${stem}.ts`]: `${script}\nexport default ${titled}` };
    };
    const plugins = `import 'southpaw/plugins/interpolation'; import 'southpaw/plugins/validation';`;
    const required = `import ko from 'knockout'; ko.observable('').extend({ required: true });`;
    const files = {
      ...page('pages/a', '{{ title }}<a-b></a-b><c-d></c-d>', plugins + required),
      ...page('pages/b', '{{ title }}<c-d></c-d>', `import type {} from 'southpaw/plugins/validation';${required}`),
      ...page('pages/c/', '<router-outlet></router-outlet>', plugins),
      ...page('pages/c/d', '{{ title }}'),
      ...page('pages/e', '<e-f>{{ title }}</e-f>'),
      ...page('components/a-b', '{{ title }}'),
      ...page('components/c-d', '<p data-bind="validationMessage: title"></p>'),
      ...page('components/e-f', '<p data-bind="slot"></p>', plugins),
    };
    expect(check(files).problems.map((line) => line.replace(/:\d+:\d+|, which.*/g, ''))).to.deep.equal([
      'app/components/c-d/c-d.html "validationMessage" needs "southpaw/plugins/validation"',
      'app/pages/b/b.html {{ }} needs "southpaw/plugins/interpolation"',
      'app/pages/b/b.ts "required" needs "southpaw/plugins/validation"',
    ]);
    const startup = app.read('app/boot/startup.ts');
    expect(check({ ...files, 'app/boot/startup.ts': plugins + startup }).problems).to.deep.equal([]);
    app.write({ 'app/boot/startup.ts': startup });
  });

  it("follows the app's RequireJS configuration to the base of a view model in JavaScript", async () => {
    const moved = scratchApp({
      'app/boot/require.config.ts': `declare const requirejs: any; requirejs.config({ paths: { base: 'app/shared/panel' } });`,
      'app/shared/panel.js': 'define(() => class { busy = true; });',
      'app/pages/a/a.js': `define(['base'], (Panel) => class extends Panel {});`,
      'app/pages/a/a.html': '<p data-bind="visible: busy, text: absent"></p>',
    });
    const session = new Checker(moved.project);
    await session.prepare();
    expect(session.findingsIn(moved.path('app/pages/a/a.html')).map(({ column }) => column)).to.deep.equal([36]);
  });

  it('reads app/ alone in a clone that has a name of its own', () => {
    const clone = scratchApp({
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] }, "include": ["tasks"] }',
      'tasks/wrong.ts': 'export const count: number = "";',
      'app/pages/a/a.html': '',
    });
    const filesFor = (name: string) => {
      clone.write({ 'package.json': JSON.stringify({ name }) });
      return new Checker({ ...clone.project, isKit: true }).findings('project').map(({ file }) => file);
    };
    expect(filesFor('southpaw')).to.include('tasks/wrong.ts');
    expect(filesFor('shop')).not.to.include('tasks/wrong.ts');
  });

  it('names a tsconfig.json that is broken', () => {
    expect(check({ 'tsconfig.json': '{ "compilerOptions": { "strickt": true } }' }).problems[0]).to.match(
      /^tsconfig.json:1:24 .*'strict'/,
    );
  });
});

describe('npm run check', () => {
  it('prints each problem with its place, also of a module that would not load, and fails', async () => {
    const app = scratchApp({
      'app/pages/a/a.html': typo,
      'app/pages/a/a.ts': `export default ${titled}`,
      'app/shared/files.ts': `export { readFileSync } from 'node:fs';`,
    });
    const run = runGulp(app, ['check']);
    expect(await run.exited).to.equal(1);
    expect(run.output()).to.match(
      /^app\/pages\/a\/a.html:1:21 "titel" does not exist on Titled. Did you mean "title"\?$/m,
    );
    expect(run.output()).to.match(/^app\/shared\/files.ts:1.*node:fs/m);
    expect(run.output()).to.include('Found 2 problems. Checked 1 template, and could not pair 0.');
  });
});
