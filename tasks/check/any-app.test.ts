import { expect } from 'chai';
import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { type Files, repository, scratchFolder } from '../../test/support/scratch';
import type { Coverage } from './analysis';
import { Checker } from './checker';
import { type Finding, oncePerName } from './findings';

const typo = '<p data-bind="text: titel"></p>';
const ko = `import * as ko from 'knockout';`;
const model = (name: string): string => `class ${name} { title = ko.observable('') }`;

/** Each has one template, which must be checked against the class of that name. */
const pairings: Record<string, [className: string, files: Files]> = {
  'the folder convention': [
    'Folder',
    {
      'app/components/by-folder/by-folder.html': typo,
      'app/components/by-folder/by-folder.ts': `${ko} export default ${model('Folder')}`,
    },
  ],
  'ids in a registration, under a base URL': [
    'ById',
    {
      'src/views/by-id.html': typo,
      'src/models/ids.ts': `${ko} ${model('ById')} export = ById;`,
      'src/register-ids.ts': `${ko} ko.components.register('by-id', { viewModel: { require: 'models/ids' }, template: { require: 'text!views/by-id.html' } });`,
    },
  ],
  'a registered module that brings its template': [
    'Whole',
    {
      'src/whole/markup.html': typo,
      'src/whole/index.ts': `/// <amd-dependency path="text!./markup.html" name="markup" />\n${ko} declare const markup: string; export const template = markup; export const viewModel = ${model('Whole')}`,
      'src/register-whole.js': `define(['knockout'], ko => ko.components.register('whole-one', { require: 'whole/index' }));`,
    },
  ],
  'a registered class that is not exported': [
    'Private',
    {
      'src/private-view.html': typo,
      'src/private.ts': `${ko} import template = require('text!./private-view.html'); class Other {} ${model('Private')}
      const config = { viewModel: Private, template }; ko.components.register('private-one', config);`,
    },
  ],
  'a class inside a function, registered through a helper': [
    'Inner',
    {
      'src/inner-view.html': typo,
      'src/inner.ts': `${ko} function add(name: string, config: object) { ko.components.register(name, config); }
      (() => { ${model('Inner')} add('inner-one', { viewModel: Inner, template: require('./inner-view.html') }); })();`,
    },
  ],
  'a factory': [
    'Made',
    {
      'src/made-view.html': typo,
      'src/made.ts': `${ko} import view from './made-view.html'; ${model('Made')}
      ko.components.register('made-one', { viewModel: { createViewModel: () => new Made() }, template: view });`,
    },
  ],
  "a registered element's content": [
    'ByElement',
    {
      'src/elements.html': `<template id="by-element">${typo}</template>`,
      'src/by-element.ts': `${ko} ${model('ByElement')} ko.components.register('by-element', { viewModel: { instance: new ByElement() }, template: { element: 'by-element' } });`,
    },
  ],
  "a module's only import of markup": [
    'Importer',
    {
      'src/imported.html': typo,
      'src/importer.ts': `${ko} import 'text!./imported.html'; export ${model('Importer')}`,
    },
  ],
  'a decorator': [
    'Decorated',
    {
      'src/decorated-view.html': typo,
      'src/decorated.ts': `${ko} import view from './decorated-view.html'; declare const Component: any; export class First {}
      @Component({ selector: 'decorated-one', template: view }) export ${model('Decorated')}`,
    },
  ],
  "a sibling's named export": [
    'OrderListViewModel',
    {
      'src/order-list.html': typo,
      'src/order-list.ts': `${ko} export class Order {} export ${model('OrderListViewModel')}`,
    },
  ],
  'a sibling in a namespace': [
    'Spaced',
    { 'src/spaced.tmpl.html': typo, 'src/spaced.ts': `namespace App.Models { export class Spaced { title = '' } }` },
  ],
  'views/ and viewmodels/': [
    'Shell',
    { 'src/views/shell.html': typo, 'src/viewmodels/shell.ts': `${ko} ${model('Shell')} export default new Shell();` },
  ],
  'a comment': [
    'Named',
    {
      'src/commented.html': `<!-- view-model: Named from './types' -->\n${typo}`,
      'src/types.ts': 'export interface Named { title: string }',
    },
  ],
  'ko.applyBindings on an element': [
    'Widget',
    {
      'widget.html': `<div id="widget">${typo}</div><p data-bind="text: other"></p>`,
      'src/start-widget.ts': `${ko} ${model('Widget')} ko.applyBindings(new Widget(), document.getElementById('widget'));`,
    },
  ],
  "ko.applyBindings on a page, and the page's includes": [
    'Row',
    {
      'parts/row.html': '<tr><td data-bind="text: titel + $root.rows.length"></td></tr>',
      'page.html': `<!doctype html><html><body><table><tbody data-bind="foreach: rows">{% include 'parts/row.html' %}</tbody></table></body></html>`,
      'src/main.ts': `${ko} ${model('Row')} addEventListener('load', () => { const root = { rows: [new Row()] }; ko.applyBindings(root); });`,
    },
  ],
  'a name that a script gives to a file': [
    'Cell',
    {
      'src/cell.html': typo,
      'src/grid.html': `<p data-bind="template: { name: 'cell', foreach: cells }"></p>`,
      'src/grid.ts': `${ko} import cell from './cell.html'; ${model('Cell')} export const templates = { cell }; export class Grid { cells = [new Cell()] }`,
    },
  ],
};

