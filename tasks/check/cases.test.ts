import { expect } from 'chai';
import { type Files, scratchApp } from '../../test/support/scratch';
import { positionAt, type Problem } from '../base/problem';
import { Checker } from './checker';

const shop = `
import ko, { type MaybeSubscribable } from 'knockout';
export class Item {
  id = 1;
  title = ko.observable('');
  tags = ['a'];
  owner?: User;
  href() { return ''; }
}
export interface User { name: string; address: ko.Observable<{ city: string } | undefined> }
export type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
export enum Kind { Note = 'note', Group = 'group' }
export abstract class Pet { sound = '' }
export class Dog extends Pet { breed = '' }
export default class Shop {
  mode = ko.observable<'view' | 'edit'>('view');
  kinds = ko.observableArray<Kind>([]);
  pet: Pet = new Dog();
  clear = (_item?: Item) => this.items([]);
  get size() { return 1; }
  constructor() { this.drop = this.drop.bind(this); }
  add(kind: Kind, _options?: { also: Kind[] }) { this.kinds.push(kind); }
  drop(item: Item) { this.items.remove(item); }
  field(_name: string) { return this.query; }
  nameOf(item: Item) { return this.title + item.id; }
  pick(id: number) { this.count(id); }
  title = 'Shop';
  Text = { value: 1 };
  count = ko.observable(0);
  open = ko.observable(false);
  query = ko.observable('');
  total = ko.pureComputed(() => 1);
  items = ko.observableArray<Item>([]);
  boxes = [ko.observable(new Item())];
  user = ko.observable<User | null>(null);
  guest: User | undefined;
  shape = ko.observable<Shape>({ kind: 'circle', radius: 1 });
  shapes: Shape[] = [];
  result = { ok: true, value: 1 } as { ok: true; value: number } | { ok: false; error: string };
  error?: ko.Observable<string>;
  label = '' as MaybeSubscribable<string>;
  when = new Date();
  failure = new Error();
  prices: Record<string, number> = {};
  loose: any;
  private secret = 1;
  save() {}
  isReady() { return true; }
  greet(user: User) { return user.name; }
  remove(item: Item) { this.items.remove(item); }
  onKey(_: Shop, event: KeyboardEvent) { return event.key; }
  onJQuery(_: Shop, event: { originalEvent: Event }) { return event; }
  send(form: HTMLFormElement) { return form; }
}`;

const surroundings: Files = {
  'app/shop.ts': shop,
  'app/setup.ts': `
    import ko, { type BindingHandler } from 'knockout';
    import 'southpaw/plugins/interpolation';
    import 'southpaw/plugins/sortable';
    declare module 'knockout' { interface BindingHandlers { fade: BindingHandler<{ duration: number }> } }
    declare global {
      interface HTMLElementTagNameMap { 'star-rating': HTMLElement & { stars: number } }
      const BUILD: string;
    }
    ko.bindingHandlers['undeclared'] = {};
    ko.bindingHandlers['slide'] = { update: (_element, _value, all) => void (all.get('slideBy') + all().slideTime) };
    ['swipeLeft', 'swipeRight'].forEach(name => (ko.bindingHandlers[name] = {}));
    function addBinding(name: string) { ko.bindingHandlers[name] = {}; }
    addBinding('helped');
    Object.assign(window, { settings: { debug: true } });
    export function wipe(input: HTMLInputElement) { input.value = ''; }
    ko.components.register('by-hand', { template: '' });
    customElements.define('my-clock', class extends HTMLElement {});`,
  'app/legacy.js': `define(['knockout', 'southpaw/plugins/widgets'], (ko) => {
    ko.bindingHandlers.withExtras = { init: () => ({ controlsDescendantBindings: true }) };
  });`,
  'app/filters.js': `ko.bindingHandlers.piped = { preprocess: (value) => value };`,
  'app/pages/home/home.html': '<template id="greeting">Hello</template>',
  'app/pages/parts/[code]/code.html': '',
  'app/components/user-card/user-card.html': '<p data-bind="slot"></p>',
  'app/components/user-card/user-card.ts': `import type { MaybeSubscribable, Observable } from 'knockout';
    export default class { constructor(_: { name: MaybeSubscribable<string>; size?: 'small' | 'large'; open?: Observable<boolean>; onPick?: (id: number) => void }) {} }`,
  'app/components/row-list/row-list.html': `<b data-bind="slot: 'header'"></b>
    <!-- ko foreach: rows --><p data-bind="slot: { name: 'row', data: $data }"></p><p data-bind="slot: { name: 'cell', data: $data, as: 'cell' }"></p><!-- /ko -->`,
  'app/components/row-list/row-list.ts': `import type { MaybeSubscribable } from 'knockout';
    export default class<Row> { rows; constructor(params: { rows: MaybeSubscribable<Row[]> }) { this.rows = params.rows; } }`,
  'app/components/framed-list/framed-list.html': `<row-list params="rows: rows"><template slot="row"><p data-bind="slot: { name: 'item', data: $data }"></p></template></row-list>`,
  'app/components/framed-list/framed-list.ts': `export { default } from '../row-list/row-list';`,
  'app/components/any-slot/any-slot.html': '<p data-bind="foreach: ids"><b data-bind="slot: $data"></b></p>',
  'app/components/no-params/no-params.html': '',
  'app/components/no-params/no-params.ts': 'export default class {}',
  'app/components/old-style/old-style.html':
    '<p data-bind="visible: whatever.it.is, foreach: rows"><b data-bind="text: !x"></b></p>',
  'app/components/old-style/old-style.js': 'define(() => function () {});',
  'app/components/only-markup/only-markup.html':
    '<p data-bind="template: { nodes: $componentTemplateNodes, data: anything }"></p>',
  'app/components/made-late/made-late.html': '',
  'app/components/made-late/made-late.ts':
    'export default { createViewModel: async (params: { id: number }, _info: unknown) => params };',
};

