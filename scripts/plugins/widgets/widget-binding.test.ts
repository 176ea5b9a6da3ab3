import { expect } from 'chai';
import ko from 'knockout';
import { jqueryBinding, widgetBinding } from 'southpaw/plugins/widgets';
import { mountMarkup, unmount, until } from 'southpaw/testing';

describe('widgetBinding', () => {
  let calls: unknown[];
  const define = (more: object = {}) => {
    calls = [];
    return (ko.bindingHandlers.dial = widgetBinding<any, any>({
      primary: 'value',
      defaults: { max: 10 },
      create: (element, options) => (calls.push(['create', options]), { element }),
      update: (_dial, changed) => void calls.push(['update', changed]),
      destroy: () => void calls.push(['destroy']),
      events: { turn: (_dial, event) => ({ value: (event as CustomEvent).detail }) },
      ...more,
    }));
  };
  const mountDial = async (value: string, data: object = {}) =>
    (await mountMarkup(`<p data-bind="dial: ${value}"></p>`, data)).firstElementChild!;
  const turn = (element: Element, detail: number) => element.dispatchEvent(new CustomEvent('turn', { detail }));

  afterEach(() => {
    delete ko.bindingHandlers.dial;
    ko.onError = undefined;
  });

  it('lays the options over the global defaults, and takes a bare value for the primary one', async () => {
    define().options.min = 1;
    await mountDial('{ max: 5 }');
    await mountDial('7');
    expect(calls).to.eql([
      ['create', { min: 1, max: 5 }],
      ['create', { min: 1, max: 10, value: 7 }],
    ]);
  });

  it('passes on only the options that changed', async () => {
    define();
    const data = { size: ko.observable(1), marks: ko.observableArray([1]) };
    await mountDial('{ max: size() * 2, range: [0, 1], marks: marks }', data);
    data.size(2);
    data.marks.push(2);
    expect(calls.slice(1)).to.eql([
      ['update', { max: 4 }],
      ['update', { marks: [1, 2] }],
    ]);
  });

  it('creates the widget again when it cannot update', async () => {
    define({ update: undefined });
    const value = ko.observable(1);
    await mountDial('value', { value });
    value(2);
    expect(calls.slice(1)).to.eql([['destroy'], ['create', { max: 10, value: 2 }]]);
  });

  for (const deferred of [false, true]) {
    it(`writes an event back without telling the widget its own news${deferred ? ', when deferred' : ''}`, async () => {
      define();
      const value = ko.observable(1).extend(deferred ? { deferred } : {});
      turn(await mountDial('value', { value }), 5);
      ko.tasks.runEarly();
      expect([value(), calls.length]).to.eql([5, 1]);
    });
  }

  it('puts the widget right when the model refuses a value', async () => {
    define();
    const value = ko.pureComputed({ read: () => 1, write: () => {} });
    turn(await mountDial('value', { value }), 5);
    expect(calls.slice(1)).to.eql([['update', { value: 1 }]]);
  });

  it('hands out the instance, and ends everything with the node', async () => {
    define();
    const data = { value: ko.observable(1), dial: ko.observable<any>() };
    const element = await mountDial('{ value: value, widget: dial }', data);
    expect(data.dial().element).to.equal(element);
    unmount();
    turn(element, 5);
    expect([data.dial(), data.value(), data.value.getSubscriptionsCount()]).to.eql([undefined, 1, 0]);
    expect(calls.slice(1)).to.eql([['destroy']]);
  });

  it('waits for its library, then starts with the options of that moment unless its node has gone', async () => {
    let arrive!: () => void;
    const library = new Promise<void>((resolve) => (arrive = resolve));
    define({ load: () => library });
    const value = ko.observable(1);
    ko.removeNode(await mountDial('0'));
    await mountDial('value', { value });
    value(2);
    arrive();
    await until(() => calls.length);
    expect(calls).to.eql([['create', { max: 10, value: 2 }]]);
  });

  it('reports a library that does not load', async () => {
    define({ load: () => Promise.reject(new Error('404')) });
    const reported = new Promise((resolve) => (ko.onError = resolve));
    await mountDial('1');
    expect(String(await reported)).to.equal('Error: The widget on <p> did not start: 404');
  });

  it('refuses a bare value when there is no primary option', async () => {
    define({ primary: undefined });
    expect(await mountDial('7').catch(String)).to.contain('takes an object of options, but got 7');
  });

  it('drives a jQuery plugin, and hears the events that it triggers', async () => {
    calls = [];
    ko.bindingHandlers.dial = jqueryBinding<any>('dial', {
      load: ($: any) => void ($.fn.dial = (argument: unknown) => calls.push(argument)),
      events: { turned: (_element, _event, value: number) => ({ value }) },
    });
    const data = { value: ko.observable(1), dial: ko.observable<any>() };
    await mountDial('{ value: value, widget: dial }', data);
    const wrapped = await until(data.dial);
    wrapped.trigger('turned', 2);
    expect(data.value()).to.equal(2);
    data.value(3);
    unmount();
    wrapped.trigger('turned', 4);
    expect([data.value(), calls]).to.eql([3, [{ value: 1 }, 'destroy', { value: 3 }, 'destroy']]);
  });

  it('names a jQuery plugin that is missing', async () => {
    ko.bindingHandlers.dial = jqueryBinding('noSuchPlugin');
    const reported = new Promise((resolve) => (ko.onError = resolve));
    await mountDial('{}');
    expect(String(await reported)).to.contain('jQuery has no plugin "noSuchPlugin"');
  });
});
