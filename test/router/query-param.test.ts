import { expect } from 'chai';
import { historyOf, openLab } from './lab';

describe('the router: queryParam', () => {
  it('replaces the history entry unless it pushes, and follows Back', async () => {
    const lab = await openLab('#/a');
    await lab.run(`q = queryParam('q', ''); tab = queryParam('tab', 1, { push: true }); void q('x')`);
    await lab.holds(`route().href === '#/a?q=x'`);
    await lab.run(`tab(2); void q('y')`);
    await lab.holds(`route().href === '#/a?q=y&tab=2'`);
    expect(await historyOf(lab)).to.eql(['#/a?q=x', '#/a?q=y&tab=2*']);
    await lab.page.goBack();
    await lab.holds(`q() === 'x' && tab() === 1`);
  });

  it('keeps what was written while the page loads, and takes it back if a guard refuses', async () => {
    const lab = await openLab('#/a');
    await lab.run(`q = queryParam('q', ''); page = queryParam('page', 1); hooks['a.canEnter'] = () => gate('enter')`);
    await lab.run(`void q('x')`);
    await lab.holds('gate.enter');
    await lab.run(`delete gate.enter; void page(2)`);
    await lab.holds('gate.enter');
    expect(await lab.run('[q(), page(), location.hash]')).to.eql(['x', 2, '#/a?q=x&page=2']);
    await lab.run('gate.enter(false)');
    await lab.holds(`q() === '' && page() === 1 && location.hash === '#/a'`);
  });

  it('leaves a write in the entry of its own page, and lets no late one stop a navigation', async () => {
    const lab = await openLab('#/a');
    await lab.run(`q = queryParam('q', ''); hooks['b.load'] = () => gate('load'); q('x'); void navigate('/b')`);
    await lab.holds('gate.load');
    await lab.run(`void q('late')`);
    await lab.run('gate.load()');
    await lab.shows('b', '#/b');
    expect(await historyOf(lab)).to.eql(['#/a?q=x', '#/b*']);
    await lab.page.goBack();
    await lab.holds(`q() === 'x'`);
  });
});