const bind = (bindings: string, inside = ''): string => `<div data-bind="${bindings}">${inside}</div>`;
const text = (value: string): string => bind(`text: ${value}`);

/** Markup for a Shop that must pass. */
const right: Record<string, string[]> = {
  values: [
    text('title') +
      text('count') +
      text('total') +
      text('label') +
      text('when') +
      text('failure') +
      text('secret') +
      text('items'),
    text('`${count() + 1} of ${items().length}`') +
      text('prices[query()] ?? prices.other') +
      text('loose.a.b(!loose.c)'),
    text('Math.max(count(), 1) + parseInt(query()) + window.name + BUILD + Text.value + ko.unwrap(label)'),
    text(
      'items().filter(item => item.id > count()).map(function (name) { var n = name.title(); return { n, title }.n }).join()',
    ),
    text('error && error()') +
      text('error ? error() : title') +
      text('open() && query') +
      text('typeof count') +
      text('count.peek()'),
    text(
      '$element.tagName + $data.title + $component.title + $context.$data.title + $root.any + $parent.any + $parents[3].any',
    ),
    bind(
      `visible: items().length, css: { on: open, 'is-off': !open() }, style: { width: count }, attr: { title, id: null }, class: open() && 'a'`,
    ),
    bind(`css: query, hidden: count() &lt; 2 &amp;&amp; open(), enable: error, // a comment\n hasFocus: open,`),
    '<input type="checkbox" data-bind="checked: open"><input type="radio" data-bind="checked: query, value: guest">',
    `<select data-bind="options: items, optionsText: 'title', optionsValue: item => item.id, optionsCaption: '', value: user, valueAllowUnset: true"></select>`,
  ],
  handlers: [
    bind('click: save, clickBubble: false, event: { keydown: onKey, mouseover: onJQuery, custom: save }'),
    bind(
      'click: (shop, event) => shop.count(event.clientX), event: { keyup: (_, event) => query(event.key + event.target.value) }',
    ),
    bind('click: function () { this.save(); title = query() }') +
      bind('click: open() ? save : null') +
      bind('click: save.bind($data)'),
    bind('foreach: items', bind('click: $parent.remove.bind($parent)')) + '<form data-bind="submit: send"></form>',
  ],
  contexts: [
    bind(
      'foreach: items',
      text('title() + id + $index() + $parent.title') +
        bind('foreach: tags', text('length + $parents[1].title + $parentContext.$index()')),
    ),
    bind(`foreach: { data: items, as: 'item', key: 'id' }`, text('item.id + id + itemIndex() + $rawData().id')),
    bind(`foreach: { data: items, as: 'item', noChildContext: true, key: item => item.id }`, text('item.id + count()')),
    bind('foreach: boxes', text('id + $rawData().id')) +
      bind('sortable: { data: items }', text('id')) +
      bind('foreach: loose', text('any')),
    bind('with: user', text('name + $parent.user().name + $rawData().name')) +
      bind('with: guest', text('name + $parent.guest.name')),
    bind(`with: user, as: 'who', noChildContext: true`, text('who().name + count()')) +
      bind(`using: shape, as: 'it'`, text('it.kind + kind')),
    bind('let: { first: items()[0], count }', text('first.id + count()')) +
      bind('template: { foreach: items }', text('id')),
    `<script type="text/html" id="a">${text('id')}</script><template id="b">${text('any')}</template>` +
      bind(`template: { name: 'a', foreach: items }`),
    `<table><tbody><!-- ko foreach: items --><tr><td data-bind="text: id"></td></tr><!-- /ko --></tbody></table><!-- kooky -->`,
  ],
  narrowing: [
    bind('if: user', text('user().name')) +
      bind('if: user()', text('user().name')) +
      bind('if: guest', text('guest.name')),
    text('user() && user().name') +
      text(`user() ? user().name : ''`) +
      text('user() && user().address() && user().address().city'),
    bind('if: user()?.address()', text('user().address().city')) + bind('if: open() && user', text('user().name')),
    bind('if: guest', bind('click: () => greet(guest), event: { focus: function () { greet(guest) } }')),
    bind('ifnot: user', text('user()?.name')) + bind('else', text('user().name')),
    `<!-- ko if: shape().kind === 'circle' -->${text('shape().radius')}<!-- /ko --> <!-- note --> <!-- ko else -->${text('shape().side')}<!-- /ko -->`,
    bind(
      'foreach: shapes',
      bind(`if: kind === 'circle'`, text('radius')) + bind('elseif: side > 1', text('$data.side')) + bind('else'),
    ),
    bind('if: result.ok', text('result.value')) + bind('else', text('result.error')),
    bind('ifnot: guest', text('title')) + bind('else', text('guest.name')) + bind('ifnot: error', text('error?.()')),
    bind('if: loose') +
      bind('else', text('loose.a()')) +
      bind('if: open') +
      bind('else', bind('click: () => open(true)')),
    bind('foreach: items', bind('if: owner', bind('foreach: tags', text('$parent.owner.name')))),
  ],
  components: [
    `<user-card params="name: query, size: 'small', open: open, onPick: id => count(id)">${text('count')}</user-card>`,
    `<user-card params="name: title + count(), open: !open()"></user-card>` +
      bind(`component: { name: 'user-card', params: { name: title } }`),
    bind('component: query') +
      bind(`component: { name: 'user-card', params: loose }`) +
      '<made-late params="id: 1"></made-late>',
    `<old-style params="any: 1"></old-style><only-markup params="any: 1">${text('any')}</only-markup><by-hand></by-hand><router-outlet></router-outlet>`,
    `<row-list params="rows: items"><template slot="header">${text('count')}</template><template slot="row">${text('id + $parent.count()')}</template>
      <template slot="cell">${text('cell.id + count()')}</template></row-list>`,
    `<row-list params="rows: loose"><template slot="row">${text('any')}</template><template slot="cell">${text('cell.any')}</template></row-list>`,
    `<framed-list params="rows: $root.rows"><template slot="item">${text('any')}</template></framed-list>`,
    '<star-rating data-bind="text: $element.stars"></star-rating><my-clock></my-clock><svg><font-face /><linearGradient /></svg>',
  ],
  'custom bindings': [
    bind('fade: { duration: count() }, undeclared: count, piped: title | upper:1') +
      bind('withExtras: 1', text('extra')),
    `<button data-bind="popover: { title, open }"><template>${text('count')}</template></button>` +
      bind('tooltip: title'),
  ],
  'two-way bindings': [
    '<input data-bind="textInput: query"><input data-bind="value: title"><input data-bind="value: field(title)"><input data-bind="value: loose.a()">',
    '<input readonly data-bind="value: query()"><input type="hidden" data-bind="value: query()"><progress data-bind="value: count()"></progress>',
    `<input data-bind="value: query() + title, disable: open"><input data-bind="value: query(), enable: false"><input data-bind="value: 'start'">`,
    '<input data-bind="value: query(), event: { change: save }"><input type="checkbox" data-bind="checked: prices.hasOwnProperty(title)"><input data-bind="hasFocus: count() > 1">',
    bind('click: save', '<input type="checkbox" data-bind="checked: open()">') +
      '<select multiple data-bind="selectedOptions: kinds"></select>',
    `<select data-bind="foreach: items, value: user"><option data-bind="value: $data, text: id"></option></select>`,
    bind('foreach: boxes', '<input data-bind="value: title">'),
  ],
  methods: [
    bind(
      'foreach: items',
      bind(
        'click: $parent.clear, event: { drop: $parent.drop, keyup: $parent.save, focus: item => $parent.remove(item) }',
      ),
    ),
    bind('click: $component.nameOf.bind($data, items()[0])') +
      bind('with: $data', bind('click: () => $parent.pick(1)')),
    bind('click: () => open() && save(), event: { blur: function () { return open() } }') +
      text('items().map(item => item.href).length'),
  ],
  'code that cannot be typed in a template': [
    bind(`if: mode() !== 'view'`, bind(`click: function () { mode('view') }, event: { blur: () => mode('view') }`)),
    bind(`if: mode() === 'view'`, bind(`click: () => { mode('edit'); if (mode() === 'edit') save() }`)),
    bind('if: result.ok', bind('click: function () { save(); if (result.ok === false) save() }')) +
      bind('ifnot: error', bind('click: () => error && error()')),
    bind('foreach: Array.from($root.shapes())', bind('text: label, click: function () { select($data) }')),
    bind('foreach: Object.entries($root.byId)', text('$data[1].label')) +
      bind('click: () => items(Array.from($root.all))'),
    bind(
      `click: () => add('note', { also: ['group'] }), event: { blur: () => kinds.remove('note'), focus: () => add(query()) }`,
    ),
    bind(`click: () => add(open() ? 'note' : 'group'), visible: kinds()[0] === 'note'`),
    text('pet.sound + pet.breed') +
      bind('if: !user || !user()') +
      bind('click: function () { event.stopPropagation() }'),
    bind('click: save;') +
      bind('slide: 1, slideBy: 2, slideTime: 3, swipeLeft: save, helped: settings.debug, visible: window.settings'),
  ],
  markup: [
    '<p><input data-bind="value: query"/><br/><svg><path d="M0 0"/><path d="M1 1"/></svg></p><i data-kind="a: b" data-bin="text"></i>',
    bind('visible: open, foreach: items') + '<user-card params="name: title" data-bind="visible: open"></user-card>',
  ],
  'named templates': [
    bind(`template: 'greeting'`) + bind('template: query') + bind('template: { name: query, data: user }'),
    `<template id="node">${text('id') + bind(`template: { name: 'node', foreach: $component.items }`)}</template>` +
      bind(`template: { name: 'node', foreach: items }`),
    `<template id="round">${text('shape().radius')}</template><template id="square">${text('shape().side')}</template>` +
      bind(`template: shape().kind === 'circle' ? 'round' : 'square'`),
  ],
  'links and text': [
    '<a href="#/"></a><a href="#/home"></a><a href="#/parts/a%20b?x=1"></a><a href="#top"></a><a href="https://example.com/#/x"></a>',
    '<a href="#/parts/{{ count }}" title="{{ title }}">{{ count() + 1 }} {{ }} {{</a><p data-no-interpolation><b>{{ x }}</b></p><textarea>{{ x }}</textarea>',
  ],
  'silenced lines': [
    `<!-- check-ignore: set by a mixin -->\n${text('a')}\n${text('b')} <!-- check-ignore -->\n${bind('text: c, // check-ignore\n visible: open')}`,
  ],
};

