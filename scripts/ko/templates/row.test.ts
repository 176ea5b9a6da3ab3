import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import { bind, bindOne, enter, place, register, texts } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { settle } from '../test-support/time';

const range = (length) => Array.from({ length }, (_, index) => index);

describe('a row whose item is an observable keeps its field while the user types', () => {
  const field = (target) => `<input data-bind="textInput: ${target}">`;
  const rowMarkup = {
    directly: field('$rawData'),
    'in an if': `<i data-bind="if: true">${field('$rawData')}</i>`,
    'in a let': `<i data-bind="let: { word: $rawData }">${field('word')}</i>`,
    'in an inner list': `<i data-bind="foreach: $root.one">${field('$parentContext.$rawData')}</i>`,
    'in a component that gets it as a param': '<word-box params="word: $rawData"></word-box>',
    'in a component binding': `<i data-bind="component: { name: 'word-box', params: { word: $rawData } }"></i>`,
    'in a slot': `<slot-box>${field('$rawData')}</slot-box>`,
  };
  for (const [name, row] of Object.entries(rowMarkup)) {
    it(name, async () => {
      register('word-box', { template: field('word') });
      register('slot-box', { template: '<i data-bind="slot"></i>' });
      const word = ko.observable('a');
      const root = bind(`<p data-bind="foreach: words">${row}</p>`, { words: ko.observableArray([word]), one: [1] });
      await settle();
      const input = root.querySelector('input');
      enter(input, 'ab');
      await settle();
      expect([word(), input.isConnected]).to.eql(['ab', true]);
    });
  }
});

