import { expect } from 'chai';
import ko from 'knockout';
import { setLanguage } from 'southpaw/i18n';
import { navigate, route } from 'southpaw/router';
import { button, fill, mountMarkup, textsOf, unmount, until } from 'southpaw/testing';

async function showTable(items: unknown, params = '', data = {}) {
  const element = await mountMarkup(
    `<data-table params="items: items, pageSize: 3, ${params}">
      <template slot="header">
        <tr><th data-bind="sortBy: 'name'">Name</th><th data-bind="sortBy: size">Size</th></tr>
      </template>
      <template slot="row"><tr><td data-bind="text: name"></td></tr></template>
    </data-table>`,
    { items, size: (item: { size: number }) => item.size, ...data },
  );
  return {
    element,
    names: () => textsOf(element, 'td'),
    summary: () => textsOf(element, '[role=status]')[0],
    search: (text: string) => fill(element.querySelector('input')!, text),
  };
}

const parts = () => [
  { name: 'Bolt 10', size: 2 },
  { name: 'bolt 9', size: 10 },
  { name: '<b>Axle</b>', size: undefined },
  { name: 'Cog', size: -1 },
];

describe('data-table', () => {
  afterEach(() => setLanguage());

  it('pages, and stays within the pages there are', async () => {
    const items = ko.observableArray(parts());
    const { element, names, summary } = await showTable(items);
    button(element, 'Previous').click();
    expect(names()).to.eql(['Bolt 10', 'bolt 9', '<b>Axle</b>']);
    button(element, 'Next').click();
    button(element, 'Next').click();
    expect([names(), summary()]).to.eql([['Cog'], '4–4 of 4']);
    items.pop();
    expect(summary()).to.equal('1–3 of 3');
  });

  it('sorts text naturally, in both directions, without touching the caller’s array', async () => {
    setLanguage('en');
    const items = parts();
    const { element, names } = await showTable(items);
    button(element, 'Name').click();
    expect(names()).to.eql(['<b>Axle</b>', 'bolt 9', 'Bolt 10']);
    button(element, 'Name').click();
    expect(names()).to.eql(['Cog', 'Bolt 10', 'bolt 9']);
    expect([...element.querySelectorAll('th')].map((heading) => heading.ariaSort)).to.eql(['descending', null]);
    expect(items).to.eql(parts());
  });

  it('sorts by a function, with blanks last either way', async () => {
    const { element, names } = await showTable(parts(), 'sortBy: size');
    expect(names()).to.eql(['Cog', 'Bolt 10', 'bolt 9']);
    button(element, 'Size').click();
    expect(names()).to.eql(['bolt 9', 'Bolt 10', 'Cog']);
  });

  it('keeps the order of ties in both directions', async () => {
    const { element, names } = await showTable([
      { name: 'x', size: 2 },
      { name: 'y', size: 1 },
      { name: 'z', size: 2 },
    ]);
    button(element, 'Size').click();
    expect(names()).to.eql(['y', 'x', 'z']);
    button(element, 'Size').click();
    expect(names()).to.eql(['x', 'z', 'y']);
  });

  it('finds rows that hold every word, literally and in any case, from the first page', async () => {
    const { element, names, search } = await showTable(parts());
    button(element, 'Next').click();
    search(' 9 BOLT');
    expect(names()).to.eql(['bolt 9']);
    search('.*');
    expect(element.innerText).to.include('Nothing matches');
    search('');
    expect(names()).to.have.length(3);
  });

  it('follows an observable that it sorts and searches by, and lets go of it when removed', async () => {
    const name = ko.observable('a1');
    const { names, search } = await showTable([{ name }, { name: 'a2' }], `sortBy: 'name'`);
    search('a');
    name('a3');
    expect(names()).to.eql(['a2', 'a3']);
    name('b');
    expect(names()).to.eql(['a2']);
    unmount();
    expect(name.getSubscriptionsCount()).to.equal(0);
  });

  it('reads each of 100,000 items once to sort and once to search, however much is typed or paged', async () => {
    let reads = 0;
    const items = Array.from({ length: 100_000 }, (_, index) => ({ name: `n${index}` }));
    const read = ({ name }: { name: string }) => (reads++, name);
    const { element, names, search } = await showTable(items, 'sortBy: read, searchText: read', { read });
    for (const text of ['n', 'n9', 'n9999']) search(text);
    button(element, 'Last page').click();
    expect([names(), reads]).to.eql([['n99998', 'n99999'], 200_000]);
  });

  it('says where sortBy belongs when it is used elsewhere', async () => {
    await showTable([]);
    const error = await mountMarkup(`<p data-bind="sortBy: 'name'"></p>`).catch((reason) => reason);
    expect(error.message).to.include('header slot of a <data-table>');
  });

  it('finds text whatever its accents and Unicode form, on either side', async () => {
    const places = ['Málaga', 'Malmo\u0308', 'Łódź', 'Straße', 'ＴＯＫＹＯ', 'İzmir', 'ΟΔΟΣ', 'مَدِينَة', 'かき', 'がき'];
    const { names, search } = await showTable(places.map((name) => ({ name })));
    const typed = ['malaga', 'MALMÖ', 'lodz', 'strasse', 'tokyo', 'izmir', 'οδόσ', 'مدينة', 'か', 'か\u3099'];
    expect(typed.map((text) => (search(text), names().join()))).to.eql(places);
  });

  it('speaks the app’s language', async () => {
    const { element, summary } = await showTable(Array.from({ length: 1200 }, () => ({ name: 'x' })));
    setLanguage('de', { '{first}–{last} of {total}': '{first} bis {last} von {total}', Next: 'Weiter' });
    button(element, 'Weiter').click();
    expect(summary()).to.equal('4 bis 6 von 1.200');
  });

  it('takes params as JavaScript writes them: empty, false, or from an expression', async () => {
    const params = `filter: filter, selected: false, query: inUrl() && 'x', sortBy: inUrl() ? 'name' : 'size'`;
    const { names } = await showTable(parts(), params, { filter: ko.observable(), inUrl: ko.observable(false) });
    expect(names()).to.eql(['Cog', 'Bolt 10', 'bolt 9']);
  });

  it('asks for either items or load', async () => {
    const error = await mountMarkup('<data-table></data-table>').catch((reason) => reason);
    expect(error.message).to.include('needs either "items"');
  });
});

