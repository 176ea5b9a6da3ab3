import { expect } from 'chai';
import ko from 'knockout';
import { navigate, route } from 'southpaw/router';
import { button, mount, press, textsOf, unmount, until } from 'southpaw/testing';
import type { Tab } from './tabbed-navigation';

ko.components.register('test-panel', { template: '<span data-bind="text: `Hello, ${name}!`"></span>' });

const tab = (id: string): Tab => ({ id, title: id, component: 'test-panel', params: { name: id } });

async function showTabs(params = {}) {
  const tabs = ko.observableArray(['one', 'two', 'three'].map(tab));
  const { element } = await mount('tabbed-navigation', { tabs, ...params });
  const shows = (name: string) =>
    until(() => textsOf(element, '[role=tabpanel]:not([hidden])').join() === `Hello, ${name}!`);
  return { element, tabs, shows };
}

describe('tabbed-navigation', () => {
  it('renders a panel on first use, and keeps it', async () => {
    const { element, shows } = await showTabs();
    expect(textsOf(element, '[role=tabpanel]')).to.eql(['Hello, one!', '', '']);
    const first = element.querySelector('[role=tabpanel] span')!;
    button(element, 'two').click();
    await shows('two');
    button(element, 'one').click();
    await shows('one');
    expect(first.isConnected).to.be.true;
  });

  it('moves with the arrows, Home and End, with one tab stop', async () => {
    const { element } = await showTabs();
    button(element, 'one').focus();
    for (const [key, name] of [
      ['ArrowLeft', 'three'],
      ['ArrowRight', 'one'],
      ['End', 'three'],
      ['Home', 'one'],
    ]) {
      press(key);
      expect(document.activeElement).to.equal(button(element, name));
      expect(textsOf(element, '[role=tab][tabindex="0"], [aria-selected=true]')).to.eql([name]);
    }
  });

  it('moves to the tab on that side in a right-to-left page', async () => {
    const { element } = await showTabs();
    element.dir = 'rtl';
    button(element, 'one').focus();
    const focused = ['ArrowLeft', 'ArrowRight', 'ArrowRight'].map((key) => (press(key), document.activeElement));
    expect(focused).to.have.ordered.members(['two', 'one', 'three'].map((name) => button(element, name)));
  });

  it('takes new tabs, and gives the focus to a neighbour when Delete closes one', async () => {
    const { element, tabs, shows } = await showTabs();
    tabs.splice(1, 0, { ...tab('extra'), close: (closed) => tabs.remove(closed) });
    button(element, 'one').focus();
    press('Delete');
    press('ArrowRight');
    await shows('extra');
    press('Delete');
    await shows('two');
    expect(textsOf(element, '[role=tab]')).to.eql(['one', 'two', 'three']);
    expect(document.activeElement).to.equal(button(element, 'two'));
  });

  it('falls back to the first tab when the open one is removed, and copes with none', async () => {
    const { element, tabs, shows } = await showTabs();
    tabs.shift();
    await shows('two');
    tabs([]);
    expect(element.querySelector('[role]')).to.be.null;
  });

  it('ties each tab to its own panel when there are several sets', async () => {
    for (const { element } of [await showTabs(), await showTabs()]) {
      const controlled = [...element.querySelectorAll('[role=tab]')].map((each) =>
        document.getElementById(each.getAttribute('aria-controls')!),
      );
      expect(controlled).to.have.ordered.members([...element.querySelectorAll('[role=tabpanel]')]);
    }
  });

  it('keeps the open tab in the query only when asked to, beside what else is there', async () => {
    await navigate('/here?tab=two&q=a%26b');
    const before = route.getSubscriptionsCount();
    const [linked, plain] = [await showTabs({ query: 'tab' }), await showTabs()];
    await Promise.all([linked.shows('two'), plain.shows('one')]);
    button(linked.element, 'three').click();
    button(plain.element, 'two').click();
    await linked.shows('three');
    expect(route().href).to.equal('#/here?tab=three&q=a%26b');
    unmount();
    expect(route.getSubscriptionsCount()).to.equal(before);
  });
});
