import { expect } from 'chai';
import { type Files, scratchFolder } from '../../test/support/scratch';
import { Checker } from './checker';
import type { Finding } from './findings';

const bind = (bindings: string, inside = ''): string => `<div data-bind="${bindings}">${inside}</div>`;
const shows = (...names: string[]): string => names.map((name) => bind(`text: ${name}`)).join('\n');
const amd = (body: string, ids = '', names = ''): string =>
  `define(['knockout', 'text!./view.html', ${ids}], function (ko, template, ${names}) {\n${body}\n});`;
const registers = (body: string, ids?: string, names?: string): string =>
  amd(`${body}\nko.components.register(tag, { viewModel: Model, template: template });`, ids, names);

/** `§absent` is like no other name, so only a type can tell that it is wrong. */
const typed = (script: string, members: string[], more: Files = {}): Files => ({
  'model.js': script,
  'view.html': shows(...members, '§absent'),
  ...more,
});
const open = (body: string): Files => ({
  'model.js': registers(body),
  'view.html': shows('absent', 'heading', '§haeding'),
});

/** Small apps. A `§` stands before each thing that is to be reported, and nothing else may be. */
const apps: Record<string, Files> = {
  'a class in an ES module': {
    'clock.js': `import ko from 'knockout'; export default class { constructor() { this.hours = ko.observable(0); } }`,
    'clock.html': shows('hours', '§absent', '!§hours'),
  },
  'a constructor with self and a prototype': typed(
    amd(`function Basket() { var self = this; self.total = ko.observable(0); ko.computed(function () {}, self); }
      Basket.prototype.empty = function () {}; return { viewModel: Basket, template: template };`),
    ['total', 'empty()'],
  ),
  'a member that is assigned later, or from outside': typed(
    registers(`function Model() { var self = this; self.first = 1; setTimeout(function () { self.later = 1; }); }
      function adorn(model) { model.adorned = 1; }`),
    ['first', 'later', 'adorned'],
  ),
  'a base class from another module': typed(
    registers('class Model extends Base { constructor() { super(); this.own = 1; } }', `'./base'`, 'Base'),
    ['own', 'busy'],
    { 'base.js': 'define(() => class { busy = false; });' },
  ),
  'a borrowed constructor and its prototype': typed(
    registers(
      `function Model() { Base.call(this); this.own = 1; } Model.prototype = Object.create(Base.prototype);`,
      `'./base'`,
      'Base',
    ),
    ['own', 'lent', 'inherited()'],
    {
      'base.js':
        'define(function () { function Base() { this.lent = 1; } Base.prototype.inherited = function () {}; return Base; });',
    },
  ),
  'the object that a factory returns': typed(
    registers('var Model = { createViewModel: function () { return { sum: ko.observable(1) }; } };'),
    ['sum'],
  ),
  'a module that requires in its body': typed(
    `define(function (require) { var ko = require('knockout'), template = require('text!./view.html');
      var Model = function () { this.sum = ko.observable(1); }; return { viewModel: Model, template: template }; });`,
    ['sum'],
  ),
  CommonJS: typed(
    `var ko = require('knockout'); function Model() { this.sum = ko.observable(1); }
      ko.components.register('in-common', { viewModel: Model, template: require('./view.html') });`,
    ['sum'],
  ),
  "a class that the app's helper registers": typed(
    amd('class Other {} class Chosen { sum = 1 } build("by-helper", Chosen, template);'),
    ['sum'],
  ),
  'constructors inside a function, and the rows of a list': {
    'start.js': `$(function () { function Row() { this.cost = 1; } function Root() { Row.call(this); this.rows = ko.observableArray([new Row()]); }
      var root = new Root(); ko.applyBindings(root, $('#nested').get(0)); });`,
    'page.html': `<div id="nested">${shows('cost', '§absent')}<ul data-bind="foreach: rows">${shows('cost', '§absent')}</ul></div>`,
  },
  'two pages whose inline scripts use one name': Object.fromEntries(
    [
      ['apples', 'pears'],
      ['pears', 'apples'],
    ].map(([own, other]) => [
      `${own}.html`,
      `<body>${shows(own, `§${other}`)}<script nonce="a">function Page() { this.${own} = 1; } ko.applyBindings(new Page());</script></body>`,
    ]),
  ),
  'a first value that later ones replace': {
    'model.js': registers(
      `function Model() { this.user = ko.observable(null); this.list = ko.observable(false); this.filter = { age: 1 }; }`,
    ),
    'view.html': shows('user().absent', 'filter.absent') + bind('foreach: list', shows('absent')),
  },

  'members that are copied in': open('function Model(params) { this.heading = 1; Object.assign(this, params); }'),
  'members with computed names': open('function Model(key) { var self = this; self.heading = self[key] = 1; }'),
  'a base that is not known': open('class Model extends Elsewhere { heading = 1 }'),
  'a borrowed constructor that is not known': open('function Model() { Elsewhere.call(this); this.heading = 1; }'),
  'a mixin': open(
    'const mix = (Base = class {}) => class extends Base {}; class Model extends mix(Other) { heading = 1 }',
  ),
  'an extended prototype': open('function Model() { this.heading = 1; } ko.utils.extend(Model.prototype, shared);'),
  'a constructor that returns its param': open('class Model { heading = 1; constructor(params) { return params; } }'),
  'a template with no view model': {
    'names.js': 'use({ invoiceDate: 1, ping: 1, column1: 1 }); // invoiceDat',
    'views.py': 'send(invoiceRate=1)',
    'loose.html':
      shows(
        'invoiceDate',
        '§invoiceDat',
        'a.§invocieDate',
        'InvoiceDate',
        'invoice_Date',
        'invoiceRate',
        'invoiceDates',
        'pong',
        'column2',
        'a.toFixed()',
      ) + bind(`foreach: { data: a, as: 'entry' }`, shows('entry', '§entyr')),
  },

  'what is added to ko and to observables': {
    'added.js': `define(['knockout'], function (knockout) { knockout.say = String; Object.assign(knockout.utils, { shout: String });
      knockout.extenders.flag = function (target) { target.isFlagged = true; }; return function wipe(input) { input.value = ''; }; });`,
    'counter.ts': `import ko from 'knockout'; export default class { count = ko.observable(1) }`,
    'counter.html': shows('ko.say(1)', 'ko.utils.shout(1)', 'ko.§whisper(1)', 'count.isFlagged', 'count.§value'),
  },
  'a component that a constant names': {
    'tags.js': `define(['knockout'], function (ko) { var tag = 'by-var', tags = { one: 'by-key' };
      ko.components.register(tag, {}); ko.components.register(tags.one, {}); });`,
    'tags.html': '<by-var params="a: 1"></by-var><by-key></by-key><§never-heard-of></never-heard-of>',
  },
  "a handler's own code, and not the rest of its file": {
    'handlers.js': `// No preprocess here.
      function bindInside(element, context) { ko.applyBindingsToDescendants(context.extend({}), element); }
      ko.bindingHandlers.simple = { update: function () {} }; other.unrelatedOption = 1;
      ko.bindingHandlers.scoping = {}; ko.bindingHandlers.scoping.init = function (a, b, c, d, e) { bindInside(a, e); };`,
    'uses.ts': 'export default class {}',
    'uses.html':
      bind('simple: §absent', shows('§absent')) +
      bind('simple: 1, §unrelatedOption: 1') +
      bind('scoping: 1', shows('absent')),
  },
  'a member that only some callers of a named template give': {
    'purse.ts': 'export default class {}',
    'purse.html': `${bind(`template: { name: 'coin', data: { sum: 1 } }`)}${bind(`template: { name: 'coin', data: { sum: 1, size: 2 } }`)}
      <template id="coin">${shows('$data.size', '$data.§absent', '§size')}${bind('if: $data.size', shows('size'))}</template>`,
  },
  'markup in strings': {
    'strings.js': `function Vote() { this.score = 1; }
      ko.components.register('in-quotes', { viewModel: Vote, template: '<b data-bind="text: \\'a\\' + score"></b>\\n' +
        "<b data-bind=\\"text: §absent\\"></b>" });
      ko.components.register('in-list', { viewModel: Vote, template: ['<b data-bind="text: score">', '<i data-bind="§txet: 1">'].join('') });
      ko.components.register('in-ticks', { viewModel: Vote, template: \`<b data-bind="text: \${name}, css: §absent"></b>\` });`,
  },

  Razor: {
    'Index.cshtml': `@model List<Stock>\n@{ var all = new List<int>(); }@* ${bind('txet: 1')} *@
      <div id="razor"><partial name="Menu" /><environment include="a">me@example.org</environment>
      @if (a<b) { <b data-bind="text: stock, attr: { href: '@Url.Action("Edit", new { id = 1 })' }, visible: @(Model.A ? "true" : "false")"></b> }
      ${shows('@Model.Field', '§absent')}</div>
      <script>function Stock(data) { this.stock = data; } ko.applyBindings(new Stock(@Html.Raw(Json.Encode(Model))), document.getElementById("razor"));</script>`,
  },
  Django: {
    'list.html': `{% extends "base.html" %}{# ${bind('txet: 1')} #}<b {% if a %}data-bind="text: 1"{% else %}data-bind="text: 2"{% endif %}></b>
      ${bind(`attr: { title: '{{ _("Hello") }}' }, §txet: {{ value }}`)}${bind('{% if a %}text: 1{% else %}text: 2{% endif %}')}${bind(`text: {% trans "Hello" %}`)}`,
  },
  'an unclosed comment beside what a server prints': { 'open.html': '{{ a }}§<!-- ko if: 1 -->' },
  Jinja: { 'row.jinja2': bind('{{ data.bindings }}') + bind(`text: 'a{{ b["c"] }}' + §invoiceDaet`) },
  PHP: {
    'cart.phtml': `<?php if ($a > 1) { echo '${bind('txet: 1')}'; } ?>${bind(`text: '<?= __("Cart") ?>', §clcik: <?= $b ?>`)}`,
  },
  ERB: { 'show.html.erb': `<% if a %>${bind(`text: '<%= t("a") %>', §visibel: 1`)}<% end %>` },
};

