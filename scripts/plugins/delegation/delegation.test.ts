import { expect } from 'chai';
import ko from 'knockout';
import { actions } from 'southpaw/plugins/delegation';
import { mountMarkup, unmount } from 'southpaw/testing';

describe('delegation', () => {
  let calls: unknown[][];
  function note(this: any, data: any, event: Event) {
    calls.push([this.name, data.name, event.type]);
    return this.result;
  }
  const fire = (element: Element, type = 'click', bubbles = true) =>
    element.dispatchEvent(new Event(type, { bubbles, cancelable: true }));
  beforeEach(() => (calls = []));
  afterEach(() => delete actions.pick);

  async function mountList(row: string, handler = "'click'") {
    const list = {
      name: 'list',
      result: undefined as unknown,
      pick: note,
      items: ko.observableArray<object>([{ name: 'a' }]),
    };
    const host = await mountMarkup(
      `<ul data-bind="delegatedHandler: ${handler}, foreach: items"><li>${row}</li></ul>`,
      list,
    );
    return { list, host, last: () => [...host.querySelectorAll('b')].at(-1)! };
  }

  it('calls the method on the nearest object that has it, with the data, for rows added later too', async () => {
    const { list, last } = await mountList('<a data-click="pick"><b></b></a>');
    fire(last());
    list.items.push({ name: 'own', pick: note });
    fire(last());
    list.items.push({ name: 'observable', pick: ko.observable() });
    fire(last());
    expect(calls).to.eql([
      ['list', 'a', 'click'],
      ['own', 'own', 'click'],
      ['list', 'observable', 'click'],
    ]);
  });

  it('adds one listener for the whole list, and removes it with the node', async () => {
    const { addEventListener } = EventTarget.prototype;
    const listening: unknown[] = [];
    EventTarget.prototype.addEventListener = function (this: Element, ...args: [any, any]) {
      if (args[0] === 'click') listening.push(this.localName);
      addEventListener.apply(this, args);
    };
    const { list, last } = await mountList('<b data-click="pick"></b>');
    list.items.push({}, {});
    EventTarget.prototype.addEventListener = addEventListener;
    expect(listening).to.eql(['ul']);
    const element = last();
    unmount();
    expect([fire(element), calls]).to.eql([true, []]);
  });

  it('takes several events, those that do not bubble included', async () => {
    const { last } = await mountList(
      '<p data-focus="pick"><b data-keyup="pick" data-blur="pick"></b></p>',
      "['keyup', 'focus', 'blur']",
    );
    fire(last(), 'keyup');
    fire(last(), 'blur', false);
    fire(last(), 'focus', false);
    expect(calls.map((call) => call[2])).to.eql(['keyup', 'blur']);
  });

  it('prevents the default unless the method returns true', async () => {
    const { list, last } = await mountList('<b data-click="pick"></b>');
    expect(fire(last())).to.be.false;
    list.result = true;
    expect(fire(last())).to.be.true;
  });

  it('stops an event that it handles unless told to bubble, and never runs an action twice', async () => {
    for (const [bubble, expected] of [
      [false, ['inner']],
      [true, ['inner', 'outer']],
    ]) {
      calls = [];
      const host = await mountMarkup(
        `<div data-bind="delegatedHandler: 'click'"><div data-click="pick">
           <p data-bind="delegatedHandler: 'click', delegatedClickBubble: ${bubble}, with: inner"><b data-click="pick"></b></p>
         </div></div>`,
        { name: 'outer', pick: note, inner: { name: 'inner' } },
      );
      fire(host.querySelector('b')!);
      expect(calls.map((call) => call[1])).to.eql(expected);
    }
  });

  it('prefers ko.actions, with or without an owner', async () => {
    const { last } = await mountList('<b data-click="pick"></b>');
    ko.actions.pick = note;
    fire(last());
    ko.actions.pick = { action: note, owner: { name: 'owner' } };
    fire(last());
    expect(calls.map((call) => call[0])).to.eql(['a', 'owner']);
  });

  it('ignores a disabled control', async () => {
    fire((await mountList('<button disabled data-click="pick"><b></b></button>')).last());
    expect(calls).to.eql([]);
  });

  it("names a method that is missing, and takes none of Object's for one", async () => {
    const { last } = await mountList('<b data-click="constructor"></b>');
    const { onerror } = window;
    let message;
    window.onerror = (text) => Boolean((message = text));
    fire(last());
    window.onerror = onerror;
    expect(message).to.contain('data-click="constructor" names no method');
    expect(await mountList('', 'true').catch(String)).to.contain("takes an event's name");
  });
});