describe('data-table’s view', () => {
  const many = (count = 9) => Array.from({ length: count }, (_, size) => ({ name: `n${size}`, size }));
  const address = () => route().query.toString();
  const addressIs = (query: string) => until(() => address() === query).catch(() => expect(address()).to.equal(query));
  afterEach(() => (unmount(), navigate('/', { replace: true })));

  it('is the caller’s to read and write', async () => {
    const [page, sort] = [ko.observable(2), ko.observable<any>()];
    const { element, names } = await showTable(many(), 'page: page, sort: sort', { page, sort });
    expect(names()).to.eql(['n3', 'n4', 'n5']);
    sort({ key: 'name', descending: true });
    expect([page(), names()[0]]).to.eql([1, 'n8']);
    button(element, 'Name').click();
    button(element, 'Next').click();
    expect([page(), sort()]).to.eql([2, { key: 'name', descending: false }]);
  });

  it('goes to the address and comes from it, with the first view left out', async () => {
    await navigate('/?other=1&page=2&sort=-name');
    const filter = ko.observable('');
    const { element, names, search } = await showTable(many(), `query: true, sortBy: 'name', filter: filter`, {
      filter,
    });
    expect(names()).to.eql(['n5', 'n4', 'n3']);
    button(element, 'Name').click();
    await addressIs('other=1');
    search('n');
    button(element, 'Next').click();
    await addressIs('other=1&q=n&page=2');
    await navigate('/?q=N&page=2&sort=-size');
    expect([names()[0], filter()]).to.eql(['n5', 'N']);
  });

  it('keeps the address’s page when its search goes to a rate-limited filter', async () => {
    const filter = ko.observable('').extend({ rateLimit: 20 });
    const { summary } = await showTable(many(20), 'query: true, filter: filter', { filter });
    await navigate('/?q=n1&page=2');
    await until(() => summary().endsWith('of 11'));
    expect(summary()).to.equal('4–6 of 11');
  });

  it('names a heading’s function by its column, and takes a prefix', async () => {
    await navigate('/?b-sort=-column2&b-page=3&page=2');
    const { element, names } = await showTable(many(), `query: 'b-'`);
    expect([names()[0], element.querySelectorAll('th')[1].ariaSort]).to.eql(['n2', 'descending']);
    button(element, 'Size').click();
    await addressIs('b-sort=column2&page=2');
    expect(names()[0]).to.equal('n0');
  });

  it('makes the best of a damaged address, and waits for items that come late', async () => {
    await navigate('/?page=2');
    const items = ko.observable<object[]>();
    const { names } = await showTable(items, 'query: true');
    items(many());
    expect(names()[0]).to.equal('n3');
    for (const [query, first] of Object.entries({
      'page=-1': 'n0',
      'page=2.5': 'n3',
      'page=99': 'n6',
      'sort=-': 'n0',
    })) {
      await navigate(`/?${query}`);
      expect(names()[0], query).to.equal(first);
    }
  });

  it('is one list of 100,000 rows with an infinite page size', async () => {
    const selected = ko.observableArray();
    const { element, names, search } = await showTable(many(100_000), 'pageSize: Infinity, selected: selected', {
      selected,
    });
    const frame = element.querySelector('.table-responsive')!;
    frame.scrollTop = frame.scrollHeight;
    await until(() => names().includes('n99999'));
    expect(element.querySelectorAll('tr')).to.have.length.below(100);
    expect([
      element.querySelector('table')!.ariaRowCount,
      element.querySelector('[aria-rowindex="100001"]')!.textContent,
    ]).to.eql(['100001', 'n99999']);
    search('7');
    await until(() => names().includes('n7'));
    element.querySelector<HTMLElement>('thead input')!.click();
    expect(selected()).to.have.length(40_951);
  });
});

