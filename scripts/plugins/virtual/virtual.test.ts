import { expect } from 'chai';
import fc from 'fast-check';
import ko from 'knockout';
import 'southpaw/plugins/virtual';
import { mountMarkup, textsOf, unmount, until } from 'southpaw/testing';
import { forAllAsync } from '../../test-support/random';

const records = (count: number, heightOf = (_id: number) => 20) =>
  Array.from({ length: count }, (_, id) => ({ id, height: `${heightOf(id)}px` }));
const uneven = (id: number) => 20 + ((id * 7919) % 61);

const binding = `virtualList: { data: items, key: 'id', as: 'record', scrollTo: target }`;
const row = `class="row-of-list" tabindex="0" data-bind="style: { height: height }, attr: { title: $index }"`;
const layouts = {
  list: `<ul data-bind="style: { margin: 0 }, ${binding}"><li ${row}><b data-bind="text: record.id"></b></li></ul>`,
  table: `<table><tbody data-bind="${binding}"><tr ${row}><td data-bind="text: id"></td></tr></tbody></table>`,
  comments: `<!-- ko ${binding} --><p ${row}><b data-bind="text: id"></b></p><!-- /ko -->`,
};

async function show(data: unknown[], markup = layouts.list, style: object = { height: '300px', overflow: 'auto' }) {
  const [items, target] = [ko.observableArray(data), ko.observable()];
  const host = await mountMarkup(`<div data-bind="style: style">${markup}</div>`, { items, target, style });
  const box = host.firstElementChild as HTMLElement;
  const rows = () => [...box.querySelectorAll<HTMLElement>('.row-of-list')];
  const topOf = (element: Element) => element.getBoundingClientRect().top - box.getBoundingClientRect().top;
  const inView = () => rows().filter((each) => topOf(each) + each.offsetHeight > 0 && topOf(each) < 300);
  const ids = () => inView().map((each) => Number(each.textContent));
  const scroll = (top: number) => {
    box.scrollTop = top;
    box.dispatchEvent(new Event('scroll'));
  };
  return { items, target, box, rows, topOf, inView, ids, scroll };
}

