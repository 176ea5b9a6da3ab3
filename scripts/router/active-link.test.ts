import { expect } from 'chai';
import ko from 'knockout';
import { route } from 'southpaw/router';
import { mountMarkup, until } from 'southpaw/testing';
import { parseAddress } from './url';

describe('the activeLink binding', () => {
  const original = route();
  const goTo = (address: string) => route(parseAddress(address).route);
  afterEach(() => route(original));

  it('marks the links to the route and to the paths above it', async () => {
    const element = await mountMarkup(
      `<a href="#/" data-bind="activeLink">home</a>
       <a href="#/café" data-bind="activeLink">section</a>
       <a href="#/café" data-bind="activeLink: { exact: true }">exact</a>
       <a href="#/café?tab=2" data-bind="activeLink">tab</a>
       <a data-bind="activeLink">nowhere</a>`,
      {},
    );
    const marked = (address: string) => {
      goTo(address);
      const current = [...element.querySelectorAll('[aria-current=page]')];
      expect([...element.querySelectorAll('.active')]).to.have.members(current);
      return current.map((link) => link.textContent);
    };
    expect(marked('/')).to.deep.equal(['home']);
    expect(marked('/caf%C3%A9?tab=1')).to.deep.equal(['section', 'exact']);
    expect(marked('/café?x&tab=2')).to.deep.equal(['section', 'exact', 'tab']);
    expect(marked('/café/menu')).to.deep.equal(['section']);
    expect(marked('/cafés')).to.deep.equal([]);
  });

  it('follows a bound href, and lets go of the route with its element', async () => {
    goTo('/a');
    const before = route.getSubscriptionsCount();
    const address = ko.observable('#/a');
    const element = await mountMarkup('<a data-bind="activeLink, attr: { href: address }"></a>', { address });
    const link = element.querySelector('a')!;
    expect(link.getAttribute('aria-current')).to.equal('page');
    address('#/b');
    await until(() => !link.hasAttribute('aria-current'));
    ko.removeNode(link);
    expect(route.getSubscriptionsCount()).to.equal(before);
  });
});