const others: Files = {
  'tsconfig.json': `{ // As an app for TypeScript 4 has it.
    "compilerOptions": { "module": "amd", "moduleResolution": "node", "target": "es5", "lib": ["es5", "dom"], "experimentalDecorators": true, "types": [] },
    "include": ["src"],
    "southpaw": { "bindings": ["kendo*"], "elements": ["sl-*"], "globals": ["i18n"], "templates": ["from-server"], "exclude": ["old"] } }`,
  'src/modules.d.ts': `declare module '*.html' { const text: string; export default text; } declare function require(id: string): any;`,
  'src/broken.ts': 'export const count: number = "its own build reports this";',
  'src/elsewhere.html': `<sl-button data-bind="kendoGrid: i18n('a'), visible: Format.date(1).length, template: 'from-server'"></sl-button>
    <p data-bind="pluginBinding: version, text: {{ server }}"></p><by-id></by-id><inner-one></inner-one><decorated-one params="any: 1"></decorated-one>`,
  'src/elsewhere.ts': `export default class {} export class Format { static date(time: number) { return '' + time; } } (window as any).Format = Format;`,
  'src/globals.js': 'var version = 1;',
  'package.json': '{ "dependencies": { "knockout-plugin": "1" } }',
  'node_modules/knockout-plugin/package.json': '{ "main": "plugin" }',
  'node_modules/knockout-plugin/plugin.js':
    'ko.bindingHandlers.pluginBinding = {}; ko.extenders.checked = target => { target.isValid = () => true; };',
  'node_modules/@types/knockout/index.d.ts':
    'declare var ko: { observable(): unknown }; declare module "knockout" { export = ko; }',
  'src/annotated.html':
    '<p data-bind="visible: title.isValid(), text: title.isVaild, hidden: !title, attr: { title: given.name + given.age }"></p>',
  'src/annotated.ts': `/// <reference types="knockout" />\n${ko} declare const Param: any;
    export class Annotated { title!: ko.Observable<string>; @Param given!: ko.Observable<{ name: string; age: number }> }`,
  'src/lax.html': `<p data-bind="text: setting('a') + setting('a', 1, 2) + second($data, 1), visible: note && 1, click: function () { open() }"></p>
    <p data-bind="click: reset, event: { blur: function () { later(setting) } }"></p><p data-bind="text: nameOf() + day('today') + day(true)"></p>`,
  'src/lax.ts': `${ko} export class Lax { note?: ko.Observable<string>; open(_event: Event) { return 1; }
    setting(key: string, otherwise: number) { return key || otherwise; } second(_first: string, n: number) { return n; }
    reset(fully = true) { return fully; } later(run: (key: string) => void) { run(''); }
    nameOf(user: { name: string }) { return user.name; }
    day(date: Date) { return this.format(date); } format(date: Date | string) { return String(date); } }`,
  ...Object.fromEntries(
    ['one', 'two'].flatMap((name) => [
      [`src/unknown-${name}.html`, '<odd-one data-bind="odd: 1"></odd-one><p data-bind="text: moment(1), odd: 2"></p>'],
      [`src/unknown-${name}.ts`, 'export default class {}'],
    ]),
  ),
  'src/plain.html': typo,
  'src/plain.js': 'define(() => function () {});',
  'src/orphan.html': `${typo}<p data-bind="text: a +"></p>`,
  'docs/static.html': '<p>No template</p>',
  'old/unused.html': '<p data-bind="text: a +"></p>',
  'dist/built.html': '<p data-bind="text: a +"></p>',
};

