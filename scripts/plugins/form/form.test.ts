import { expect } from 'chai';
import ko from 'knockout';
import { form } from 'southpaw/plugins/form';
import { getObservable, track } from 'southpaw/plugins/track';
import 'southpaw/plugins/validation';
import { fake, fill, mountMarkup, textsOf, until } from 'southpaw/testing';

const line = (quantity: number | null = 1) => ({ quantity: ko.observable(quantity).extend({ required: true }) });

/** An order on a server that answers only when the test tells it to. */
async function showOrder(options = {}) {
  const order = {
    id: 0,
    lines: ko.observableArray([line(1), line(2)]),
    customer: ko.observable<object | null>({ id: 1, since: new Date(0) }),
    address: { city: ko.observable('Oslo').extend({ required: true }) },
    note: ko.observable<string | null>(null),
    weight: ko.observable<number | null>(null),
  };
  const saves: any[] = [];
  const save = (values: unknown) => new Promise((resolve, reject) => saves.push({ values, resolve, reject }));
  const editor = form(order, { save, ...options });
  const host = await mountMarkup(
    `<form novalidate data-bind="submit: editor.submit">
      <input id="city" data-bind="textInput: address.city, validationElement: address.city">
      <input id="note" data-bind="textInput: note"><p data-bind="validationMessage: note"></p>
      <input id="weight" data-bind="numberInput: weight">
      <!-- ko foreach: { data: lines, includeDestroyed: false } -->
      <input class="line" data-bind="numberInput: quantity">
      <!-- /ko -->
    </form>`,
    { ...order, editor },
  );
  const input = (selector: string) => host.querySelector<HTMLInputElement>(selector)!;
  return { order, editor, saves, host, input, saving: (index = 0) => until(() => saves[index]) };
}

