import { expect } from 'chai';
import ko from 'knockout';
import 'southpaw/plugins/sortable';
import { setLanguage } from 'southpaw/i18n';
import { mountMarkup, unmount, until } from 'southpaw/testing';

// Pointer drags need a real mouse: see test/sortable.test.ts. The keyboard takes the same way to the arrays.
const press = (...keys: string[]) => {
  for (const key of keys) {
    document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
  }
};
const status = () => document.querySelector('body > [role=status]')?.textContent;

async function mountLists(options: string[], more: object = {}) {
  const arrays = [['a', 'b', 'c'], ['x'], []].map((items) => ko.observableArray<string>(items));
  const lists = options.map(
    (extra, index) =>
      `<ul aria-label="List ${index}" data-bind="sortable: { data: arrays[${index}], ${extra} }">
         <li data-bind="text: $data"></li>
       </ul>`,
  );
  const host = await mountMarkup(lists.join(''), { arrays, ...more });
  const row = (text: string) => [...host.querySelectorAll('li')].find((li) => li.textContent === text)!;
  return {
    arrays,
    host,
    row,
    pickUp: (text: string) => (row(text).focus(), press(' ')),
    shown: () => [...host.children].map((list) => list.textContent!.replace(/\s/g, '')).join('|'),
    held: () =>
      arrays
        .slice(0, options.length)
        .map((array) => array().join(''))
        .join('|'),
  };
}

