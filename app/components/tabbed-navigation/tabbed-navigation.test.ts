import { expect } from 'chai';
import ko from 'knockout';
import { navigate, route } from 'southpaw/router';
import { button, mount, mountMarkup, press, textsOf, unmount, until } from 'southpaw/testing';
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

  it('makes a history entry for a click, but not for a key, and keeps `selected` in step with the query', async () => {
    await navigate('/here');
    const selected = ko.observable('two');
    const { element, shows } = await showTabs({ query: 'tab', selected });
    await shows('two');
    button(element, 'one').click();
    await until(() => route().query.get('tab') === 'one');
    button(element, 'one').focus();
    const entries = history.length;
    press('End');
    await until(() => route().query.get('tab') === 'three');
    expect([selected(), history.length]).to.eql(['three', entries]);
    selected('one');
    await until(() => route().query.get('tab') === 'one');
    await navigate('/here');
    await shows('two');
    expect(selected()).to.equal('two');
  });

  it('opens the selected tab once it has arrived', async () => {
    const selected = ko.observable('late');
    const { tabs, shows } = await showTabs({ selected });
    await shows('one');
    expect(selected()).to.equal('late');
    tabs.push(tab('late'));
    await shows('late');
  });

  it('follows a `selected` that cannot be written to, and obeys one that refuses', async () => {
    const id = ko.observable('two');
    const following = await showTabs({ selected: ko.pureComputed(() => id()) });
    const refusing = await showTabs({ selected: ko.pureComputed({ read: () => id(), write() {} }) });
    for (const { element } of [following, refusing]) button(element, 'one').click();
    await Promise.all([following.shows('one'), refusing.shows('two')]);
    id('three');
    await Promise.all([following.shows('three'), refusing.shows('three')]);
  });

  it('waits for a close that asks first', async () => {
    const { element, tabs, shows } = await showTabs();
    let confirm!: () => void;
    tabs.splice(1, 0, { ...tab('letter'), close: (closed) => (confirm = () => tabs.remove(closed)) });
    button(element, 'letter').click();
    element.querySelector<HTMLElement>('.tab-close')!.click();
    await shows('letter');
    confirm();
    await shows('two');
  });

  it('keeps a panel whose params are written anew but are the same, and calls their latest callback', async () => {
    const [count, name] = [ko.observable(0), ko.observable('Ada')];
    const heard: number[] = [];
    ko.components.register('test-caller', { template: '<button data-bind="text: who.name, click: call"></button>' });
    const host = await mountMarkup(
      `<tabbed-navigation params="tabs: [count()].map((n) => (
        { id: 'a', title: 'Inbox ' + n, component: 'test-caller', params: { who: { name: name() }, call: () => heard.push(n) } }
      ))"></tabbed-navigation>`,
      { count, name, heard },
    );
    const first = button(host, 'Ada');
    count(1);
    await until(() => textsOf(host, '[role=tab]').join() === 'Inbox 1');
    first.click();
    expect([first.isConnected, heard]).to.eql([true, [1]]);
    name('Bo');
    await until(() => textsOf(host, '[role=tabpanel]').join() === 'Bo');
    ko.components.unregister('test-caller');
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`scrolls its list, and not the page, to the open tab, in ${dir}`, async () => {
      const tabs = Array.from({ length: 20 }, (_, index) => tab(`tab number ${index}`));
      const selected = ko.observable(tabs[19].id);
      const host = await mountMarkup(
        `<div dir="${dir}" style="width: 380px; margin-top: 200vh"><tabbed-navigation params="tabs: tabs, selected: selected"></tabbed-navigation></div>`,
        { tabs, selected },
      );
      const list = host.querySelector<HTMLElement>('[role=tablist]')!;
      // Bootstrap's style sheet is not in this page.
      list.style.display = 'flex';
      const top = scrollY;
      for (const { id } of [tabs[18], tabs[2], tabs[19]]) {
        selected(id);
        await until(() => {
          const [inner, outer] = [button(host, id), list].map((each) => each.getBoundingClientRect());
          return inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
        });
      }
      expect([list.scrollWidth > 1000, scrollY]).to.eql([true, top]);
    });
  }

  it('takes tabs whose ids are observables, as a mapping makes them', async () => {
    const tabs = ['one', 'two'].map((id) => ({ ...tab(id), id: ko.observable(id) }));
    const selected = ko.observable();
    const { element, shows } = await showTabs({ tabs, selected });
    button(element, 'two').click();
    await shows('two');
    expect(selected()).to.equal('two');
  });

  it('names an id that two tabs have', async () => {
    const error = await mount('tabbed-navigation', { tabs: [tab('a'), tab('a')] }).catch((error) => error);
    expect(error.message).to.equal('Two tabs have the id "a".');
  });
});