describe('form', () => {
  it('is dirty while the content differs, however it got there', async () => {
    const { order, editor } = await showOrder();
    const steps: [change: () => unknown, isDirty: boolean][] = [
      [() => order.address.city('Bern'), true],
      [() => order.address.city('Oslo'), false],
      [() => order.note(''), false],
      [() => order.lines.pop(), true],
      [() => order.lines.push(line(2)), false],
      [() => order.lines()[1].quantity(3), true],
      [() => order.lines()[1].quantity(2), false],
      [() => order.customer({ id: 1, since: new Date(1) }), true],
      [() => order.customer({ id: 1, since: new Date(0) }), false],
      [() => ((order.id = 7), order.note(null)), false],
      [() => order.lines.reverse(), true],
    ];
    for (const [change, isDirty] of steps) expect((change(), editor.isDirty()), String(change)).to.equal(isDirty);
  });

  it('resets values, removed and destroyed rows, text that is no number, and messages', async () => {
    const { order, editor, host, input } = await showOrder();
    const rows = [...order.lines()];
    fill(input('#weight'), 'heavy');
    expect(editor.isDirty()).to.be.true;
    rows[0].quantity(9);
    order.lines.shift();
    order.lines.destroy(rows[1]);
    order.lines.push(line(null));
    order.address.city('');
    editor.setErrors({ '': 'No.', note: 'Too long.' });
    editor.reset();
    expect(order.lines()).to.have.ordered.members(rows);
    expect([...host.querySelectorAll('input')].map(({ value }) => value)).to.eql(['Oslo', '', '', '1', '2']);
    expect([editor.isDirty(), editor.error(), host.innerText.trim()]).to.eql([false, null, '']);
    expect(host.querySelector('.is-invalid, .is-valid')).to.equal(null);
  });

  for (const extenders of [{}, { deferred: true }] as const) {
    it(`resets a value that a subscriber clears, with ${JSON.stringify(extenders)}`, () => {
      const model = { city: ko.observable('Oslo'), country: ko.observable('NO').extend(extenders) };
      model.country.subscribe(() => model.city(''));
      const editor = form(model, { save() {} });
      model.country('CH');
      ko.tasks.runEarly();
      editor.reset();
      ko.tasks.runEarly();
      expect(ko.toJS(model)).to.eql({ city: 'Oslo', country: 'NO' });
    });
  }

  it('gives save a file as it is, in a copy of what holds it', async () => {
    const file = new File(['text'], 'a.txt');
    const model = { files: ko.observableArray([file]), count: ko.pureComputed(() => 1) };
    let sent: any;
    await form(model, { save: (values) => (sent = values) }).submit();
    expect([sent.files[0] === file, sent.files === model.files(), sent.count]).to.eql([true, false, 1]);
  });

  it('saves nothing while invalid, and focuses the field that comes first on the page', async () => {
    const { order, editor, saves, input } = await showOrder();
    order.lines.unshift(line(null));
    order.address.city('');
    expect([await editor.submit(), document.activeElement]).to.eql([false, input('#city')]);
    order.address.city('Bern');
    await editor.submit();
    expect(document.activeElement).to.equal(input('.line'));
    fill(input('#weight'), '1,5');
    await editor.submit();
    expect([document.activeElement, saves, editor.isSaving()]).to.eql([input('#weight'), [], false]);
  });

  it('saves once however often it is pressed, and keeps what is typed meanwhile dirty', async () => {
    const results: unknown[] = [];
    const { order, editor, saves, saving, host } = await showOrder({ afterSave: (r: unknown) => results.push(r) });
    order.note('a');
    const first = editor.submit();
    host.querySelector('form')!.requestSubmit();
    expect((await saving()).values).to.deep.include({ note: 'a', lines: [{ quantity: 1 }, { quantity: 2 }] });
    order.note('ab');
    expect([editor.submit(), editor.isSaving()]).to.eql([first, true]);
    saves[0].resolve('ok');
    expect([await first, saves.length, results, editor.isDirty(), order.note()]).to.eql([true, 1, ['ok'], true, 'ab']);
    editor.reset();
    expect([order.note(), editor.isDirty()]).to.eql(['a', false]);
  });

  it('keeps the text when a save fails, says why, and tries again', async () => {
    const { order, editor, saving } = await showOrder();
    order.note('a');
    const first = editor.submit();
    (await saving()).reject({ message: 'Offline.' });
    expect([await first, editor.error(), editor.isDirty(), order.note()]).to.eql([false, 'Offline.', true, 'a']);
    const second = editor.submit();
    expect(editor.error()).to.equal(null);
    (await saving(1)).resolve();
    expect([await second, editor.isDirty()]).to.eql([true, false]);
  });

  it('shows a server’s messages at their fields, and the rest as its error', async () => {
    const { order, editor, host } = await showOrder();
    const errors = () => [order.lines()[1].quantity.error(), order.address.city.error(), editor.error()];
    editor.setErrors({
      'Lines[1].Quantity': ['A.', 'B.'],
      '$.address.city': 'C.',
      'lines[5].quantity': 'D.',
      id: 'E.',
    });
    expect(errors()).to.eql(['A. B.', 'C.', 'D. E.']);
    editor.setErrors({ lines: [{}, { quantity: ['F.'] }], note: [{ message: 'G.', code: 'x' }], weight: 'H.' });
    expect([errors(), textsOf(host, 'p')]).to.eql([['F.', null, 'H.'], ['G.']]);
  });

  it('finds the row that was sent, though rows came and went, and lets the next try through', async () => {
    const { order, editor, saving, input } = await showOrder();
    const [, second] = order.lines();
    order.note('a');
    const first = editor.submit();
    const { resolve } = await saving();
    order.lines.shift();
    editor.setErrors({ 'lines[0].quantity': 'Gone.', 'lines[1].quantity': 'Too many.' });
    resolve();
    expect([await first, second.quantity.error(), editor.error()]).to.eql([false, 'Too many.', 'Gone.']);
    expect(document.activeElement).to.equal(input('.line'));
    const next = editor.submit();
    (await saving(1)).resolve();
    expect([await next, second.quantity.error()]).to.eql([true, null]);
  });

  it('takes a response that is not ok as a failure, and leaves the focus with someone who is typing', async () => {
    const { order, editor, saving, input } = await showOrder();
    const first = editor.submit();
    input('#note').focus();
    (await saving()).resolve(Response.json({ errors: { 'Address.City': ['Unknown.'] } }, { status: 400 }));
    expect([await first, order.address.city.error(), editor.error()]).to.eql([false, 'Unknown.', null]);
    expect(document.activeElement).to.equal(input('#note'));
    const second = editor.submit();
    (await saving(1)).resolve(new Response('<html>Bad gateway</html>', { status: 502 }));
    expect(await second).to.be.false;
    expect(editor.error()).to.include('502');
  });

  it('finds the messages in the failures of Django, jQuery and axios', async () => {
    const { order, editor, saving } = await showOrder();
    const body = { address: { city: ['Unknown.'] }, non_field_errors: ['Closed.'] };
    const failures = [
      Response.json(body, { status: 400 }),
      { status: 400, statusText: '', responseJSON: body },
      Object.assign(new Error('400'), { response: { data: { errors: body } } }),
      new Response('Locked.', { status: 409 }),
    ];
    const shown = [];
    for (const [index, failure] of failures.entries()) {
      const submitted = editor.submit();
      (await saving(index)).reject(failure);
      await submitted;
      shown.push(`${order.address.city.error()} ${editor.error()}`);
    }
    expect(shown).to.eql([...Array(3).fill('Unknown. Closed.'), 'null Locked.']);
  });

  it('takes what the server assigned as clean, without the text that was typed meanwhile', async () => {
    const { order, editor, saving } = await showOrder();
    const submitted = editor.submit();
    const { resolve } = await saving();
    order.note('typed');
    order.weight(5);
    editor.markClean(order.weight);
    resolve();
    await submitted;
    editor.reset();
    expect([order.weight(), order.note()]).to.eql([5, null]);
  });

  it('asks before leaving only while dirty, and leaves a closing tab to the browser', async () => {
    const { order, editor } = await showOrder();
    const questions: unknown[] = [];
    fake(window, { confirm: (question) => questions.push(question) > 0 });
    expect([editor.canLeave({}), editor.canLeave()]).to.eql([true, true]);
    order.note('a');
    expect([editor.canLeave({}), editor.canLeave(), questions]).to.eql([true, false, ['Discard your changes?']]);
  });

  it('leaves out afterSave once its component has ended', async () => {
    const lifetime = new ko.Lifetime();
    const afterSave = () => expect.fail('afterSave ran');
    const submitted = lifetime.run(() => form({}, { save() {}, afterSave })).submit();
    lifetime.dispose();
    expect(await submitted).to.be.true;
  });

  it('works on a tracked view model that holds the form itself, cycles and all', async () => {
    class Order {
      name = 'a';
      lines = [{ quantity: 1, order: this }];
      editor = form(this, { save() {} });
      canSave = ko.pureComputed(() => this.editor.isDirty());
      constructor() {
        track(this.lines[0], ['quantity']);
        track(this, ['name', 'lines']);
        getObservable(this as Order, 'name')!.extend({ required: true });
      }
    }
    const order = new Order();
    expect(order.canSave()).to.be.false;
    order.name = '';
    order.lines[0].quantity = 2;
    order.lines.pop();
    expect([order.canSave(), await order.editor.submit()]).to.eql([true, false]);
    order.editor.reset();
    expect([order.name, order.lines[0].quantity, order.canSave()]).to.eql(['a', 1, false]);
    order.editor.setErrors({ Name: 'Taken.' });
    expect((getObservable(order, 'name') as any).error()).to.equal('Taken.');
    order.lines.pop();
    expect([order.canSave(), await order.editor.submit(), order.canSave()]).to.eql([true, true, false]);
  });
});