describe('a list with a key', () => {
  const ship = (id, name = `ship ${id}`) => ({ id, name });
  const keyed = (rows, key = "'id'", row = '<b data-bind="text: name"></b>') =>
    bindOne(`<div data-bind="foreach: { data: rows, key: ${key}, as: 'ship' }">${row}</div>`, { rows });

  for (const key of ["'id'", 'item => item.id']) {
    it(`keeps each row's nodes for a fresh object, by ${key}`, () => {
      const rows = ko.observableArray([ship(1), ship(2)]);
      const list = keyed(rows, key, '<b data-bind="text: [name, ship.name, $rawData().name, $index()]"></b>');
      const [first, second] = list.children;
      rows([ship(2, 'B'), ship(3, 'C'), ship(1, 'A')]);
      expect(texts(list, 'b')).to.eql(['B,B,B,0', 'C,C,C,1', 'A,A,A,2']);
      expect([list.firstChild, list.lastChild, ko.dataFor(first)]).to.have.ordered.members([second, first, rows()[2]]);
    });
  }

  it('reads a key that is observable', () => {
    const rows = ko.observableArray([ship(ko.observable(1), 'old')]);
    const row = keyed(rows).firstChild;
    rows([ship(ko.observable(1), 'new')]);
    expect([row.isConnected, row.textContent]).to.eql([true, 'new']);
  });

  it('gives handlers, nested content and fields the fresh object, and lets go of the old one', () => {
    const make = (name) => ({ id: 1, name: ko.observable(name), pick: (item) => picked.push(item) });
    const [picked, old, fresh] = [[], make('old'), make('new')];
    const rows = ko.observableArray([old]);
    const list = keyed(
      rows,
      "'id'",
      `<input data-bind="value: name, click: pick"><i data-bind="if: true"><b data-bind="text: name"></b></i>
      <i data-bind="foreach: $root.rows"><b data-bind="text: $parent.name() + $parents[0].name()"></b></i>`,
    );
    const field = list.firstChild;
    field.focus();
    rows([fresh]);
    expect([field.value, texts(list, 'b'), document.activeElement === field]).to.eql(['new', ['new', 'newnew'], true]);
    field.click();
    enter(field, 'typed');
    expect([picked[0] === fresh, fresh.name(), old.name(), old.name.getSubscriptionsCount()]).to.eql([
      true,
      'typed',
      'old',
      0,
    ]);
  });

  it('keeps a component that takes the item through $rawData, and shows it the fresh one', async () => {
    let made = 0;
    register('ship-card', {
      template: `<b data-bind="text: ship().name + ' ' + name()"></b>`,
      viewModel: { createViewModel: (params) => (made++, params) },
    });
    const rows = ko.observableArray([{ id: 1, name: 'old' }]);
    const list = keyed(rows, "'id'", '<ship-card params="ship: $rawData, name: $rawData().name"></ship-card>');
    await settle();
    rows([{ id: 1, name: 'new' }]);
    await settle();
    expect([texts(list, 'b'), made]).to.eql([['new new'], 1]);
  });

  it('keeps a component unless the values of its params change', async () => {
    const made = [];
    register('ship-card', {
      template: '<b data-bind="text: name"></b>',
      viewModel: { createViewModel: (params) => (made.push(params.kind), params) },
    });
    const rows = ko.observableArray([{ id: 1, plain: 'old', live: ko.observable('old') }]);
    const cards = { same: 'id', live: 'live()', plain: 'plain' };
    const list = keyed(
      rows,
      "'id'",
      Object.entries(cards)
        .map(([kind, name]) => `<ship-card params="kind: '${kind}', name: ${name}"></ship-card>`)
        .join(''),
    );
    await settle();
    made.length = 0;
    rows([{ id: 1, plain: 'new', live: ko.observable('new') }]);
    await settle();
    expect([texts(list, 'b'), made]).to.eql([['1', 'new', 'new'], ['plain']]);
  });

  for (const binding of [
    'with: berth',
    'with: $root',
    'using: berth',
    'template: { data: berth }',
    'template: {}',
    'if: berth',
  ]) {
    it(`keeps the content of ${binding}, which follows the fresh object`, () => {
      const make = (name) => ({ ...ship(1, name), berth: { port: `${name} port` } });
      const rows = ko.observableArray([make('old')]);
      const list = keyed(
        rows,
        "'id'",
        `<p data-bind="${binding}"><b data-bind="text: $data.port ?? ship.berth.port"></b></p>`,
      );
      const bold = list.querySelector('b');
      rows([make('new')]);
      expect([bold.isConnected, list.textContent]).to.eql([true, 'new port']);
    });
  }

  for (const [binding, name] of [
    ['template: { name: row => row.look }', 'a function'],
    ['template: { name: live }', 'an observable of the item'],
  ]) {
    it(`renders a template whose name is ${name} again only when the name changes`, () => {
      place('<template id="view"><b></b></template><template id="edit"><input></template>');
      const make = (look) => ({ id: 1, look, live: ko.observable(look) });
      const rows = ko.observableArray([make('view')]);
      const list = keyed(rows, "'id'", `<p data-bind="${binding}"></p>`);
      rows([make('edit')]);
      const field = list.querySelector('input');
      rows([make('edit')]);
      expect(field.isConnected).to.be.true;
    });
  }

  it('keeps the nodes of html that has not changed', () => {
    const rows = ko.observableArray([ship(1, '<input>')]);
    const list = keyed(rows, "'id'", '<p data-bind="html: name"></p>');
    const field = list.querySelector('input');
    rows([ship(1, '<input>')]);
    expect(field.isConnected).to.be.true;
    rows([ship(1, 'text')]);
    expect(list.textContent).to.equal('text');
  });

  it('gives dataFor the fresh object in a row with no bindings', () => {
    const rows = ko.observableArray([ship(1, 'old')]);
    const list = keyed(rows, "'id'", '<b></b>');
    rows([ship(1, 'new')]);
    expect(ko.dataFor(list.firstChild).name).to.equal('new');
  });

  it('tells 1 from "1", and runs no binding for an object that stays', () => {
    let reads = 0;
    const counted = (id) => ({
      id,
      get name() {
        return ++reads;
      },
    });
    const rows = ko.observableArray([counted(1), counted('1')]);
    keyed(rows);
    rows.reverse();
    expect(reads).to.equal(2);
  });

  it('names a duplicate key, keeps what it showed, and recovers', () => {
    const rows = ko.observableArray([ship('a'), ship('b')]);
    const list = keyed(rows);
    expect(() => rows([ship('twin'), ship('b'), ship('twin')])).to.throw(/key.*twin|twin.*key/is);
    expect(texts(list, 'b')).to.eql(['ship a', 'ship b']);
    expect(() => rows([ship('a'), ship('b'), ship('a')])).to.throw(/key/i);
    rows([ship('c')]);
    expect(texts(list, 'b')).to.eql(['ship c']);
  });

  it('shows any sequence of fresh lists, and keeps the node of each key that stays', () => {
    forAll(fc.array(fc.shuffledSubarray(range(7)), { maxLength: 6 }), 100, (lists) => {
      const rows = ko.observableArray();
      const list = keyed(rows);
      let nodes = new Map();
      lists.forEach((ids, version) => {
        rows(ids.map((id) => ship(id, `${id}.${version}`)));
        expect(texts(list, 'b')).to.eql(ids.map((id) => `${id}.${version}`));
        expect(ids.filter((id, at) => nodes.has(id) && nodes.get(id) !== list.children[at])).to.eql([]);
        nodes = new Map(ids.map((id, at) => [id, list.children[at]]));
      });
    });
  });
});
