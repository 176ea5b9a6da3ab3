import { expect } from 'chai';
import ko from 'knockout';
import { setLanguage } from 'southpaw/i18n';
import { button, fill, mount, mountMarkup, press, textsOf, unmount, until } from 'southpaw/testing';

async function startEditing(params = {}) {
  const value = ko.observable('old');
  const { element } = await mount('click-to-edit', { value, ...params });
  button(element, 'old').click();
  const input = element.querySelector('input')!;
  expect(document.activeElement).to.equal(input);
  fill(input, 'new');
  return { element, input, value };
}

describe('click-to-edit', () => {
  afterEach(() => setLanguage());

  for (const [how, act, result] of [
    ['Enter writes back', () => press('Enter'), 'new'],
    ['Save writes back', (element: Element) => button(element, 'Save').click(), 'new'],
    ['Escape does not write', () => press('Escape'), 'old'],
    ['Cancel does not write', (element: Element) => button(element, 'Cancel').click(), 'old'],
  ] as const) {
    it(`${how}, and returns the focus`, async () => {
      const { element, value } = await startEditing();
      act(element);
      expect(value()).to.equal(result);
      expect(document.activeElement).to.equal(button(element, result));
    });
  }

  it('leaves Enter and Escape to an input method that is composing', async () => {
    const { input, value } = await startEditing();
    expect(press('Enter', { isComposing: true })).to.be.true;
    expect(press('Enter', { keyCode: 229 })).to.be.true;
    expect(press('Escape', { isComposing: true })).to.be.true;
    expect([input.isConnected, value()]).to.eql([true, 'old']);
  });

  it('keeps the edits of a plain value itself, as text', async () => {
    const { element } = await startEditing({ value: 'old' });
    fill(element.querySelector('input')!, '<i>new</i>');
    press('Enter');
    expect(textsOf(element, 'button')).to.eql(['<i>new</i>']);
  });

  it('edits a copy of a read-only computed, and still follows it', async () => {
    const source = ko.observable('old');
    const { element } = await startEditing({ value: ko.pureComputed(() => source()) });
    press('Enter');
    expect(textsOf(element, 'button')).to.eql(['new']);
    source('newer');
    expect(textsOf(element, 'button')).to.eql(['newer']);
    unmount();
    expect(source.getSubscriptionsCount()).to.equal(0);
  });

  it('shows the placeholder for an empty value, and does not edit it', async () => {
    const { element } = await mount('click-to-edit', { value: ko.observable(), placeholder: 'Add one' });
    button(element, 'Add one').click();
    expect(element.querySelector('input')!.value).to.equal('');
  });

  it('refuses what validate refuses, and ties the message to the field', async () => {
    const { input, value } = await startEditing({ validate: () => 'Too new.' });
    press('Enter');
    expect(value()).to.equal('old');
    expect(input.ariaInvalid).to.equal('true');
    expect(document.getElementById(input.getAttribute('aria-describedby')!)!.innerText).to.equal('Too new.');
  });

  it('saves once, and writes only when the save has succeeded', async () => {
    const saves: (() => void)[] = [];
    const { value } = await startEditing({ save: () => new Promise<void>((resolve) => saves.push(resolve)) });
    press('Enter');
    press('Enter');
    expect([saves.length, value()]).to.eql([1, 'old']);
    saves[0]();
    await until(() => value() === 'new');
  });

  it('keeps the typed text when the save fails, and can try again', async () => {
    let offline = true;
    const save = async () => offline && Promise.reject(new Error('offline'));
    const { element, input, value } = await startEditing({ save });
    press('Enter');
    await until(() => element.innerText.includes('Not saved: offline'));
    expect([input.value, input.readOnly, value()]).to.eql(['new', false, 'old']);
    offline = false;
    press('Enter');
    await until(() => value() === 'new');
  });

  it('does not take the focus back from someone who moved on during a save', async () => {
    const other = (await mountMarkup('<input>')).querySelector('input')!;
    const { value } = await startEditing({ save: async () => {} });
    press('Enter');
    other.focus();
    await until(() => value() === 'new');
    expect(document.activeElement).to.equal(other);
  });

  it('keeps its Escape from whatever is around it', async () => {
    const { element } = await startEditing();
    const heard: string[] = [];
    element.addEventListener('keydown', ({ key }) => heard.push(key));
    expect([press('a'), press('Escape'), heard]).to.eql([true, false, ['a']]);
  });

  it('speaks the app’s language', async () => {
    const { element, input } = await startEditing();
    setLanguage('de', { Save: 'Speichern', Cancel: 'Abbrechen', Text: 'Inhalt', 'Edit {label}': '{label} ändern' });
    expect([input.ariaLabel, ...textsOf(element, 'button')]).to.eql(['Inhalt', 'Speichern', 'Abbrechen']);
    press('Escape');
    expect(button(element, 'old').title).to.equal('Inhalt ändern');
  });

  it('shows 0 as a value, and spaces alone as the placeholder', async () => {
    const value = ko.observable<unknown>(0);
    const { element } = await mount('click-to-edit', { value });
    expect(textsOf(element, 'button')).to.eql(['0']);
    value(' \n\u00a0');
    expect(textsOf(element, 'button')).to.eql(['Empty']);
  });

  it('ignores the second click of a double click, whichever button it lands on', async () => {
    const { element, input } = await startEditing();
    const secondClick = (name: string) => button(element, name).dispatchEvent(new MouseEvent('click', { detail: 2 }));
    ['Save', 'Cancel'].forEach(secondClick);
    expect(input.isConnected).to.be.true;
    press('Enter');
    secondClick('new');
    expect(element.querySelector('input')).to.be.null;
  });

  it('puts a failure that is no Error into words', async () => {
    const { element } = await startEditing({ save: () => Promise.reject({ message: 'Locked' }) });
    press('Enter');
    await until(() => textsOf(element, '[role=alert]').join() === 'Not saved: Locked');
  });

  for (const stored of ['NEW', 'old']) {
    it(`keeps the "${stored}" that save put into the model`, async () => {
      const { element, value } = await startEditing({ save: async () => void value(stored) });
      press('Enter');
      await until(() => !element.querySelector('input'));
      expect(value()).to.equal(stored);
      expect(document.activeElement).to.equal(button(element, stored));
    });
  }

  it('follows the model while nothing is typed, and then says that it has changed', async () => {
    const { element, input, value } = await startEditing();
    fill(input, 'old');
    value('theirs');
    expect([input.value, element.querySelector('.form-text')]).to.eql(['theirs', null]);
    fill(input, 'mine');
    value('newest');
    expect([input.value, ...textsOf(element, '.form-text')]).to.eql(['mine', 'Changed meanwhile to “newest”.']);
  });

  it('opens and closes by `editing`, and keeps it in step', async () => {
    const editing = ko.observable(true);
    const { element } = await mount('click-to-edit', { value: 'old', editing });
    expect(document.activeElement).to.equal(element.querySelector('input'));
    press('Escape');
    expect(editing()).to.be.false;
    button(element, 'old').click();
    expect(editing()).to.be.true;
    editing(false);
    expect(document.activeElement).to.equal(button(element, 'old'));
  });

  it('without buttons, selects the text and saves when the field is left', async () => {
    const other = (await mountMarkup('<input>')).querySelector('input')!;
    const value = ko.observable('old');
    const { element } = await mount('click-to-edit', { value, editing: true, buttons: false });
    const input = element.querySelector('input')!;
    expect([input.selectionStart, input.selectionEnd, element.querySelector('button')]).to.eql([0, 3, null]);
    fill(input, 'new');
    other.focus();
    // A window in the background raises no focus events.
    if (!document.hasFocus()) input.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
    expect([value(), input.isConnected, document.activeElement === other]).to.eql(['new', false, true]);
  });

  describe('types', () => {
    async function open(type: string, initial: unknown, params = {}) {
      const value = ko.observable(initial);
      const { element } = await mount('click-to-edit', { value, type, ...params });
      const [shown] = textsOf(element, 'button');
      element.querySelector('button')!.click();
      return { element, value, shown, field: document.activeElement as HTMLInputElement };
    }

    it('leaves Enter to a multiline field, and saves it by Ctrl+Enter', async () => {
      const { element, value, field } = await open('multiline', 'a');
      fill(field, 'a\nb');
      expect([press('Enter'), value()]).to.eql([true, 'a']);
      press('Enter', { ctrlKey: true });
      expect(element.querySelector<HTMLElement>('span span')!.innerText).to.equal('a\nb');
    });

    it('reads a number in the app’s language, refuses other text, and saves a blank as null', async () => {
      setLanguage('de');
      const { element, value, shown, field } = await open('number', 1234.5678);
      expect([shown, field.value]).to.eql(['1.234,5678', '1.234,5678']);
      fill(field, '1.5');
      press('Enter');
      await until(() => textsOf(element, '[role=alert]').join() === 'Enter a number.');
      fill(field, '1.000');
      press('Enter');
      expect(value()).to.equal(1000);
      button(element, '1.000').click();
      fill(element.querySelector('input')!, ' ');
      press('Enter');
      expect(value()).to.be.null;
    });

    for (const [initial, typed, saved] of [
      ['2031-05-12', '2031-06-01', '2031-06-01'],
      ['2031-05-12T09:30:00', '2031-05-12', '2031-05-12T09:30:00'],
      [new Date(2031, 4, 12, 23, 30), '2031-06-01', new Date(2031, 5, 1)],
      ['2031-05-12 09:30:00', '2031-06-01', '2031-06-01'],
      ['2031-05-12', '', null],
    ] as const) {
      it(`saves "${typed}" over the date ${JSON.stringify(initial)}`, async () => {
        setLanguage('de');
        const { value, shown, field } = await open('date', initial);
        expect([shown, field.type, field.value]).to.eql(['12.5.2031', 'date', '2031-05-12']);
        fill(field, typed);
        press('Enter');
        expect(value()).to.eql(saved);
      });
    }

    it('shows an option’s text, saves its value, and keeps the value while options are late', async () => {
      const options = ko.observableArray<object>();
      const { element, value, field } = await open('select', 2, { options });
      options([0, 2].map((value) => ({ value, text: `Level ${value}` })));
      const select = field as unknown as HTMLSelectElement;
      expect(select.selectedIndex).to.equal(1);
      select.selectedIndex = 0;
      select.dispatchEvent(new Event('change'));
      press('Enter');
      expect([value(), ...textsOf(element, 'button')]).to.eql([0, 'Level 0']);
    });

    it('shows the text of an option whose number the model has as text', async () => {
      expect((await open('select', '2', { options: [{ value: 2, text: 'Two' }] })).shown).to.equal('Two');
    });

    it('keeps a number that a text field has not changed, and takes false from validate for no message', async () => {
      const saved: unknown[] = [];
      const save = (value: unknown) => new Promise(() => saved.push(value));
      const { element } = await open('text', 5, { validate: () => false, save });
      press('Enter');
      expect([saved, textsOf(element, '[role=alert]')]).to.eql([[5], ['']]);
    });

    it('names the types when it is given another', async () => {
      const error = await mount('click-to-edit', { value: '', type: 'colour' }).catch((error) => error);
      expect(error.message).to.include('no type "colour"').and.include('multiline');
    });
  });
});
