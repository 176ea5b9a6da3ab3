import { expect } from 'chai';
import ko from 'knockout';
import { setLanguage } from 'southpaw/i18n';
import { button, fill, mountMarkup, textsOf, unmount } from 'southpaw/testing';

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

  it('asks for either items or load', async () => {
    const error = await mountMarkup('<data-table></data-table>').catch((reason) => reason);
    expect(error.message).to.include('needs either "items"');
  });
});
