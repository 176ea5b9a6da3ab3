import { expect } from 'chai';
import ko from 'knockout';
import { label, tracing, whatRuns, why } from 'southpaw/plugins/debug';
import { mountMarkup } from 'southpaw/testing';

tracing(false);

class Cart {
  price = ko.observable(2);
  count = ko.observable(1);
  total = ko.pureComputed(() => this.price() * this.count());
  isFree = ko.pureComputed(() => this.total() === 0);
}

describe('debug', () => {
  const { log } = console;
  let printed: unknown[][];
  beforeEach(() => {
    printed = [];
    console.log = (_format, ...args) => printed.push(args);
    tracing(true);
  });
  afterEach(() => {
    console.log = log;
    tracing(false);
  });

  async function mountCart() {
    const cart = new Cart();
    const host = await mountMarkup(
      '<b id="sum" data-bind="text: total"></b><i class="free" data-bind="visible: isFree"></i>',
      cart,
    );
    return { cart, sum: host.firstElementChild! };
  }
  const texts = (links: { text: string }[]) => links.map(({ text }) => text);

  it('tells why a binding ran, with names found in the page and the values of that time', async () => {
    const { cart, sum } = await mountCart();
    cart.price(3);
    cart.count(4);
    expect(texts(why(sum))).to.eql(['observable Cart.count = 4', 'computed Cart.total = 12', 'text on <b#sum>']);
    expect(printed).to.eql([['observable Cart.count = 4\n  → computed Cart.total = 12\n    → text on <b#sum>', sum]]);
  });

  it('tells why a computed ran, by its labels', () => {
    const cart = label(new Cart(), 'cart');
    const watcher = label(ko.computed(cart.total), 'watcher');
    expect(why(watcher)).to.eql([]);
    cart.price(5);
    expect(texts(why(watcher))).to.eql([
      'observable cart.price = 5',
      'computed cart.total = 5',
      'computed watcher = 5',
    ]);
  });

  it('tells what a write sets off, as a tree', async () => {
    const { cart } = await mountCart();
    whatRuns(() => cart.price(0));
    expect((printed[0][0] as string).split('\n')).to.eql([
      'observable Cart.price = 0',
      '  → computed Cart.total = 0',
      '    → text on <b#sum>',
      '    → computed Cart.isFree = true',
      '      → visible on <i.free>',
    ]);
    expect(whatRuns(() => cart.price(0))).to.eql([]);
  });

  it('follows deferred and batched writes', () => {
    const source = label(ko.observable(1), 'source');
    label(ko.computed(source), 'now');
    label(ko.computed(source).extend({ deferred: true }), 'later');
    const expected = (value: number) => [
      `observable source = ${value}`,
      `computed now = ${value}`,
      `computed later = ${value}`,
    ];
    expect(texts(whatRuns(() => source(2)))).to.eql(expected(2));
    expect(texts(whatRuns(() => ko.batch(() => source(3))))).to.eql(expected(3));
  });

  it('records nothing once tracing is off', async () => {
    const { cart, sum } = await mountCart();
    tracing(false);
    cart.price(3);
    expect(why(sum)).to.eql([]);
  });

  it('says what it takes', () => {
    expect(() => why(ko.observable())).to.throw('why takes a computed');
    expect(() => whatRuns(ko.observable())).to.throw('takes a function that writes');
    expect(() => label(ko.observable())).to.throw('pass its name');
  });

  it('counts the updates of a log binding, on each node', async () => {
    const cart = new Cart();
    await mountMarkup('<p data-bind="log: { total: total }"></p><!-- ko log: count --><!-- /ko -->', cart);
    cart.price(3);
    expect(printed.map((args) => args.slice(0, 2))).to.eql([
      ['log #1 on <p>', { total: 2 }],
      ['log #1 on <!-- ko log: count -->', 1],
      ['log #2 on <p>', { total: 3 }],
    ]);
  });

  it('makes observables readable, without tracking them', () => {
    const loop: any = { name: ko.observable('Ann') };
    loop.self = loop;
    const list = ko.observableArray([1, 2, 3, 4, 5, 6, 7]);
    expect(String(list)).to.equal('observableArray = [1, 2, 3, 4, 5, … 2 more]');
    expect(String(label(ko.observable(loop), 'loop'))).to.equal(
      'observable loop = { name: "Ann", self: { name: …, self: {…} } }',
    );
    expect(ko.computed(() => String(list)).getDependenciesCount()).to.equal(0);

    const formatter = (window as any).devtoolsFormatters.at(-1);
    expect([formatter.header(ko.observable(1)), formatter.header({})]).to.eql([['span', {}, 'observable = 1'], null]);
    expect([formatter.hasBody(list), formatter.body(list)[2][1].object]).to.eql([true, list()]);
  });
});
