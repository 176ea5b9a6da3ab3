import { expect } from 'chai';
import ko from 'knockout';
import { button, fill, mountMarkup, textsOf, unmount, until } from 'southpaw/testing';
import type { PageRequest } from './data-table';

type Asked = PageRequest & { answer(items: unknown, total?: number): Promise<void>; fail(error: Error): Promise<void> };

const settle = () => new Promise<void>((resolve) => setTimeout(resolve));

/** A table on a server that answers only when the test tells it to. */
async function showTable(params = '') {
  const requests: Asked[] = [];
  const load = (request: PageRequest) =>
    new Promise((resolve, reject) =>
      requests.push({
        ...request,
        answer: (items, total = 9) => (resolve({ items, total }), settle()),
        fail: (error) => (reject(error), settle()),
      }),
    );
  const version = ko.observable(0);
  const element = await mountMarkup(
    `<data-table params="load: load, pageSize: 2, refresh: version, ${params}">
      <template slot="header"><tr><th data-bind="sortBy: 'name'">Name</th></tr></template>
      <template slot="row"><tr><td data-bind="text: $data"></td></tr></template>
    </data-table>`,
    { load, version },
  );
  return {
    element,
    requests,
    version,
    request: (index: number) => until(() => requests[index]),
    state: () => [textsOf(element, 'td').join(), ...textsOf(element, '[role=status], [role=alert]')],
    isBusy: () => element.querySelector('table')!.ariaBusy === 'true',
  };
}

describe('data-table with load', () => {
  it('is busy until a page has come, and keeps the old rows meanwhile', async () => {
    const { element, requests, request, state, isBusy } = await showTable();
    expect(requests[0]).to.include({ page: 1, pageSize: 2, sort: undefined, search: '' });
    expect([isBusy(), state()]).to.eql([true, ['', 'Loading…']]);
    expect(element.innerText).not.to.include('Nothing here');
    await requests[0].answer(['a', 'b']);
    expect([isBusy(), state()]).to.eql([false, ['a,b', '1–2 of 9']]);
    button(element, 'Last page').click();
    expect([isBusy(), state()]).to.eql([true, ['a,b', 'Loading…']]);
    await (await request(1)).answer(['i']);
    expect([requests[1].page, state()]).to.eql([5, ['i', '9–9 of 9']]);
  });

  it('makes one request, for page 1, of a new sort or a burst of typing', async () => {
    const { element, requests, request } = await showTable();
    await requests[0].answer(['a', 'b']);
    button(element, 'Next').click();
    await request(1);
    button(element, 'Name').click();
    expect(await request(2)).to.deep.include({ page: 1, sort: { key: 'name', descending: false } });
    button(element, 'Next').click();
    for (const text of ['é', 'é&', ' é&b ']) fill(element.querySelector('input')!, text);
    expect(await request(3)).to.include({ page: 1, search: 'é&b' });
    expect(requests.map(({ signal }) => signal.aborted)).to.eql([true, true, true, false]);
  });

  it('lets the latest answer win, also over a late failure', async () => {
    const { element, requests, request, state } = await showTable();
    for (const index of [1, 2]) {
      button(element, 'Name').click();
      await request(index);
    }
    await requests[2].answer(['new']);
    await requests[0].answer(['old']);
    await requests[1].fail(new Error('Late'));
    expect(state()).to.eql(['new', '1–1 of 9']);
  });

  it('shows a failure in place of the rows, and retries the same page without losing the focus', async () => {
    const { element, requests, request, state } = await showTable();
    await requests[0].answer(['a', 'b']);
    button(element, 'Next').click();
    await (await request(1)).fail(new Error('<503>'));
    expect(state()).to.eql(['', 'Did not load: <503>', '']);
    button(element, 'Retry').focus();
    button(element, 'Retry').click();
    await (await request(2)).answer(['c', 'd']);
    expect([state(), element.contains(document.activeElement)]).to.eql([['c,d', '3–4 of 9'], true]);
  });

  it('asks again on refresh, and steps back when its page is no more', async () => {
    const { element, requests, request, state, version } = await showTable();
    await requests[0].answer(['a', 'b'], 3);
    button(element, 'Next').click();
    await (await request(1)).answer(['c'], 3);
    version(1);
    await (await request(2)).answer([], 2);
    await (await request(3)).answer(['a', 'b'], 2);
    expect([requests.map(({ page }) => page), state()]).to.eql([
      [1, 2, 2, 1],
      ['a,b', '1–2 of 2'],
    ]);
  });

  it('goes to the first page for another load, and does not follow what load reads', async () => {
    const [depot, token] = [ko.observable('Oslo'), ko.observable(1)];
    const asked: string[] = [];
    const loadFrom = (place: string) => (request: PageRequest) => {
      asked.push(`${place} ${request.page} ${token()}`);
      return { items: [], total: 99 };
    };
    const page = ko.observable(3);
    await mountMarkup('<data-table params="load: loadFrom(depot()), page: page"></data-table>', {
      loadFrom,
      depot,
      page,
    });
    token(2);
    await settle();
    depot('Bern');
    await until(() => asked[1]);
    expect(asked).to.eql(['Oslo 3 1', 'Bern 1 2']);
  });

  it('offers a way back from a page that the server refuses', async () => {
    const { element, requests, request } = await showTable('page: 7');
    await requests[0].fail(new Error('Invalid page.'));
    expect(button(element, 'First page').checkVisibility()).to.be.true;
    button(element, 'First page').click();
    expect([requests[0].page, (await request(1)).page]).to.eql([7, 1]);
  });

  it('names an answer of the wrong shape, and a sort that cannot be sent', async () => {
    const table = await showTable();
    await table.requests[0].answer('<html>');
    expect(table.state()[1]).to.include('{ items, total }');
    const { state } = await showTable('sortBy: (item) => item');
    await until(() => state()[1].includes('give sortBy a name'));
  });

  it('aborts its request when removed, and makes no other', async () => {
    const { element, requests, version } = await showTable();
    unmount();
    button(element, 'Name').click();
    await settle();
    expect([requests.map(({ signal }) => signal.aborted), version.getSubscriptionsCount()]).to.eql([[true], 0]);
  });
});