describe('data-table’s selection', () => {
  const fetched = () => ['a', 'b', 'c', 'd'].map((name) => ({ name }));

  async function showRows(row: string, data = {}) {
    const [items, selected] = [ko.observable(fetched()), ko.observableArray<{ name: string }>()];
    const element = await mountMarkup(
      `<data-table params="items: items, selected: selected, key: 'name', pageSize: 3">
        <template slot="row">${row}</template>
      </data-table>`,
      { items, selected, ...data },
    );
    const boxes = () => [...element.querySelectorAll<HTMLInputElement>('[type=checkbox]')];
    const ticks = () =>
      boxes()
        .map((box) => (box.indeterminate ? '-' : box.checked ? 'x' : 'o'))
        .join('');
    return { element, items, selected, boxes, ticks };
  }

  it('survives paging and a refetch, as do the focus and typed text, and holds the fresh items', async () => {
    const { element, items, selected, boxes, ticks } = await showRows(
      '<tr><td data-bind="text: name"></td><td data-bind="if: name"><input class="note"></td></tr>',
    );
    boxes()[2].click();
    expect([ticks(), boxes()[2].ariaLabel]).to.eql(['-oxo', 'Select b']);
    button(element, 'Next').click();
    boxes()[0].click();
    expect(ticks()).to.equal('xx');
    button(element, 'Previous').click();
    const note = element.querySelector<HTMLInputElement>('.note')!;
    note.focus();
    items(fetched());
    expect([ticks(), document.activeElement === note]).to.eql(['-oxo', true]);
    expect(selected()).to.have.ordered.members([items()[1], items()[3]]);
    button(element, 'Clear selection (2)').click();
    expect([ticks(), selected()]).to.eql(['oooo', []]);
  });

  it('tells apart new items that have no key yet', async () => {
    const [items, selected] = [parts(), ko.observableArray()];
    const { element } = await showTable(items, `selected: selected, key: 'id'`, { selected });
    element.querySelector<HTMLElement>('tbody input')!.click();
    expect([selected(), element.querySelectorAll('tbody :checked').length]).to.eql([[items[0]], 1]);
  });

  it('takes a range with Shift, and is no click on the row', async () => {
    const { boxes, ticks } = await showRows('<tr data-bind="click: () => false"><td></td></tr>');
    boxes()[1].click();
    boxes()[3].dispatchEvent(new MouseEvent('click', { shiftKey: true, bubbles: true, cancelable: true }));
    expect(ticks()).to.equal('xxxx');
  });

  it('keeps a checkbox first in rows that the caller’s markup renders again', async () => {
    const columns = ko.observableArray([1]);
    const { element, ticks } = await showRows(
      `<tr data-bind="foreach: $parent.columns"><td></td></tr>
      <!-- ko if: $parent.columns().length > 1 --><tr><td></td></tr><!-- /ko -->`,
      { columns },
    );
    columns([2, 3]);
    await until(() => element.querySelectorAll('tbody .data-table-check:first-child').length === 6);
    expect(ticks()).to.equal('oooo');
  });
});
