import { expect } from 'chai';
import { historyOf, openLab } from './lab';

describe('the router: loading data', () => {
  it('keeps the old page, under a progress bar, until the data is there', async () => {
    const lab = await openLab('#/a', 'hooks["b.load"] = () => gate("b")');
    await lab.run('void navigate("/b")');
    await lab.page.getByRole('progressbar', { name: 'Loading page' }).waitFor();
    await lab.shows('a', '#/b');
    expect(await lab.run('route().path')).to.equal('/a');
    await lab.holds('gate.b');
    await lab.run('gate.b("loaded")');
    await lab.shows('b');
    expect(await lab.page.textContent('#data')).to.equal('loaded');
    expect(await lab.page.getByRole('progressbar').count()).to.equal(0);
  });

  it('loads for a layout and its page at once', async () => {
    const lab = await openLab('#/', 'hooks["shop.load"] = () => gate("shop"); hooks["list.load"] = () => gate("list")');
    await lab.run('void navigate("/shop/list")');
    await lab.holds('gate.shop && gate.list');
    await lab.run('gate.list(2); gate.shop(1)');
    await lab.shows('list');
    expect(await lab.run('[alive.shop.page.data, alive.list.page.data]')).to.deep.equal([1, 2]);
  });

  for (const hook of ['canEnter', 'load']) {
    it(`lets the latest navigation win over one that waits in ${hook}`, async () => {
      const lab = await openLab('#/', `hooks["a.${hook}"] = () => gate("a")`);
      await lab.run('void (first = navigate("/a"))');
      await lab.holds('gate.a');
      await lab.go('/b');
      expect(await lab.run('gate.a("/c"); first')).to.equal(false);
      await lab.shows('b');
      expect(await historyOf(lab)).to.deep.equal(['#/', '#/b*']);
      expect(await lab.drain()).not.to.include('a.new');
    });
  }

  it('aborts the load that Back overtakes, quietly, but not one that has finished', async () => {
    const setup = `signals = {};
      hooks['a.load'] = (to, signal) => void (signals.a = signal);
      hooks['b.load'] = (to, signal) => new Promise((_, reject) => ((signals.b = signal).onabort = () => reject(signal.reason)))`;
    const lab = await openLab('#/a', setup);
    await lab.drain();
    await lab.run('void navigate("/b")');
    await lab.holds('signals.b && document.querySelector("[role=progressbar]")');
    await lab.page.goBack();
    await lab.holds('signals.b.aborted && !document.querySelector("[role=progressbar]")');
    expect(await lab.run('signals.a.aborted')).to.equal(false);
    expect(await lab.drain()).not.to.include('a.dispose');
  });

  it('loads again for a page that lives on only if it read what changed', async () => {
    const lab = await openLab(
      '#/tabs/one?q=1',
      'hooks["tabs.load"] = ({ params }) => params.tab; hooks["a.load"] = (to) => to.query.get("q")',
    );
    await lab.drain();
    await lab.go('/tabs/one?q=2');
    expect(await lab.drain()).not.to.include('tabs.load');
    await lab.go('/tabs/two');
    expect(await lab.page.textContent('#data')).to.equal('two');
    await lab.go('/a?q=1', '/a?q=2');
    expect(await lab.page.textContent('#data')).to.equal('2');
    expect((await lab.drain()).filter((entry) => entry.endsWith('.new'))).to.deep.equal(['a.new']);
  });

  for (const hook of ['canEnter', 'load']) {
    it(`shows a failed ${hook} inside the layouts, with a Retry that works`, async () => {
      const lab = await openLab(
        '#/shop/list',
        `hooks["list.${hook}"] = async () => { throw new Error("<b>No data</b>") }`,
      );
      lab.allowErrors(/No data/);
      expect(await lab.page.getByRole('alert').textContent()).to.contain('<b>No data</b>');
      await lab.page.getByLabel('search').fill('typed');
      await lab.run('hooks = {}');
      await lab.page.getByRole('button', { name: 'Retry' }).click();
      await lab.shows('list');
      expect(await lab.page.getByLabel('search').inputValue()).to.equal('typed');
      expect(await historyOf(lab)).to.deep.equal(['#/shop/list*']);
    });
  }

  it('shows a redirect that throws', async () => {
    const lab = await openLab('#/broken');
    lab.allowErrors(/No way/);
    expect(await lab.page.getByRole('alert').textContent()).to.contain('No way');
  });

  it('asks the leave guard before an error takes the place of a live page', async () => {
    const setup =
      'hooks["a.load"] = ({ query }) => { if (query.size) throw new Error("No data") }; hooks["a.canLeave"] = () => false';
    const lab = await openLab('#/a', setup);
    expect(await lab.run('navigate("/a?q=1")')).to.equal(false);
    await lab.shows('a', '#/a');
    expect(await lab.drain()).not.to.include('a.dispose');
  });
});