describe('virtualList', () => {
  afterEach(() => void (ko.options.deferUpdates = false));

  for (const [name, markup] of Object.entries(layouts)) {
    it(`reaches the middle and both ends of 100,000 uneven rows, in ${name}`, async () => {
      const { box, rows, inView, ids, scroll } = await show(records(100_000, uneven), markup);
      scroll(box.scrollHeight / 2);
      expect(ids()[0]).to.be.closeTo(50_000, 100);
      expect(inView().map((each) => Number(each.title))).to.eql(ids());
      expect(rows().length).to.be.below(50);
      scroll(box.scrollHeight);
      expect(ids().at(-1)).to.equal(99_999);
      expect(box.scrollTop + 300).to.be.closeTo(box.scrollHeight, 17, 'but for a margin');
      scroll(0);
      expect(ids()[0]).to.equal(0);
    });
  }

  for (const count of [300, 1_000_000]) {
    it(`moves ${count} uneven rows by just the distance scrolled, up to the first`, async () => {
      const { items, target, box, inView, topOf, ids, scroll } = await show(records(count, uneven));
      expect(box.scrollHeight).to.be.below(8_000_000);
      target(items()[count - 1]);
      expect(ids().at(-1)).to.equal(count - 1);
      target(items()[120]);
      while (box.scrollTop > 130) {
        const [first] = inView();
        const before = topOf(first);
        scroll(box.scrollTop - 130);
        expect(topOf(first) - before).to.be.closeTo(130, 1.5);
      }
      scroll(0);
      expect([ids()[0], topOf(inView()[0])]).to.eql([0, 0]);
    });
  }

  it('keeps the focused row, in its place, through scrolling and a refetch', async () => {
    const { items, rows, topOf, scroll } = await show(records(10_000));
    const focused = rows()[3];
    focused.focus();
    scroll(100_000);
    items(records(10_000));
    expect(document.activeElement).to.equal(focused);
    expect(topOf(focused)).to.be.below(-90_000);
  });

  it('holds the view when rows arrive above it, and stays put after a sort', async () => {
    const { items, ids, scroll } = await show(records(10_000));
    scroll(20_000);
    const before = ids();
    items.unshift({ id: -1, height: '20px' }, { id: -2, height: '20px' });
    expect(ids()).to.eql(before);
    items.reverse();
    expect(ids()[0]).to.equal(9999 - before[0] - 2);
  });

  it('goes from long to short to empty and back, with no spacer in a short list', async () => {
    const { items, box, ids, scroll } = await show(records(10_000));
    scroll(100_000);
    items(records(3));
    expect([textsOf(box, 'li'), ids()]).to.eql([
      ['0', '1', '2'],
      [0, 1, 2],
    ]);
    items([]);
    expect(textsOf(box, 'li')).to.eql([]);
    items(records(5000));
    expect([ids()[0], box.scrollHeight]).to.eql([0, 100_000]);
  });

  it('fills the view with the right rows after any scrolling and any change of the items', async () => {
    const step = fc.tuple(
      fc.constantFrom('wheel', 'jump', 'insert', 'remove', 'replace', 'target', 'focus'),
      fc.nat(999),
    );
    await forAllAsync(fc.array(step, { minLength: 10, maxLength: 20 }), 15, async (steps) => {
      unmount();
      const { items, target, box, inView, topOf, ids, scroll } = await show(records(400, uneven));
      let lastId = 10_000;
      for (const [action, n] of steps) {
        const at = Math.floor((n / 1000) * items().length);
        if (action === 'wheel') scroll(box.scrollTop + n - 500);
        if (action === 'jump') scroll((n / 950) * box.scrollHeight);
        if (action === 'insert')
          items.splice(at, 0, ...records(n % 50, uneven).map((each) => ({ ...each, id: ++lastId })));
        if (action === 'remove') items.splice(at + 20, n);
        if (action === 'replace') items(records(n + 20, uneven));
        if (action === 'target') target(items()[at]);
        if (action === 'focus') inView()[0].focus({ preventScroll: true });
        await null;
        // The browser's own event, for when it has had to scroll as the list got shorter.
        scroll(box.scrollTop);

        const [first, last] = [inView()[0], inView().at(-1)!];
        const expected = items.slice(Number(first.title), Number(last.title) + 1) as any[];
        expect(ids(), action).to.eql(expected.map(({ id }) => id));
        expect(topOf(first), action).to.be.at.most(1);
        expect(topOf(last) + last.offsetHeight, action).to.be.at.least(299);
        if (action === 'target') expect(ids()).to.include((items()[at] as any).id);
      }
    });
  });

  it('scrolls with the window', async () => {
    const { items, target, rows } = await show(records(10_000), layouts.list, {});
    target(items()[7000]);
    const found = rows().find((each) => each.title === '7000')!;
    expect(found.getBoundingClientRect().bottom).to.be.closeTo(innerHeight, 2);
    scrollTo({ top: 60_000, behavior: 'instant' });
    await until(() => rows().some((each) => each.title === '3000'));
  });

  it('fills a box that was hidden, or has grown', async () => {
    const { box, rows } = await show(
      records(10_000, () => 5),
      '<div data-bind="virtualList: items"><div ' + row + '></div></div>',
      {
        height: '20px',
        overflow: 'auto',
        display: 'none',
        position: 'fixed',
        top: '0',
        width: '99px',
      },
    );
    box.style.display = 'block';
    await until(() => box.scrollHeight === 50_000);
    box.style.height = `${innerHeight}px`;
    await until(() => rows().length >= innerHeight / 5);
  });

  it('measures rows that are components, which have no height at first', async () => {
    ko.components.register('late-row', { template: `<div ${row}><b data-bind="text: id"></b></div>` });
    after(() => ko.components.unregister('late-row'));
    const markup = `<div data-bind="${binding}"><div data-bind="component: { name: 'late-row', params: $data }"></div></div>`;
    const { items, target, box, inView, topOf, ids, scroll } = await show(records(10_000, uneven), markup);
    target(items()[5000]);
    await until(() => ids().slice(-2).includes(5000) && ids().length > 3);
    for (let step = 0; step < 5; step++) {
      const [first] = inView();
      const before = topOf(first);
      scroll(box.scrollTop - 130);
      await new Promise(requestAnimationFrame);
      expect(topOf(first) - before).to.be.closeTo(130, 1.5);
    }
    scroll(box.scrollHeight);
    await until(() => ids().at(-1) === 9999);
  });

  it('works when updates are deferred', async () => {
    ko.options.deferUpdates = true;
    const { items, target, ids } = await show(records(10_000));
    items.push({ id: 10_000, height: '20px' });
    target(items().at(-1));
    await until(() => ids().at(-1) === 10_000);
  });

  it('leaves no subscription behind', async () => {
    const { items, target, box } = await show(records(1000));
    ko.removeNode(box);
    expect([items.getSubscriptionsCount(), target.getSubscriptionsCount()]).to.eql([0, 0]);
  });
});
