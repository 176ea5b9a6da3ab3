import { expect } from 'chai';
import { button, mount } from 'southpaw/testing';

describe('nav-bar', () => {
  it('folds its links in and out, and tells screen readers', async () => {
    const { element } = await mount('nav-bar', { brand: 'Shop' });
    const menu = button(element, 'Menu');
    const state = () => [menu.ariaExpanded, element.querySelector('.collapse')!.matches('.show')];
    menu.click();
    expect(state()).to.eql(['true', true]);
    menu.click();
    expect(state()).to.eql(['false', false]);
  });
});