/** Markup for a Shop with one fault, which starts at the `§`, and what must be said of it. */
const wrong: Record<string, Array<[string, string]>> = {
  'an unknown member': [
    [text('§titel'), '"titel" does not exist on Shop. Did you mean "title"?'],
    [text('§event'), 'on Shop'],
    [text('settings.§debgu'), 'Did you mean "debug"?'],
    [bind('slide: 1', text('§nope')), 'on Shop'],
    [text('§name'), '"name" does not exist on Shop.'],
    [text('items()[0].§tagz.length'), '"tagz" does not exist on Item. Did you mean "tags"?'],
    [bind('attr: { §titel }'), 'Did you mean "title"?'],
    [bind('foreach: items', text('§count')), '"count" does not exist on Item. Did you mean "$parent.count"?'],
    [bind(`foreach: { data: items, as: 'item' }`, text('§itme.id')), 'Did you mean "item"?'],
    [bind(`foreach: { data: items, as: 'item' }`, text('item.§nope')), 'on Item'],
    [bind('with: user', text('§nmae')), 'on User. Did you mean "name"?'],
    [bind('using: items()[0]', text('§nope')), 'on Item'],
    [bind('let: { first: items()[0] }', text('first.§nope')), 'on Item'],
    [bind('foreach: items', text('$parent.§nope')), 'on Shop'],
    [bind('foreach: items', bind('foreach: tags', text('$parents[1].§nope'))), 'on Shop'],
    [bind('foreach: items', text('$component.§nope')), 'on Shop'],
    [bind('foreach: items', text('§$parnet.title')), 'Did you mean "$parent"?'],
    [bind('foreach: items', text('$index().§length')), 'on number'],
    [text('count.§value'), 'on Observable<number>'],
    [text('loose.§qeury'), 'occurs in none of the app\'s scripts. Did you mean "query"?'],
    [`<any-slot><template slot="first">${text('§nope')}</template></any-slot>`, 'on Shop'],
    [text('§$index'), '"$index" exists only inside a foreach.'],
    [bind('sortable: items', text('§nope')), 'on Item'],
    [bind('template: { foreach: items }', text('§nope')), 'on Item'],
    [bind('click: () => { §svae() }'), 'Did you mean "save"?'],
    ['<p>&lt;é&#x1F600;\n  {{ §cuont }}</p>', 'Did you mean "count"?'],
    ['<pre>\n{{ §nope }}</pre>', 'on Shop'],
    [`<p title='a {{ §nope }}'></p>`, 'on Shop'],
    [bind('visible: count() &lt; 1 &amp;&amp;\n  §nope'), 'on Shop'],
    ['<!-- ko text: §nope --><!-- /ko -->', 'on Shop'],
    [`<user-card params="name: title">${text('§nope')}</user-card>`, 'on Shop'],
    [`<user-card params="name: title"><template slot="default">${text('§nope')}</template></user-card>`, 'on Shop'],
    [`<row-list params="rows: items"><template slot="row">${text('§nope')}</template></row-list>`, 'on Item'],
    [`<row-list params="rows: items()"><template slot="cell">${text('cell.§nope')}</template></row-list>`, 'on Item'],
    [`<framed-list params="rows: items"><template slot="item">${text('§nope')}</template></framed-list>`, 'on Item'],
    [`<button data-bind="popover: {}"><template>${text('§nope')}</template></button>`, 'on Shop'],
  ],
  'a value that may be missing': [
    [text('§user().name'), '"user()" may be null here.'],
    [bind('if: user') + text('§user().name'), 'may be null'],
    [bind('if: open', text('§guest.name')), '"guest" may be undefined here.'],
    [bind('using: user', text('§name')), '"$data" may be null here.'],
    [bind(`if: shape().kind === 'circle'`, text('shape().§side')), '"side" does not exist'],
  ],
  'a value of the wrong type': [
    [bind('foreach: §title', text('any')), '"foreach" takes an array, but "title" is string.'],
    [bind('foreach: { data: §count }'), '"data" takes'],
    [bind(`foreach: { data: items, key: §'idd' }`), 'Did you mean "id"?'],
    [bind(`click: () => add(§'ntoe')`), 'Kind'],
    [bind('click: () => §pick()'), '"pick" takes 1 argument, but got 0.'],
    ['<input data-bind="value: §boxes[0]">', '[object Object]'],
    [bind(`if: mode() === 'view'`, bind(`visible: §mode() === 'eidt'`)), 'no overlap'],
    [bind('click: §title'), '"click" takes a function'],
    [bind('click: §save()'), 'Did you mean "() => save()"?'],
    [bind('click: §remove'), '"click" takes a function that takes $data'],
    [bind('event: { keyup: §title }'), 'string'],
    [bind('attr: §title'), '"attr" takes an object'],
    [bind('class: §count'), '"class" takes a string'],
    [text('§user'), 'would show as [object Object]'],
    [text('§isReady'), 'is a function, so its source would show. Did you mean "isReady()"?'],
    [bind('foreach: items', bind('attr: { href: §href }')), 'Did you mean "href()"?'],
    [bind('visible: §isReady'), 'always true'],
    [bind('hidden: !§isReady'), 'always true'],
    [bind('css: { on: §isReady }'), 'always true'],
    [text('§label()'), 'Did you mean "ko.unwrap(label)"?'],
    [bind('foreach: { data: items, §afterRendr: save }'), 'Did you mean "afterRender"?'],
    [text('§title()'), '"title" is string, which cannot be called.'],
    [bind(`click: () => count(§'1')`), 'string'],
    ['<input type="checkbox" data-bind="checked: §query">', 'a boolean or an array'],
    [`<select data-bind="options: items, optionsText: §'titel'"></select>`, 'Did you mean "title"?'],
    [bind('fade: §title'), '"fade" takes { duration: number; }, but "title" is string.'],
    [bind('fade: { duration: §title }'), '"duration" takes number, but "title" is string.'],
    [bind('fade: { §duratoin: 1 }'), 'There is no option "duratoin". Did you mean "duration"?'],
    [bind('sortable: §title'), '"sortable" takes'],
  ],
  'an uncalled observable': [
    [
      bind('hidden: !§open'),
      '"open" is an observable, and is not unwrapped inside an expression. Did you mean "open()"?',
    ],
    ...[
      '§count + 1',
      `'a' + §query`,
      '§count > 1',
      '§count === 1',
      '`${§total}`',
      '§open ? 1 : 2',
      '§open && title',
      '-§count',
      `§query || 'none'`,
      '§items.length',
      '§items[0]',
      'prices[§query]',
      'String(§open)',
      `'a' + §label`,
      '§user !== null',
      '§user.name',
    ].map((value): [string, string] => [text(value), 'is an observable']),
    [bind('foreach: items', text('§$index + 1')), 'Did you mean "$index()"?'],
    [text('user.§address'), 'Did you mean "user().address"?'],
    [text('Math.round(§count)'), 'Did you mean "count()"?'],
    [bind('if: !§open', text('count')), 'is an observable'],
    ['{{ §count * 2 }}', 'is an observable'],
  ],
  'an unknown binding': [
    [bind('§txet: title'), 'Unknown binding "txet". Did you mean "text"?'],
    [bind('§fadee: 1'), 'Did you mean "fade"?'],
    [bind('§sparkle: 1'), 'southpaw.bindings'],
    [bind('§text title'), 'Did you mean "text: title"?'],
    [bind('§forEach: items', text('id')), 'Did you mean "foreach"?'],
    [bind('§text'), '"text" needs a value'],
    ['<!-- ko §visible: open --><!-- /ko -->', 'does not work in <!-- ko -->'],
    [`${bind('if: open')} text <§div data-bind="else"></div>`, 'must directly follow'],
  ],
  'a wrong component': [
    ['<§user-crad params="name: title"></user-crad>', 'Unknown component <user-crad>. Did you mean "user-card"?'],
    ['<§greeter></greeter>', 'southpaw.elements'],
    [bind(`component: §'user-crad'`), 'Did you mean "user-card"?'],
    ['<§no-params /><p></p>', 'swallows what follows'],
    ['<§user-card></user-card>', '<user-card> needs the param "name".'],
    [bind(`component: §'user-card'`), 'needs the param "name"'],
    ['<§made-late></made-late>', 'needs the param "id"'],
    ['<user-card params="§nmae: title"></user-card>', '<user-card> has no param "nmae". Did you mean "name"?'],
    [
      bind(`component: { name: 'user-card', params: { name: title, §colour: 1 } }`),
      'It takes name, size, open, onPick.',
    ],
    ['<no-params params="§a: 1"></no-params>', 'It takes none.'],
    [
      '<user-card params="name: §count"></user-card>',
      'The param "name" of <user-card> takes MaybeSubscribable<string>, but "count" is',
    ],
    ['<user-card params="name: §count() + 1"></user-card>', 'is number.'],
    [`<user-card params="name: title, size: §'smal'"></user-card>`, 'Did you mean "small"?'],
    ['<user-card params="name: title, open: §true"></user-card>', 'Observable<boolean>'],
    ['<user-card params="name: §nope"></user-card>', 'on Shop'],
    ['<old-style params="any: §nope"></old-style>', 'on Shop'],
    ['<made-late params="id: §title"></made-late>', 'takes number'],
    [
      '<row-list params="rows: items"><template slot="§rwo">a</template></row-list>',
      '<row-list> has no slot "rwo". Did you mean "row"?',
    ],
  ],
  'a two-way binding that cannot write': [
    [
      '<input data-bind="textInput: §query()">',
      '"query()" is the observable\'s value, so what the user enters is lost. Did you mean "query"?',
    ],
    [bind('if: query', '<textarea data-bind="value: §query(), enable: open"></textarea>'), 'Did you mean "query"?'],
    ['<select data-bind="options: items, value: §user()"></select>', 'Did you mean "user"?'],
    ['<input type="checkbox" data-bind="checked: §!open()">', '"!open()" cannot be written to'],
    ['<input data-bind="hasFocus: §open()">', 'Did you mean "open"?'],
    ['<input data-bind="value: §query().trim()">', 'cannot be written to'],
    ['<input data-bind="value: §total">', 'is a computed with no "write"'],
    ['<input data-bind="value: §size">', 'cannot be written to'],
    [bind('foreach: items()[0].tags', '<input data-bind="value: §$data">'), '$rawData'],
  ],
  'a method that is not called as one': [
    [
      bind('foreach: items', bind('click: §$parent.remove')),
      'uses "this", but is called here with $data as "this". Did you mean "$parent.remove.bind($parent)"?',
    ],
    [bind('foreach: items', bind('event: { drop: id ? §$component.remove : null }')), 'uses "this"'],
    [
      '<user-card params="name: title, onPick: §pick"></user-card>',
      'without its object. Did you mean "pick.bind($data)"?',
    ],
    ['<select data-bind="options: items, optionsText: §nameOf"></select>', 'uses "this"'],
    [text('items().map(§nameOf).join()'), 'uses "this"'],
    [bind('click: () => §save'), '"save" is named but not called, so nothing happens. Did you mean "save()"?'],
    [bind('click: function () { count(1); §$component.save; }'), 'Did you mean "$component.save()"?'],
    [bind('event: { blur: () => open() && §save }'), 'named but not called'],
    [bind('click: function () { return §save }'), 'named but not called'],
  ],
  'bindings that do not go together': [
    [bind('if: open, §foreach: items'), '"if" and "foreach" cannot share an element'],
    [bind('text: title, §html: title'), 'cannot share'],
    [bind('withExtras: 1, §with: user'), 'cannot share'],
    ['<no-params data-bind="§if: open"></no-params>', '<no-params> and "if" cannot share'],
    [
      bind('css: { a: open }, §css: { b: open }'),
      '"css" is written twice, and only the last counts. Join the two objects.',
    ],
    ['<user-card params="name: title, §name: query"></user-card>', 'written twice'],
    ['<p data-bind="text: title" §data-bind="visible: open"></p>', 'two data-bind attributes'],
  ],
  'markup that the browser reads otherwise': [
    [
      '<p><§span data-bind="text: count"/> days left</p>',
      'In HTML <span /> stays open, and swallows what follows. Write <span></span>.',
    ],
    ['<div><§div/></div><p></p>', 'swallows what follows'],
    ['<p><§i class="icon"/></p>', 'whatever is put after it'],
    ...['databind', 'data-bnid', 'data_bind', 'data-binding'].map((name): [string, string] => [
      `<p §${name}="text: title"></p>`,
      'Did you mean "data-bind"?',
    ]),
  ],
  'a fault in a named template': [
    [bind(`template: §'greting'`), 'No template is named "greting". Did you mean "greeting"?'],
    [bind(`template: { name: open() ? 'greeting' : §'farewell' }`), 'Add <template id="farewell">'],
    [
      `<script type="text/html" id="row">${text('§nope')}</script>` +
        bind(`template: { name: 'row', foreach: items }`).repeat(2),
      'on Item',
    ],
    [`<template id="own">${text('§titel')}</template>` + bind(`template: 'own'`), 'on Shop'],
    [
      `<template id="as">${text('it.§nope')}</template>` + bind(`template: { name: 'as', data: items()[0], as: 'it' }`),
      'on Item',
    ],
  ],
  'a comment that names a type': [
    [
      `<template id="later"><!-- view-model: Item from '../../shop' -->${text('$index() + §nope')}</template>`,
      'on Item',
    ],
    [`<!-- view-model: User -->${text('name + $component.§title')}`, 'on User'],
    [`<!-- view-model: default from '../../shop' -->${text('§nope')}`, 'on Shop'],
    [
      `<!-- view-model: §Itme -->${text('any')}`,
      'The app has no class, interface or type "Itme". Did you mean "Item"?',
    ],
    [`<!-- view-model: §Item from './nowhere' -->`, 'There is no module "./nowhere".'],
    ['<!-- view-model: §the shop -->', 'names no type'],
  ],
  'a link to nowhere': [
    ['<a href="§#/prats/7?x=1"></a>', 'No route matches "#/prats/7". Did you mean "#/parts/7"?'],
    ['<a href="§#/parts"></a>', 'No route matches'],
    [bind(`attr: { href: §'#/nowhere/at/all' }`), 'Add a page folder'],
  ],
  'bad syntax': [
    [text('count() +§* 1'), 'Syntax error: Unexpected "*".'],
    [bind('text: title §visible: open'), 'Unexpected "visible"'],
    [
      bind('text: title\n §visible: open'),
      '"visible: open" never runs, as the value ends before it. Put a comma before it.',
    ],
    [`<p §data-bind="text: title\n${text('count')}`, 'never closed. Add " after it.'],
    [`§<!-- ko if: open\n${text('count')}<!-- /ko -->`, 'never closed. Add --> after it.'],
    [bind('§text: count('), 'Unbalanced'],
    [bind('foreach: items.§', text('id')), 'Unexpected end'],
    ['{{ a §b }}', 'Unexpected "b"'],
    [`<script type="text/html">\n${text('a §b')}</script>`, 'Unexpected "b"'],
    [`<p>§<!-- ko foreach: items --></p>${text('id')}`, '<!-- ko foreach: items --> is never closed.'],
    ['§<!-- /ko -->', 'closes nothing'],
    [`<!-- check-ignore -->\n${text('a')}\n${text('§b')}`, 'on Shop'],
  ],
};

