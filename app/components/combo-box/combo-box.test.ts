import { expect } from 'chai';
import ko from 'knockout';
import { form } from 'southpaw/plugins/form';
import 'southpaw/plugins/validation';
import { fill, mountMarkup, press, textsOf, unmount, until } from 'southpaw/testing';

const cities = () => ['Lisbon', 'Malmö', 'Málaga', '<b>Osaka</b>'].map((name, id) => ({ id, name }));

async function showBox(params = `items: items, text: 'name'`, data: any = {}) {
  const model = { value: ko.observable<any>(null), items: ko.observable(cities()), ...data };
  const element = await mountMarkup(`<combo-box params="value: value, label: 'City', ${params}"></combo-box>`, model);
  const input = element.querySelector('input')!;
  input.focus();
  return {
    ...model,
    element,
    input,
    options: () => textsOf(element, '[role=option]'),
    active: () => document.getElementById(input.getAttribute('aria-activedescendant')!)?.textContent.trim(),
    status: () => textsOf(element, '[aria-live]')[0],
    /** The runner's window may lack the system's focus, and then fires no event. */
    leave: () => (input.blur(), input.dispatchEvent(new FocusEvent('blur'))),
  };
}

describe('combo-box', () => {
  it('narrows the list by what is typed, and gives the item that the keys choose', async () => {
    const { input, options, active, status, value, items } = await showBox();
    fill(input, 'mal');
    expect([options(), active(), status(), input.ariaExpanded]).to.eql([
      ['Malmö', 'Málaga'],
      undefined,
      'Options: 2',
      'true',
    ]);
    const steps = ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp'].map((key) => (press(key), active()));
    expect(steps).to.eql(['Malmö', 'Málaga', 'Malmö', 'Málaga']);
    expect([press('Enter'), input.value, input.ariaExpanded, value()]).to.eql([false, 'Málaga', 'false', items()[2]]);
    expect([press('Enter'), press('Escape')], 'left to the form and the dialog').to.eql([true, true]);
    press('ArrowDown');
    expect([options().length, active()]).to.eql([4, 'Málaga']);
  });

  it('shows the value again after Escape or leaving, unless the text names an item or is empty', async () => {
    const { input, value, leave } = await showBox(undefined, { value: ko.observable(cities()[0]) });
    fill(input, 'ma');
    expect([press('Escape'), input.value]).to.eql([false, 'Lisbon']);
    const results = ['ma', 'MALMO', ' '].map((text) => (fill(input, text), leave(), [input.value, value()?.id]));
    expect([results, value()]).to.eql([
      [
        ['Lisbon', 0],
        ['Malmö', 1],
        ['', undefined],
      ],
      null,
    ]);
  });

  it('takes a click, and keeps the focus in the field', async () => {
    const { element, input, value } = await showBox();
    input.click();
    const option = element.querySelectorAll('[role=option]')[3];
    expect(option.dispatchEvent(new MouseEvent('mousedown', { bubbles: true, cancelable: true }))).to.be.false;
    option.click();
    expect([value().id, input.value]).to.eql([3, '<b>Osaka</b>']);
  });

  it('leaves an input method its keys', async () => {
    const { input, active, value } = await showBox();
    fill(input, 'lis');
    const keys = ['ArrowDown', 'Enter', 'Escape'].map((key) => press(key, { isComposing: true }));
    expect([...keys, press('Enter', { keyCode: 229 })]).to.eql([true, true, true, true]);
    expect([active(), value(), input.value]).to.eql([undefined, null, 'lis']);
  });

  it('keeps the typed text and the active item through a refetch, and drops them for another value', async () => {
    const { input, active, items, value } = await showBox(undefined, { value: ko.observable(cities()[0]) });
    fill(input, 'mal');
    press('ArrowDown');
    items(cities().reverse());
    value(cities()[0]);
    expect([input.value, active()]).to.eql(['mal', 'Malmö']);
    value(cities()[2]);
    expect([input.value, input.ariaExpanded]).to.eql(['Málaga', 'false']);
  });

  it('renders few of 100,000 options, and takes 0 as an item', async () => {
    const items = Array.from({ length: 100_000 }, (_, index) => index);
    const { element, input, options, active, value } = await showBox('items: items', { items });
    press('ArrowUp');
    expect([active(), element.querySelector('[aria-selected=true]')!.ariaPosInSet]).to.eql(['99999', '100000']);
    expect(options()).to.have.length.below(60);
    press('ArrowDown');
    expect([press('Tab'), value(), input.value]).to.eql([true, 0, '0']);
  });

  it('asks a server only while it is open, and tries again on Enter', async () => {
    const requests: any[] = [];
    const load = (text: string, signal: AbortSignal) =>
      new Promise((resolve, reject) => requests.push({ text, signal, resolve, reject }));
    const { input, options, status } = await showBox('load: load', { load });
    for (const text of ['l', ' li ']) fill(input, text);
    expect(status()).to.equal('Loading…');
    (await until(() => requests[0])).reject({ message: 'Down' });
    await until(() => status() === 'Did not load: Down');
    press('Enter');
    requests[1].resolve(['Lisbon']);
    await until(() => options().length);
    fill(input, 'lis');
    await until(() => requests[2]);
    unmount();
    expect([requests.map(({ text }) => text), requests[2].signal.aborted]).to.eql([['li', 'li', 'lis'], true]);
  });

  it('opens at the chosen item of a server’s list, with its text ready to be typed over', async () => {
    const load = async () => Array.from({ length: 90 }, (_, index) => index);
    const { element, input, active } = await showBox('load: load', { load, value: ko.observable(70) });
    input.click();
    await until(() => active() === '70');
    expect(element.querySelector('[role=listbox]')!.scrollTop).to.be.above(0);
    expect([input.selectionStart, input.selectionEnd]).to.eql([0, 2]);
  });

  it('is a field of a form, also through an expression', async () => {
    const line = ko.observable({ city: ko.observable(null).extend({ required: true }) });
    const element = await mountMarkup(`<combo-box params="value: line().city, items: [], label: 'City'"></combo-box>`, {
      line,
    });
    await form(line, { save() {} }).submit();
    const input = element.querySelector('input')!;
    expect([input.ariaInvalid, input.ariaRequired, document.activeElement === input]).to.eql(['true', 'true', true]);
  });

  it('follows a `text` that an expression gives, and tells items with no key apart by it', async () => {
    const items = [
      { en: 'Red', de: 'Rot' },
      { en: 'Blue', de: 'Blau' },
    ];
    const data = { items, value: ko.observable(items[0]), isGerman: ko.observable(false) };
    const { element, input } = await showBox(`items: items, key: 'id', text: isGerman() ? 'de' : 'en'`, data);
    data.isGerman(true);
    press('ArrowDown');
    expect([input.value, textsOf(element, '.chosen')]).to.eql(['Rot', ['Rot']]);
  });

  it('names the param that is missing', async () => {
    const errorOf = (params: string) =>
      mountMarkup(`<combo-box params="${params}"></combo-box>`, { value: ko.observable({}) }).catch(String);
    expect(await errorOf('items: []')).to.include('writable observable as "value"');
    expect(await errorOf('value: value')).to.include('either "items"');
    expect(await errorOf('value: value, items: []')).to.include('needs "text"');
  });
});
