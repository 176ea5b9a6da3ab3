import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../scripts/test-support/random';
import { historyOf, openLab } from './lab';

describe('the router: addresses', () => {
  it('follows links, Back, Forward and deep links', async () => {
    const lab = await openLab('#/shop/7?tab=x');
    expect(await lab.run('[route().path, route().params, route().query.get("tab")]')).to.deep.equal([
      '/shop/7',
      { id: '7' },
      'x',
    ]);
    await lab.page.getByText('to a').click();
    await lab.shows('a', '#/a');
    await lab.page.goBack();
    await lab.shows('item', '#/shop/7?tab=x');
    await lab.page.goForward();
    await lab.shows('a', '#/a');
  });

  it('pushes, replaces, and adds no entry for the address that shows', async () => {
    const lab = await openLab('#/');
    await lab.go('/a', '#/a', '/b');
    expect(await lab.run('navigate("/c", { replace: true })')).to.equal(true);
    expect(await historyOf(lab)).to.deep.equal(['#/', '#/a', '#/c*']);
    // hasher has to know of the replacement, or it takes this for no change.
    await lab.run('location.hash = "#/b"');
    await lab.shows('b');
  });

  it('tells subscribers once, after the address bar has changed', async () => {
    const lab = await openLab('#/');
    await lab.run('seen = []; void route.subscribe((to) => seen.push([to.params.id, location.hash]))');
    await lab.go('/shop/é');
    expect(await lab.run('seen')).to.deep.equal([['é', '#/shop/%C3%A9']]);
    expect((await lab.drain()).filter((entry) => entry === 'item.canEnter')).to.have.length(1);
  });

  it('shows a page again after an unknown route', async () => {
    const lab = await openLab('#/a');
    await lab.run('location.hash = "#/unknown"');
    await lab.shows('Page not found', '#/unknown');
    await lab.run('location.hash = "#/a"');
    await lab.shows('a');
  });

  it('shows the not-found page for a malformed or overlong hash', async () => {
    const lab = await openLab('#/shop/%E0%A4%A');
    await lab.shows('Page not found');
    for (const hash of ['"#/shop/%"', '"#/shop/" + "x".repeat(500000)', '"#/" + "a/".repeat(100000)']) {
      await lab.go('/a');
      await lab.run(`void (location.hash = ${hash})`);
      await lab.shows('Page not found');
    }
  });

  it('stays in the app under a foreign <base href>', async () => {
    const lab = await openLab('#/b');
    lab.allowErrors(/elsewhere.*logo/);
    await lab.go('/a');
    await lab.run('document.head.append(Object.assign(document.createElement("base"), { href: "/elsewhere/" }))');
    await lab.run('navigate("/a?x=1", { replace: true })');
    await lab.page.getByText('to b').click();
    await lab.shows('b');
    expect(lab.page.url()).to.equal(`${lab.url}#/b`);
    expect(await historyOf(lab)).to.deep.equal(['#/b', '#/a?x=1', '#/b*']);
  });

  it('gives back in route() any string that went into href', async () => {
    const lab = await openLab();
    const awkward = fc.string({ unit: fc.constantFrom(...'/?#%&=+;.\\ é\n', '%2F', '%25'), maxLength: 4 });
    const anyString = fc.oneof(awkward, fc.string({ unit: 'binary' }));
    const check = fc.asyncProperty(anyString, anyString, anyString, async (one, rest, q) => {
      await lab.run(
        `navigate(href('/echo/[one]/[...rest]', ${JSON.stringify({ one, rest })}, ${JSON.stringify({ q })}))`,
      );
      const seen = 'JSON.stringify([route().params.one, route().params.rest, route().query.get("q")])';
      expect(JSON.parse(await lab.run(seen))).to.deep.equal([one, rest, q]);
      expect(await lab.run('location.hash === route().href')).to.equal(true);
    });
    await fc.assert(check, { seed, numRuns: 40 });
  });

  it('follows explicit routes, with no entry for a redirect', async () => {
    const lab = await openLab('#/old/a%2Fb?x=1');
    await lab.shows('item', '#/shop/a%2Fb?x=1');
    await lab.go('/old/2', '/alias');
    await lab.shows('list', '#/alias');
    expect(await lab.page.getByLabel('search').count()).to.equal(1);
    expect(await lab.page.title()).to.match(/^Alias/);
    await lab.go('/hello/Ann');
    await lab.shows('Hello Ann');
    expect(await historyOf(lab)).to.deep.equal(['#/shop/a%2Fb?x=1', '#/shop/2', '#/alias', '#/hello/Ann*']);
  });

  it('refuses an address outside the app', async () => {
    const lab = await openLab();
    const message = await lab.run('try { navigate("javascript:alert(1)") } catch (error) { error.message }');
    expect(message).to.contain('starts with "/" or "#/"');
  });

  it('leaves links to elements and to new tabs alone', async () => {
    const lab = await openLab('#/a');
    await lab.page.getByText('skip').click();
    expect(await lab.run('document.activeElement.id')).to.equal('main');
    await Promise.all([lab.page.context().waitForEvent('page'), lab.page.getByText('new tab').click()]);
    expect(await historyOf(lab)).to.deep.equal(['#/a*']);
  });

  it('lists the ranked pages as navLinks', async () => {
    const lab = await openLab();
    expect(await lab.run('navLinks')).to.deep.equal([
      { title: 'Page A', href: '#/a' },
      { title: 'Start', href: '#/' },
    ]);
  });
});