describe('the template checker', () => {
  const markups = [
    ...Object.values(right).flat(),
    ...Object.values(wrong).flatMap((cases) => cases.map(([markup]) => markup)),
  ];
  const stemOf = (markup: string): string =>
    `app/components/case-${markups.indexOf(markup)}/case-${markups.indexOf(markup)}`;
  let all: Problem[];
  const foundIn = (markup: string): Problem[] => all.filter(({ file }) => file === `${stemOf(markup)}.html`);

  before(() => {
    const app = scratchApp(surroundings);
    for (const markup of markups) {
      app.write({
        [`${stemOf(markup)}.html`]: markup.replace('§', ''),
        [`${stemOf(markup)}.ts`]: `export { default } from '../../shop';`,
      });
    }
    all = new Checker(app.project).findings('app');
  });

  it('finds nothing in the components that the cases use', () => {
    expect(all.filter(({ file }) => !/case-\d+\.html$/.test(file))).to.deep.equal([]);
  });

  for (const [topic, cases] of Object.entries(right)) {
    describe(`with right ${topic}`, () => {
      for (const markup of cases) it(`passes ${markup}`, () => expect(foundIn(markup)).to.deep.equal([]));
    });
  }

  for (const [topic, cases] of Object.entries(wrong)) {
    describe(`with ${topic}`, () => {
      for (const [markup, words] of cases) {
        it(`points at the fault in ${markup}`, () => {
          const found = foundIn(markup);
          expect(found, JSON.stringify(found)).to.have.length(1);
          expect(found[0].message).to.include(words).and.not.to.include('_$');
          expect(found[0]).to.include(positionAt(markup, markup.indexOf('§')));
        });
      }
    });
  }
});
