import { expect } from 'chai';
import { openRuntimePage } from './support/runtime-page';

const plugins = {
  mapping: 'node_modules/knockout-mapping/dist/knockout.mapping.js',
  validation: 'node_modules/knockout.validation/dist/knockout.validation.js',
  punches: 'node_modules/knockout-punches/knockout.punches.js',
  jquery: 'node_modules/jquery/dist/jquery.js',
};
const open = (plugin, markup, main) => openRuntimePage({ markup, scripts: ['lib/knockout.js', plugins[plugin]] }, main);

describe('knockout-mapping on the minified runtime', () => {
  it('maps fresh data onto a bound model, keeping rows by key', async () => {
    const markup = `<h1 data-bind="text: name"></h1><button data-bind="click: refresh">Refresh</button>
      <ul data-bind="foreach: crew"><li><b data-bind="text: label"></b><input data-bind="value: rank"></li></ul>`;
    const { page } = await open('mapping', markup, (ko) => {
      const create = ({ data }) => {
        const sailor: any = {};
        // Made before the members that it reads: the plugin defers it by replacing ko.computed.
        sailor.label = ko.computed(() => `${sailor.id()} ${sailor.rank()}`);
        return ko.mapping.fromJS(data, {}, sailor);
      };
      const first = {
        name: 'Tern',
        crew: [
          { id: 1, rank: 'mate' },
          { id: 2, rank: 'cook' },
        ],
      };
      const ship = ko.mapping.fromJS(first, { crew: { key: ({ id }) => ko.unwrap(id), create } });
      const refresh = () =>
        ko.mapping.fromJS(
          {
            name: 'Skua',
            crew: [
              { id: 2, rank: 'bosun' },
              { id: 3, rank: 'boy' },
            ],
          },
          ship,
        );
      ko.applyBindings({ ...ship, refresh });
      Object.assign(window, { ship });
    });
    expect(await page.locator('b').allTextContents()).to.eql(['1 mate', '2 cook']);
    const kept = await page.locator('li').nth(1).elementHandle();

    await page.getByRole('button').click();
    await page.getByRole('textbox').nth(1).fill('pilot');
    await page.keyboard.press('Tab');
    expect(await page.locator('h1, b').allTextContents()).to.eql(['Skua', '2 bosun', '3 pilot']);
    expect(await kept.evaluate((row) => row.isConnected)).to.be.true;
    expect(await page.evaluate('ko.mapping.toJS(ship)')).to.eql({
      name: 'Skua',
      crew: [
        { id: 2, rank: 'bosun' },
        { id: 3, rank: 'pilot' },
      ],
    });
  });

  it('handles pure, writable and deferred computeds in a create callback, and its array helpers', async () => {
    const { result } = await open('mapping', '', (ko) => {
      const create = ({ data }) => {
        const line: any = {};
        line.pure = ko.pureComputed(() => line.count() * 2);
        line.lazy = ko.dependentObservable(() => line.count() * 3, null, { deferEvaluation: true });
        line.text = ko.computed({ read: () => `${line.count()}`, write: (text) => line.count(+text) });
        return ko.mapping.fromJS(data, {}, line);
      };
      const lines = ko.mapping.fromJS([{ id: 1, count: 1 }], { key: ({ id }) => ko.unwrap(id), create });
      const line = lines.mappedCreate({ id: 2, count: 2 });
      lines.mappedRemove({ id: 1 });
      line.text('5');
      return [lines().length, line.pure(), line.lazy(), ko.isComputed(line.text), ko.isWritableObservable(line.text)];
    });
    expect(result).to.eql([1, 10, 15, true, true]);
  });
});

describe('knockout.validation on the minified runtime', () => {
  it('inserts messages, marks fields and groups errors, for every kind of field', async () => {
    const markup = `<input aria-label="Name" data-bind="textInput: name">
      <div data-bind="foreach: crew"><input aria-label="Age" data-bind="value: age"></div>
      <p data-bind="validationOptions: { insertMessages: false }"><input type="checkbox" data-bind="checked: agreed">
        <em data-bind="validationMessage: agreed"></em></p>
      <button data-bind="click: () => errors.showAllMessages(), text: errors().length"></button>`;
    const { page } = await open('validation', markup, (ko) => {
      ko.validation.init({
        decorateInputElement: true,
        errorElementClass: 'wrong',
        grouping: { deep: true, live: true },
      });
      const model: any = {
        name: ko.observable('').extend({ required: { message: 'Name?' }, minLength: { params: 3, message: 'Short' } }),
        crew: ko.observableArray([{ age: ko.observable(9).extend({ min: { params: 16, message: 'Young' } }) }]),
        agreed: ko.observable(false).extend({ equal: { params: true, message: 'Agree' } }),
      };
      model.errors = ko.validation.group(model);
      ko.applyBindings(model);
    });
    const state = async () => [
      await page.locator('span:visible, em:visible, button').allTextContents(),
      await page.locator('.wrong').count(),
    ];
    expect(await state()).to.eql([['3'], 0]);
    await page.getByRole('button').click();
    expect(await state()).to.eql([['Name?', 'Young', 'Agree', '3'], 3]);
    await page.getByLabel('Name').fill('Al');
    await page.getByLabel('Age').fill('30');
    await page.getByRole('checkbox').check();
    expect(await state()).to.eql([['Short', '1'], 1]);
  });

  it('runs async rules, reads HTML attributes and validates a whole object', async () => {
    const { result } = await open('validation', '<input required data-bind="value: port">', async (ko) => {
      ko.validation.init({ parseInputAttributes: true });
      const validator = (name, _params, done) => setTimeout(() => done(name !== 'taken'));
      const model = {
        port: ko.observable(''),
        name: ko.observable('free').extend({ validation: { async: true, validator, message: 'Taken' } }),
      };
      const whole = ko.validatedObservable(model);
      ko.applyBindingsWithValidation(model, document.body);
      model.name('taken');
      await ko.when(() => model.name.error() && !whole.isValid());
      while (!model.port.error?.()) await new Promise((resolve) => setTimeout(resolve, 10));
      return [model.name.error(), model.port.error()];
    });
    expect(result).to.eql(['Taken', 'This field is required.']);
  });
});

