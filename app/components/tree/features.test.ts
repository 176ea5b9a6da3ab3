import { expect } from 'chai';
import ko from 'knockout';
import { fake, fill, mountMarkup, press, textsOf, until } from 'southpaw/testing';

const node = (id: string, nodes?: unknown[], more = {}): any => ({ id, title: id, nodes, ...more });
const food = () =>
  node('Food', [
    node('Fruit', [node('Apple'), node('Lime')]),
    node('Nuts', [node('Pecan')], { expanded: false }),
    node('Anise'),
  ]);
const titlesOf = (nodes: () => any[]) => nodes().map(({ title }) => title);

/** A tree in a box that scrolls. */
async function show(root: unknown, params: object = {}, content = '') {
  const data = ko.observable(root);
  const names = Object.keys(params).map((name) => `, ${name}: ${name}`);
  const markup = `<div data-bind="style: { height: '300px', overflow: 'auto' }">
    <tree params="data: data${names.join('')}">${content}</tree></div>`;
  const box = (await mountMarkup(markup, { data, ...params })).firstElementChild as HTMLElement;
  const titles = (selector = '') => textsOf(box, `[role=treeitem]${selector}`);
  const row = (title: string) => box.querySelectorAll<HTMLElement>('[role=treeitem]')[titles().indexOf(title)];
  const shows = (...expected: string[]) => until(() => titles().join() === expected.join());
  const click = (title: string, keys = {}) =>
    row(title).dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...keys }));
  const hasFocus = (title: string) => until(() => document.activeElement === row(title));
  const editor = () => until(() => box.querySelector<HTMLInputElement>('.edit-field:focus'));
  return { data, box, titles, row, shows, click, hasFocus, editor };
}

