import { expect } from 'chai';
import ko from 'knockout';
import { navigate, queryParam, route } from 'southpaw/router';
import { mountMarkup, unmount, until } from 'southpaw/testing';

describe('queryParam', () => {
  const at = (address: string) => navigate(address, { replace: true });
  const tick = () => Promise.resolve();
  beforeEach(() => at('/list'));
  after(() => at('/'));

  it('reads a value as the type of its fallback, and the fallback for one that it cannot read', async () => {
    const read = async (search: string, fallback: any) => (await at(`/list?${search}`), queryParam('x', fallback)());
    const rows = [
      ['x=a+b%26', '', 'a b&'],
      ['x=', 'all', ''],
      ['y=1', 'all', 'all'],
      ['x=-2.5', 1, -2.5],
      ['x=0', 1, 0],
      ...['', 'x=', 'x=+', 'x=2a', 'x=Infinity'].map((search) => [search, 1, 1]),
      ...['x', 'x=1', 'x=true'].map((search) => [search, false, true]),
      ...['x=0', 'x=false'].map((search) => [search, true, false]),
      ...['', 'x=maybe'].flatMap((search) => [true, false].map((fallback) => [search, fallback, fallback])),
      ['x=a,b&x=c', [], ['a,b', 'c']],
      ['', ['a'], ['a']],
      ['x=', ['a'], []],
    ] as Array<[string, unknown, unknown]>;
    for (const [search, fallback, value] of rows) expect(await read(search, fallback), search).to.eql(value);
  });

  it('has a written value at once, and puts the writes of one tick into the address together', async () => {
    await at('/list?other=1&page=3#top');
    const [page, search, tags] = [queryParam('page', 1), queryParam('q', ''), queryParam('tag', ['new'])];
    const seen: string[] = [];
    const subscription = route.subscribe(({ href }) => seen.push(href));
    page(1);
    search('a&b');
    tags([]);
    expect([page(), search(), tags(), queryParam('q', '')()]).to.eql([1, 'a&b', [], 'a&b']);
    await tick();
    subscription.dispose();
    expect(seen).to.eql(['#/list?other=1&q=a%26b&tag=#top']);
    expect(location.hash).to.equal(seen[0]);
  });

  it('notifies once for a change, and not for the other parts of the address', async () => {
    const tags = queryParam('constructor', []);
    const seen: string[][] = [];
    const subscription = tags.subscribe((value) => seen.push(value));
    tags(['a']);
    await tick();
    await at('/list?constructor=a&page=2');
    await at('/list');
    subscription.dispose();
    expect(seen).to.eql([['a'], []]);
  });

  it('works with checkboxes, which change its list in place, and with a field that writes text', async () => {
    const model = { tags: queryParam('tag', []), page: queryParam('page', 1) };
    const element = await mountMarkup(
      `<input type="checkbox" value="a" data-bind="checked: tags"> <input data-bind="value: page">
       <p data-bind="text: tags().join()"></p>`,
      model,
    );
    const [box, field] = element.querySelectorAll('input');
    box.click();
    field.value = '4';
    field.dispatchEvent(new Event('change'));
    await tick();
    expect([location.hash, element.querySelector('p')!.textContent, model.page()]).to.eql([
      '#/list?tag=a&page=4',
      'a',
      4,
    ]);
  });

  it('follows Back with no router', async () => {
    const tab = queryParam('tab', 'one', { push: true });
    tab('two');
    await tick();
    history.back();
    await until(() => tab() === 'one');
  });

  it('drops a write that comes after its component has ended', async () => {
    let search;
    ko.components.register('late-writer', {
      template: '<p></p>',
      viewModel: function () {
        search = queryParam('q', '');
      },
    });
    await mountMarkup('<late-writer></late-writer>', {});
    unmount();
    ko.components.unregister('late-writer');
    search('late');
    await tick();
    expect(location.hash).to.equal('#/list');
  });

  it('refuses a fallback of no known type', () => {
    expect(() => queryParam('x', undefined as any)).to.throw('queryParam("x") needs a fallback');
  });
});