describe('knockout-punches on the minified runtime', () => {
  it('gives interpolation, filters, namespaced bindings and wrapped callbacks, in lists, templates and components', async () => {
    const markup = `<script type="text/html" id="flag"><i>{{ $data | uppercase }}</i></script>
      <h1 title="Ship {{ name }}">{{ name | fit:20 }} {{{ rich }}}</h1>
      <input value="{{ name }}">
      <ul>{{#foreach crew}}<li data-bind="css.first: !$index(), attr.lang: $data, click: $root.log.add">{{ $index() }}:{{ $data }}</li>{{/foreach}}</ul>
      <p data-bind="template: { name: 'flag', foreach: crew }"></p>
      <ship-name params="name: name"></ship-name>
      <button data-bind="on.click: crew.reverse()">{{ log.lines | json:0 }}</button>`;
    const { page } = await open('punches', markup, (ko) => {
      ko.punches.enableAll();
      ko.components.register('ship-name', { template: '{{#if name}}<u>{{ name }}</u>{{/if}}' });
      const log = {
        lines: ko.observableArray(),
        add(line) {
          this.lines.push(line);
        },
      };
      ko.applyBindings({ name: ko.observable('Tern'), rich: '<b>II</b>', crew: ko.observableArray(['en', 'fr']), log });
    });
    await page.getByRole('textbox').fill('Skua');
    await page.locator('li').last().click();
    await page.getByRole('button').click();
    expect(await page.locator('h1, h1 b, li, i, u, button').allTextContents()).to.eql([
      'Skua II',
      'II',
      '0:fr',
      '1:en',
      'FR',
      'EN',
      'Skua',
      '["fr"]',
    ]);
    expect([await page.getAttribute('h1', 'title'), await page.getAttribute('.first', 'lang')]).to.eql([
      'Ship Skua',
      'fr',
    ]);
  });
});

describe('jQuery on the page', () => {
  const withJQuery = (markup, main) => openRuntimePage({ markup, scripts: [plugins.jquery, 'lib/knockout.js'] }, main);

  it('can trigger bindings, which get its events and their extra arguments', async () => {
    const { result } = await withJQuery('<input data-bind="value: name, event: { hail: note }">', (ko) => {
      const [name, heard] = [ko.observable(), []];
      ko.applyBindings({ name, note: (_data, event, extra) => heard.push([event instanceof $.Event, extra]) });
      $('input').val('Tern').trigger('change').trigger('hail', ['ahoy']);
      return [name(), heard];
    });
    expect(result).to.eql(['Tern', [[true, 'ahoy']]]);
  });

  it('is left out of events by useOnlyNativeEvents', async () => {
    const { result } = await withJQuery('<b data-bind="click: note"></b>', (ko) => {
      let native;
      ko.options.useOnlyNativeEvents = true;
      ko.applyBindings({ note: (_data, event) => (native = event instanceof MouseEvent) });
      document.querySelector('b').click();
      return native;
    });
    expect(result).to.be.true;
  });

  it('has its data and listeners cleaned from removed rows, bound or not', async () => {
    const { result } = await withJQuery('<p data-bind="foreach: rows"><b><i></i></b></p>', (ko) => {
      const rows = ko.observableArray([1, 2]);
      ko.applyBindings({ rows });
      const marked = $('i')
        .data('widget', {})
        .on('click', () => {})
        .toArray();
      rows.pop();
      const afterPop = marked.map((element) => $.hasData(element));
      rows([]);
      return [afterPop, $.hasData(marked[0])];
    });
    expect(result).to.eql([[true, false], false]);
  });
});

describe('jQuery.tmpl on the minified runtime', () => {
  it('becomes the template engine, and its templates can hold bindings', async () => {
    // The packages are CommonJS, so the runtime too arrives as `module.exports`.
    const markup = `<script>var module = { exports: {} }, exports = {}, require = () => window.jQuery ?? module.exports;</script>
      <script type="text/html" id="crew">{{each sailors}}<li>\${name} of \${$root.ship}:
        <b data-bind="text: rank, attr: {title: {a: name}.a}"></b></li>{{/each}}</script>
      <ul data-bind="template: { name: 'crew', data: watch }"></ul>`;
    const scripts = ['node_modules/jqueryify/index.js', 'node_modules/jquery.tmpl/index.js', 'lib/knockout.js'];
    const { result } = await openRuntimePage({ markup, scripts }, () => {
      const ko = (window as any).module.exports;
      const rank = ko.observable('mate');
      const sailors = ko.observableArray([{ name: '<Ann>', rank }]);
      ko.applyBindings({ ship: 'Tern', watch: { sailors } });
      rank('bosun');
      sailors.push({ name: 'Bo', rank: 'cook' });
      return [...document.querySelectorAll('li')].map((row) => `${row.innerText} (${row.querySelector('b')!.title})`);
    });
    expect(result).to.eql(['<Ann> of Tern: bosun (<Ann>)', 'Bo of Tern: cook (Bo)']);
  });
});