describe('the checker on an app that is not on the kit', () => {
  let findings: Finding[];
  let coverage: Coverage;
  const messagesIn = (file: string, all = findings): string[] =>
    all.filter((one) => one.file.includes(file)).map((one) => one.message);

  before(() => {
    const app = scratchFolder(Object.assign({}, others, ...Object.values(pairings).map(([, files]) => files)));
    mkdirSync(app.path('node_modules'), { recursive: true });
    symlinkSync(path.join(repository, 'node_modules/knockout'), app.path('node_modules/knockout'), 'junction');
    const checker = new Checker(app.project);
    findings = checker.findings('project');
    coverage = checker.coverage();
  });

  for (const [way, [className, files]] of Object.entries(pairings)) {
    it(`pairs by ${way}`, () => {
      const found = findings.filter(({ file }) => file in files);
      expect(found.map(({ message }) => message)).to.deep.equal([
        `"titel" does not exist on ${className}. Did you mean "title"?`,
      ]);
      expect(found[0].file).to.equal(Object.keys(files)[0]);
      expect(coverage.checked).to.include(found[0].file);
    });
  }

  it('knows what is declared, what scripts and plugins set up, and what a server fills in', () => {
    expect(messagesIn('elsewhere')).to.deep.equal([]);
  });

  it('lets a call pass that runs well, where null checks are off', () => {
    expect(messagesIn('lax')).to.deep.equal([
      '"nameOf" takes 1 argument, but got 0.',
      "Argument of type 'boolean' is not assignable to parameter of type 'Date'.",
    ]);
  });

  it('types observables beside @types/knockout, and knows what a plugin or a decorator may do to them', () => {
    expect(messagesIn('annotated').map((message) => message.split('.')[0])).to.deep.equal([
      '"isVaild" does not exist on Observable<string>',
      '"title" is an observable, and is not unwrapped inside an expression',
    ]);
  });

  it('reports each unknown name once', () => {
    expect(messagesIn('unknown-')).to.have.length(8);
    expect(
      messagesIn('unknown-', oncePerName(findings)).map((message) => message.replace(/\. .*\. /, '. ')),
    ).to.deep.equal([
      'Unknown component <odd-one>. It is used in 1 more place.',
      'Unknown binding "odd". It is used in 3 more places.',
      '"moment" does not exist on default. It is used in 1 more place.',
    ]);
  });

  it('tells which templates have no types or no view model, and still checks their syntax', () => {
    expect(coverage).to.deep.include({ untyped: ['src/plain.html'], unpaired: ['src/orphan.html'] });
    expect(messagesIn('orphan')).to.deep.equal([
      `"titel" occurs in none of the app's scripts. Did you mean "title"?`,
      'Syntax error: Unexpected end.',
    ]);
  });

  it('leaves alone scripts, static pages, built files and what is excluded', () => {
    const files = [...findings.map(({ file }) => file), ...coverage.checked];
    expect(files.filter((file) => /\.ts$|^(docs|old|dist)\//.test(file))).to.deep.equal([]);
  });
});