/** Checks some files together, and gives what is found and what is marked as `file:offset`. */
function check(marked: Files): { found: Finding[]; wanted: string[]; checker: Checker } {
  const files = Object.entries(marked) as Array<[string, string]>;
  const app = scratchFolder(Object.fromEntries(files.map(([file, text]) => [file, text.replaceAll('§', '')])));
  const wanted = files.flatMap(([file, text]) =>
    [...text.matchAll(/§/g)].map(({ index }, before) => `${file}:${index - before}`),
  );
  const checker = new Checker(app.project);
  return { found: checker.findings('project'), wanted, checker };
}

const placeOf = ({ file, range }: Finding): string => `${file}:${range?.start}`;

describe('the checker on an app in JavaScript, with no settings', () => {
  const folders = Object.keys(apps).map((_, index) => `app-${index}/`);
  let all: ReturnType<typeof check>;

  before(() => {
    const files = Object.values(apps).flatMap((app, index) =>
      Object.entries(app).map(([file, text]) => [folders[index] + file, text]),
    );
    all = check(Object.fromEntries(files));
  });

  Object.keys(apps).forEach((name, index) => {
    it(`reads ${name}`, () => {
      const found = all.found.filter(({ file }) => file.startsWith(folders[index]));
      const wanted = all.wanted.filter((place) => place.startsWith(folders[index]));
      expect(found.map(placeOf), found.map(({ message }) => message).join('\n')).to.have.members(wanted);
    });
  });

  it('takes its settings from jsconfig.json, and counts the bindings that had a type', () => {
    const { found, checker } = check({
      'jsconfig.json': '{ "compilerOptions": { "lib": ["es5"] }, "southpaw": { "bindings": ["kendo*"] } }',
      'card.js': 'export default class { constructor(given) { this.user = given; } }',
      'card.html': bind('kendoGrid: user, text: user.name, visible: true, odd: 1'),
      'loose.html': shows('anything'),
    });
    expect(found.map(({ message }) => message.split(' ').at(-1))).to.deep.equal(['jsconfig.json.']);
    expect(checker.bindingCounts()).to.deep.equal({ total: 3, typed: 1 });
  });

  it('lets an old jQuery close tags in what Knockout parses, and a package that is not installed bring bindings', () => {
    const { found, wanted } = check({
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
      'package.json': '{ "dependencies": { "jquery": "^2.2.4", "a-missing-plugin": "1" } }',
      'row.html':
        '<!-- ko if: 1 --><span data-bind="text: 1"/> days<!-- /ko --><b data-bind="sparkle: 1, §txet: 1"></b>',
      'page.html': '<body><§span data-bind="text: 1"/> days</body>',
    });
    expect(found.map(placeOf)).to.have.members(wanted);
  });
});
