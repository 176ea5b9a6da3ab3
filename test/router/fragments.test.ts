import { expect } from 'chai';
import { historyOf, type Lab, openLab } from './lab';

const isAtTop = (lab: Lab, selector: string) =>
  lab.holds(`Math.abs(document.querySelector('${selector}').getBoundingClientRect().top) < 2`);
const click = (lab: Lab, href: string) =>
  lab.run(`document.body.appendChild(Object.assign(document.createElement('a'), { href: '${href}' })).click()`);

describe('the router: fragments', () => {
  it('follows links within the page as HTML says, and none that is being edited', async () => {
    const lab = await openLab('#/manual');
    await lab.run('document.documentElement.style.scrollBehavior = "auto"');
    for (const top of ['#TOP', '#']) {
      await click(lab, '#caf%C3%A9%20100%');
      await isAtTop(lab, 'h2');
      await click(lab, top);
      await lab.holds('scrollY === 0');
    }
    await click(lab, '#old');
    expect(await lab.run('[document.activeElement.name, document.querySelector("details").open]')).to.eql([
      'old',
      true,
    ]);
    await click(lab, '#missing');
    await lab.page.getByText('edited').click();
    expect(await historyOf(lab)).to.deep.equal(['#/manual*']);
  });

  it('moves to a fragment after the route, and stays there as the page grows', async () => {
    const lab = await openLab('#/manual?q=1#old');
    expect(await lab.run('[route().path, route().query.get("q"), route().fragment]')).to.eql(['/manual', '1', 'old']);
    await lab.run('void alive.manual.title("300px")');
    await isAtTop(lab, '[name=old]');
    await lab.drain();
    await lab.go('/manual?q=1#café 100%');
    await isAtTop(lab, 'h2');
    await lab.page.goBack();
    await isAtTop(lab, '[name=old]');
    await lab.run('location.hash = "#top"');
    await lab.holds('scrollY === 0 && location.hash === "#/manual?q=1#top"');
    expect((await lab.drain()).filter((entry) => !entry.endsWith('canEnter'))).to.deep.equal([]);
    await lab.go('/old/7#part');
    await lab.shows('item', '#/shop/7#part');
  });

  it("leaves a sign-in server's answer in the address, also past a redirect, and out of the path", async () => {
    const answer = 'access_token=se/cr+et%3D=&state=%2F';
    const lab = await openLab(`#${answer}`, 'hooks["root.canEnter"] = (to) => to.path !== "/" || "/b"');
    await lab.shows('b', `#${answer}`);
    for (const [start, path] of [
      ['#/', '/access_token'],
      ['#/callback&', '/callback%26access_token'],
      ['#/callback#', '/callback'],
    ]) {
      await lab.run(`location.hash = "${start + answer}"`);
      await lab.holds(`route().path === "${path}"`);
      await lab.shows('Page not found', start + answer);
    }
    expect(await lab.run('route().fragment')).to.equal(answer);
  });
});
