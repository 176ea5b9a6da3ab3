import { expect } from 'chai';
import { openLab } from './lab';

const browsers = {
  'with the Navigation API': '',
  'without it': 'Object.defineProperty(window, "navigation", { value: undefined });',
};

describe('the router: beside other code', () => {
  for (const [kind, setup] of Object.entries(browsers)) {
    it(`keeps its place in history after a foreign replaceState, ${kind}`, async () => {
      const lab = await openLab('#/a#token=secret', setup);
      await lab.run('history.replaceState({ own: 1 }, "", "#/a"); hooks["c.canEnter"] = () => false; navigate("/c")');
      expect(await lab.run('[location.hash, history.state.own]')).to.deep.equal(['#/a', 1]);
      await lab.go('/b');
      await lab.run('history.replaceState(null, ""); log.length = 0; reload()');
      await lab.run('hooks["b.canLeave"] = () => false; history.back()');
      await lab.holds('log.includes("b.canLeave") && location.hash === "#/b"');
      await lab.run('hooks = {}; history.back()');
      await lab.shows('a', '#/a');
    });
  }

  it('works with a name and password in the address', async () => {
    const lab = await openLab('#/a');
    await lab.page.goto(`${lab.url.replace('//', '//guest:made-up@')}#/old/1`);
    await lab.shows('item', '#/shop/1');
    await lab.go('/b');
    await lab.shows('b', '#/b');
  });

  for (const [kind, refusal] of Object.entries({ throws: 'throw new Error("Too many")', ignores: 'return' })) {
    it(`goes on while the browser ${kind} writes to history, and catches up`, async () => {
      const lab = await openLab('#/a');
      const length =
        await lab.run(`for (const name of ['pushState', 'replaceState']) history[name] = () => { ${refusal} };
        history.length`);
      expect(await lab.run('navigate("/b").then(() => navigate("/b?n=2", { replace: true }))')).to.equal(true);
      await lab.shows('b', '#/a');
      await lab.run('delete history.pushState; delete history.replaceState');
      await lab.shows('b', '#/b?n=2');
      expect(await lab.run('history.length')).to.equal(length + 1);
      await lab.run('hooks["b.canLeave"] = () => false; history.back()');
      await lab.holds('log.includes("b.canLeave") && location.hash === "#/b?n=2"');
    });
  }

  it("fires hasher's signal once for every change of address, and obeys its setters", async () => {
    const lab = await openLab('#/a');
    await lab.run(`heard = [];
      hasher.changed.add((to, from) => void heard.push(from + ' ' + to));
      hasher.initialized.add((hash) => void heard.push('init ' + hash)); 0`);
    await lab.page.getByText('to b').click();
    await lab.shows('b');
    await lab.run('navigate("/b?q=é", { replace: true })');
    await lab.page.goBack();
    await lab.shows('a');
    await lab.run('log.length = 0; hasher.setHash("/c")');
    await lab.shows('c', '#/c');
    await lab.run('hasher.replaceHash("/old/1")');
    await lab.shows('item', '#/shop/1');
    expect((await lab.drain()).filter((entry) => entry === 'c.canEnter')).to.have.length(1);
    expect(await lab.run('heard')).to.deep.equal([
      ...['init /a', '/a /b', '/b /b?q=%C3%A9', '/b?q=%C3%A9 /a'],
      ...['/a /c', '/c /old/1', '/old/1 /shop/1'],
    ]);
  });
});