describe('sortable', () => {
  afterEach(() => setLanguage());

  it('moves a row at once and its item on the drop, keeping the element and its focus', async () => {
    const { pickUp, row, shown, held, arrays } = await mountLists(['']);
    const element = row('a');
    let changes = 0;
    arrays[0].subscribe(() => changes++);
    pickUp('a');
    press('ArrowDown');
    expect([shown(), held(), status()]).to.eql(['bac', 'abc', 'Moved to 2 of 3 in List 0.']);
    press('ArrowDown', 'ArrowDown', 'Enter');
    expect([shown(), held(), status(), changes]).to.eql(['bca', 'bca', 'Dropped at 3 of 3 in List 0.', 1]);
    expect(document.activeElement).to.equal(element);
    press(' ', 'Home', 'ArrowUp', ' ');
    expect([shown(), held()]).to.eql(['abc', 'abc']);
  });

  it('moves between lists, and tells the target list before and after', async () => {
    const calls: unknown[] = [];
    const note = (name: string) =>
      function (this: Element, move: any) {
        calls.push([name, this.ariaLabel, move.item, move.sourceIndex, move.targetIndex, move.targetParent().join('')]);
      };
    const { pickUp, shown, held } = await mountLists(['', 'beforeMove: before, afterMove: after'], {
      before: note('before'),
      after: note('after'),
    });
    pickUp('c');
    press('ArrowRight', ' ');
    expect([shown(), held(), document.activeElement!.textContent]).to.eql(['ab|xc', 'ab|xc', 'c']);
    expect(calls).to.eql([
      ['before', 'List 1', 'c', 2, 1, 'x'],
      ['after', 'List 1', 'c', 2, 1, 'xc'],
    ]);
  });

  it('puts the row back when beforeMove cancels', async () => {
    const refuse = (move: any) => (move.cancelDrop = true);
    const { pickUp, shown, held } = await mountLists(['', 'beforeMove: refuse'], { refuse });
    pickUp('b');
    press('ArrowRight', ' ');
    expect([shown(), held(), document.activeElement!.textContent]).to.eql(['abc|x', 'abc|x', 'b']);
    expect(status()).to.equal('Not allowed there. Back at 2 of 3 in List 0.');
  });

  it('passes over a list that allows no drop, which can still be reordered', async () => {
    const { pickUp, held, host, arrays } = await mountLists(['', 'allowDrop: (list) => list().length < 2', '']);
    expect(host.children[1].className).to.equal('ko_container');
    arrays[1].push('y');
    expect(host.children[1].className).to.equal('');
    pickUp('a');
    press('ArrowRight', ' ');
    pickUp('x');
    press('End', ' ');
    expect(held()).to.equal('bc|yx|a');
  });

  it('connects only lists of one connectClass', async () => {
    const { pickUp, held } = await mountLists(["connectClass: 'cards'", '', "connectClass: 'cards'"]);
    pickUp('a');
    press('ArrowRight', ' ');
    expect(held()).to.equal('bc|x|a');
  });

  it('cancels on Escape, on Tab and when focus leaves', async () => {
    const { pickUp, shown, row, host } = await mountLists(['', '']);
    for (const leave of [() => press('Escape'), () => press('Tab'), () => row('a').dispatchEvent(new Event('blur'))]) {
      pickUp('a');
      press('ArrowRight');
      expect(shown()).to.equal('bc|ax');
      leave();
      await until(() => !host.querySelector('.sortable-chosen'));
      expect([shown(), status()]).to.eql(['abc|x', 'Cancelled. Back at 1 of 3 in List 0.']);
    }
  });

  it('stays true to its arrays when they change under a held row', async () => {
    const { pickUp, shown, held, arrays } = await mountLists(['', '']);
    pickUp('b');
    press('ArrowRight');
    arrays[0].reverse();
    expect([shown(), held()]).to.eql(['cba|x', 'cba|x']);
    pickUp('b');
    press('ArrowRight');
    arrays[0].remove('b');
    expect([shown(), held()]).to.eql(['ca|x', 'ca|x']);
  });

  it('follows isEnabled, and passes options to SortableJS', async () => {
    const data = { isOn: ko.observable(false), instance: ko.observable<any>() };
    const { pickUp, held } = await mountLists(["isEnabled: isOn, widget: instance, options: { handle: 'b' }"], data);
    pickUp('a');
    press('End', ' ');
    expect([held(), data.instance().option('disabled'), data.instance().option('handle')]).to.eql(['abc', true, 'b']);
    data.isOn(true);
    expect(data.instance().option('disabled')).to.be.false;
  });

  it('counts past destroyed items, in a named template with an alias', async () => {
    const items = ko.observableArray([
      { id: 'a', _destroy: true },
      { id: 'b' },
      { id: 'c', _destroy: true },
      { id: 'd' },
    ]);
    const host = await mountMarkup(
      `<template id="sortable-row"> <li data-bind="text: item.id"></li> </template>
       <ul data-bind="sortable: { data: items, template: 'sortable-row', as: 'item', includeDestroyed: false }"></ul>`,
      { items },
    );
    host.querySelector('li')!.focus();
    press(' ', 'ArrowDown', ' ');
    expect(items().map(({ id }) => id)).to.eql(['a', 'c', 'd', 'b']);
  });

  it('keeps its rows by key when fresh objects arrive, and moves the fresh ones', async () => {
    const items = ko.observableArray([{ id: 1 }, { id: 2 }]);
    const host = await mountMarkup(`<ul data-bind="sortable: { data: items, key: 'id' }"><li></li></ul>`, { items });
    const first = host.querySelector('li')!;
    const fresh = [{ id: 1 }, { id: 2 }];
    items([...fresh]);
    first.focus();
    press(' ', 'End', ' ');
    expect(items()).to.have.ordered.members([fresh[1], fresh[0]]);
  });

  it('leaves keys to the controls in a row', async () => {
    const host = await mountMarkup('<ul data-bind="sortable: items"><li><input></li></ul>', {
      items: ko.observableArray([1]),
    });
    host.querySelector('input')!.focus();
    press(' ');
    expect(status()).to.equal('');
  });

  it('leaves nothing behind, even when removed with a row held', async () => {
    const before = document.body.childElementCount;
    const { pickUp, arrays, row } = await mountLists(['', '']);
    expect(document.getElementById(row('a').getAttribute('aria-describedby')!)!.textContent).to.match(/^Press Space/);
    pickUp('a');
    press('ArrowRight');
    unmount();
    expect(document.body.childElementCount).to.equal(before);
    expect(arrays.map((array) => array.getSubscriptionsCount())).to.eql([0, 0, 0]);
  });

  it('refuses a plain array, and a row of two elements', async () => {
    const attempt = (items: unknown, row: string) =>
      mountMarkup(`<ul data-bind="sortable: items">${row}</ul>`, { items }).catch(String);
    expect(await attempt([1], '<li></li>')).to.contain('sortable needs an observable array');
    expect(await attempt(ko.observableArray([1]), '<li></li><li></li>')).to.contain('must be one element');
  });

  it('announces in the app’s language', async () => {
    const { pickUp, row } = await mountLists(['']);
    setLanguage('de', {
      'Picked up, {place}.': 'Aufgenommen: {place}',
      '{position} of {count} in {list}': '{position} von {count}',
      [ko.bindingHandlers.sortable.messages.instructions]: 'Leertaste',
    });
    pickUp('a');
    const instructions = document.getElementById(row('a').getAttribute('aria-describedby')!)!;
    expect([status(), instructions.textContent]).to.eql(['Aufgenommen: 1 von 3', 'Leertaste']);
  });

  it('speaks from inside a dialog, and takes no row to a list behind it', async () => {
    const { host, pickUp, held } = await mountLists(['', '']);
    const dialog = host.insertBefore(document.createElement('dialog'), host.firstChild);
    dialog.append(host.querySelector('ul')!);
    dialog.showModal();
    pickUp('a');
    press('ArrowRight', ' ');
    expect([held(), dialog.querySelector('[role=status]')!.textContent]).to.eql([
      'bac|x',
      'Dropped at 2 of 3 in List 0.',
    ]);
  });
});