describe('tree, on data that changes', () => {
  it('keeps what was loaded through a refetch, also one that comes during the load', async () => {
    const answers: any[] = [];
    const lazy = () =>
      node('Root', [node('Lazy', undefined, { load: () => new Promise((done) => answers.push(done)) })]);
    const { data, click, shows } = await show(lazy());
    click('Lazy');
    data(lazy());
    answers[0]([node('Child')]);
    await shows('Lazy', 'Child');
    data(lazy());
    await shows('Lazy', 'Child');
    data(node('Root', [node('Lazy', [node('Fresh')], { load: async () => [] })]));
    await shows('Lazy', 'Fresh');
    expect(answers).to.have.length(1);
  });

  it('puts what it loads into a writable nodes, and follows that until it is empty', async () => {
    const nodes = ko.observableArray();
    const { click, shows } = await show(node('Root', [node('Lazy', nodes as any, { load: async () => [node('A')] })]));
    click('Lazy');
    await shows('Lazy', 'A');
    nodes.push(node('B'));
    await shows('Lazy', 'A', 'B');
    nodes([]);
    await shows('Lazy');
  });

  it('follows a computed expanded, which the user may overrule until it changes', async () => {
    const search = ko.observable('');
    const expanded = ko.pureComputed(() => !!search());
    const { click, shows } = await show(node('Root', [node('A', [node('B')], { expanded })]));
    search('b');
    await shows('A', 'B');
    click('A');
    await shows('A');
    search('');
    search('b');
    await shows('A', 'B');
  });

  it('carries what the user shut over to the new observable of a refetched node', async () => {
    const make = () => node('Root', [node('A', [node('B')], { expanded: ko.observable(true) })]);
    const { data, click, shows } = await show(make());
    click('A');
    data(make());
    await shows('A');
    expect((data() as any).nodes[0].expanded()).to.be.false;
  });

  it('tells apart two nodes that have one id', async () => {
    const selected = ko.observable();
    const { click, titles } = await show(node('Root', [node('A'), node('A', undefined, { title: 'B' })]), { selected });
    click('B');
    expect(titles('[aria-selected=true]')).to.eql(['B']);
  });

  it('tells them apart when one is the root, or is in a shut branch', async () => {
    const lazy = (title: string) => node(title, undefined, { id: 1, load: async () => [node(`${title} line`)] });
    const shut = (title: string) => node(title, [lazy(`${title} 1`)], { expanded: false });
    const { row, shows } = await show(node('Root', [shut('Order'), shut('Invoice')], { id: 1 }));
    const clickAll = async (...titles: string[]) => {
      for (const title of titles) (await until(() => row(title))).click();
    };
    await clickAll('Order', 'Order 1');
    await shows('Order', 'Order 1', 'Order 1 line', 'Invoice');
    await clickAll('Order', 'Invoice', 'Invoice 1');
    await shows('Order', 'Invoice', 'Invoice 1', 'Invoice 1 line');
  });

  it('takes false for a feature that is off, and an empty `expanded` for shut', async () => {
    const root = node('Root', [node('Shut', [node('Child')], { expanded: ko.observable() })]);
    await (await show(root, { move: false, rename: false, checked: false })).shows('Shut');
  });

  it('starts a drag when events come through jQuery, which copies only some of their members', async () => {
    const wrap = (originalEvent: any) => {
      const { target, currentTarget, button, pointerId, clientX, clientY } = originalEvent;
      return { originalEvent, target, currentTarget, button, pointerId, clientX, clientY, preventDefault() {} };
    };
    fake(ko.utils, {
      registerEventHandler: (element: any, type, handler: any) =>
        element.addEventListener(type, (event: Event) => handler(wrap(event))),
    });
    const { box, row } = await show(food(), { move() {} });
    row('Anise').dispatchEvent(new PointerEvent('pointerdown', { bubbles: true, isPrimary: true }));
    dispatchEvent(new PointerEvent('pointermove', { clientY: 20 }));
    expect(textsOf(box, '.tree-ghost')).to.eql(['Anise']);
  });

  it('reveals a node that code selected before the data came', async () => {
    const { data, titles } = await show(undefined, { selected: ko.observable({ id: 'Pecan' }) });
    data(food());
    await until(() => titles('[aria-selected=true]').join() === 'Pecan');
  });

  it('shows a slot with the node as $data, and leaves the slot’s controls alone', async () => {
    const selected = ko.observable();
    const slot = '<template slot="row"><b data-bind="text: title.toUpperCase()"></b><input></template>';
    const { data, box, shows } = await show(node('Root', [node('a')]), { selected }, slot);
    const input = box.querySelector('input')!;
    input.focus();
    input.click();
    expect([press('Home'), selected()]).to.eql([true, undefined]);
    data(node('Root', [node('z'), node('a', undefined, { title: 'b' })]));
    await shows('Z', 'B');
    expect(document.activeElement).to.equal(input);
  });

  it('hands the tick of a branch that had not loaded to its leaves', async () => {
    const checked = ko.observableArray();
    const lazy = node('Lazy', undefined, { load: async () => [node('A'), node('B')] });
    const { row, click, shows } = await show(node('Root', [lazy]), { checked });
    row('Lazy').querySelector('input')!.click();
    click('Lazy');
    await shows('Lazy', 'A', 'B');
    await until(() => titlesOf(checked).join() === 'A,B');
  });

  it('keeps a typed title through a failure, a move and a filter, and saves it to the fresh node', async () => {
    const filter = ko.observable('');
    let isBusy = true;
    const rename = async (renamed: any, title: string) =>
      isBusy ? Promise.reject({ message: 'Busy' }) : (renamed.title = title);
    const { data, box, row, editor, hasFocus } = await show(food(), { rename, filter });
    row('Lime').focus();
    press('F2');
    fill(await editor(), 'Lemon');
    press('Enter');
    await until(() => textsOf(box, '[role=alert]').includes('Not saved: Busy'));
    data(node('Food', [node('Lime'), node('Anise')]));
    filter('ani');
    expect((await editor()).value).to.equal('Lemon');
    filter('');
    isBusy = false;
    press('Enter');
    await hasFocus('Lemon');
  });

  it('asks canMove, loads a folder before a move into it, and says why a move failed', async () => {
    const calls: unknown[] = [];
    const move = async (moved: any, parent: any, index: number) => {
      calls.push([moved.id, parent.id, index]);
      throw { detail: 'Locked' };
    };
    const lazy = node('Lazy', undefined, { load: async () => [node('Old')] });
    const canMove = (_: unknown, parent: any) => parent.id !== 'Shut';
    const { box, row, hasFocus } = await show(node('Root', [node('A'), node('Shut', []), lazy]), { move, canMove });
    for (const [title, key] of [
      ['A', 'x'],
      ['Shut', 'v'],
      ['Lazy', 'v'],
    ]) {
      row(title).focus();
      press(key, { ctrlKey: true });
    }
    await hasFocus('A Not moved: Locked');
    expect([calls, textsOf(box, '[data-held]')]).to.eql([[['A', 'Lazy', 1]], []]);
    press('Escape');
    await hasFocus('A');
  });

  it('shows few of 100,000 open rows, each with its place, and reaches any by key or by code', async () => {
    const range = (count: number) => [...Array(count).keys()];
    const root = node(
      'Root',
      range(100).map((a) =>
        node(
          `${a}`,
          range(999).map((b) => node(`${a}.${b}`)),
        ),
      ),
    );
    const [selected, filter] = [ko.observable(), ko.observable('')];
    const { box, row, titles, hasFocus } = await show(root, { selected, filter });
    const isInView = (title: string) => {
      const offset = row(title)?.getBoundingClientRect().top - box.getBoundingClientRect().top;
      return offset >= 0 && offset < 300;
    };
    row('0').focus();
    press('End');
    await hasFocus('99.998');
    const { ariaLevel, ariaPosInSet, ariaSetSize } = row('99.998');
    expect([ariaLevel, ariaPosInSet, ariaSetSize, isInView('99.998')]).to.eql(['2', '999', '999', true]);
    press('ArrowLeft');
    await hasFocus('99');
    selected(root.nodes[50].nodes[7]);
    await until(() => isInView('50.7'));
    expect(document.activeElement).to.equal(row('99'));
    expect(titles().length).to.be.below(40);
    filter('.7');
    await until(() => isInView('0.7'));
    filter('');
    await until(() => isInView('99'));
  });
});
