import { expect } from 'chai';
import { setLanguage } from 'southpaw/i18n';
import { button, mount, mountMarkup, textsOf } from 'southpaw/testing';

describe('nav-bar', () => {
  afterEach(() => setLanguage());

  it('folds its links in and out, and tells screen readers', async () => {
    const { element } = await mount('nav-bar', { brand: 'Shop' });
    const menu = button(element, 'Menu');
    const state = () => [menu.ariaExpanded, element.querySelector('.collapse')!.matches('.show')];
    menu.click();
    expect(state()).to.eql(['true', true]);
    menu.click();
    expect(state()).to.eql(['false', false]);
  });

  it('shows its content after the links, bound to the caller', async () => {
    const host = await mountMarkup(
      `<nav-bar params="brand: 'Shop', links: [{ title: 'Orders', href: '#/orders' }]">
        <button data-bind="text: user"></button>
      </nav-bar>`,
      { user: 'Ada' },
    );
    expect(textsOf(host, '.collapse :is(a, button)')).to.eql(['Orders', 'Ada']);
  });

  it('shows the name and the links that it is given, in the app’s language', async () => {
    const { element } = await mount('nav-bar', { brand: 'Shop', links: [{ title: 'Orders', href: '#/orders' }] });
    setLanguage('de', { Orders: 'Aufträge', Main: 'Hauptmenü' });
    expect(textsOf(element, 'a[href="#/orders"]')).to.eql(['Shop', 'Aufträge']);
    expect(element.querySelector('nav')!.ariaLabel).to.equal('Hauptmenü');
  });
});
