import { expect } from 'chai';
import ko from 'knockout';
import { bindOne, enter, fire } from '../test-support/page';
import { stopClock } from '../test-support/time';

/** Each control starts on `first`. `edit` is the user choosing something else, and `read` is what the user then sees. */
const textual = { first: 'a', edit: (control) => enter(control, 'b'), read: (control) => control.value };
const typed = { ...textual, isTyped: true };
const controls = {
  'a text field': { ...typed, markup: '<input data-bind="value: model">' },
  'a live text field': { ...typed, markup: '<input data-bind="textInput: model">' },
  'a text area': { ...typed, markup: '<textarea data-bind="value: model"></textarea>' },
  'a drop-down list': { ...textual, markup: `<select data-bind="options: ['a', 'b'], value: model"></select>` },
  'a multiple list': {
    markup: `<select multiple data-bind="options: ['a', 'b'], selectedOptions: model"></select>`,
    first: ['a'],
    edit: textual.edit,
    read: (control) => [...control.selectedOptions].map(({ value }) => value),
  },
  'a check box': {
    markup: '<input type="checkbox" data-bind="checked: model">',
    first: false,
    edit: (control) => control.click(),
    read: (control) => control.checked,
  },
  'a radio group': {
    markup: `<p>${[...'ab'].map((value) => `<input type="radio" name="group" value="${value}" data-bind="checked: model">`).join('')}</p>`,
    first: 'a',
    edit: (group) => group.lastChild.click(),
    read: (group) => group.querySelector(':checked')?.value,
  },
};

describe('a form control ends up showing its model', () => {
  for (const [name, { markup, first, edit, read, isTyped }] of Object.entries(controls)) {
    describe(name, () => {
      for (const extender of [{ rateLimit: 20 }, { deferred: true }]) {
        it(`when a model with ${Object.keys(extender)} is reset just after an edit`, () => {
          const clock = stopClock();
          const model = ko.observable(first).extend(extender);
          const control = bindOne(markup, { model });
          edit(control);
          model(first);
          ko.tasks.runEarly();
          clock.tick(100);
          expect(read(control)).to.eql(first);
        });
      }

      it('when a subscriber undoes the edit', () => {
        const model = ko.observable(first);
        model.subscribe((value) => value !== first && model(first));
        const control = bindOne(markup, { model });
        edit(control);
        expect(read(control)).to.eql(first);
      });

      // Validation through a writable computed leaves the refused text for the user to correct.
      it(`${isTyped ? 'except ' : ''}when a writable computed refuses the edit`, () => {
        const clock = stopClock();
        const held = ko.observable(first);
        const control = bindOne(markup, { model: ko.pureComputed({ read: held, write() {} }) });
        edit(control);
        fire(control, 'blur');
        ko.tasks.runEarly();
        clock.tick(100);
        expect(read(control)).to.eql(isTyped ? 'b' : first);
      });
    });
  }

  it('but is left alone while the user types what the model will tidy', () => {
    const held = ko.observable('');
    const field = bindOne('<input data-bind="textInput: model">', {
      model: ko.pureComputed({ read: held, write: (text) => held(text.trim()) }),
    });
    for (const text of ['a', 'a ']) {
      field.value = text;
      fire(field, 'input');
    }
    ko.tasks.runEarly();
    expect([field.value, held()]).to.eql(['a ', 'a']);
  });

  it('and loses no typing when a rate-limited model catches up', () => {
    const clock = stopClock();
    const model = ko.observable('').extend({ rateLimit: 20 });
    const field = bindOne('<input data-bind="textInput: model">', { model });
    for (const text of ['a', 'ab', 'abc']) {
      enter(field, text);
      clock.tick(15);
      expect(field.value).to.equal(text);
    }
  });

  it('when the limit of a slider rises after its value did', () => {
    const [level, limit] = [ko.observable(50), ko.observable(100)];
    const slider = bindOne('<input type="range" data-bind="value: level, attr: { max: limit }">', { level, limit });
    level(300);
    limit(400);
    ko.tasks.runEarly();
    expect([slider.value, level()]).to.eql(['300', 300]);
  });

  describe('when the options are alike but for their type', () => {
    const written =
      '<option value="">none</option><option value="0">zero</option><option value="false">no</option><option value="1">one</option>';
    for (const [value, text] of [
      [0, 'zero'],
      ['0', 'zero'],
      ['', 'none'],
      [undefined, 'none'],
      [null, 'none'],
      [1, 'one'],
    ]) {
      it(`${JSON.stringify(value)} selects "${text}" among written options`, () => {
        const model = ko.observable('1');
        const list = bindOne(`<select data-bind="value: model">${written}</select>`, { model });
        model(value);
        expect(list.selectedOptions[0].text).to.equal(text);
      });
    }

    it('each value selects its own among generated options', () => {
      const [values, model] = [['', false, 0, '0', '1', 1, true], ko.observable()];
      const list = bindOne(`<select data-bind="options: values, optionsCaption: 'Pick', value: model"></select>`, {
        values,
        model,
      });
      expect(values.slice(1).map((value) => (model(value), list.selectedIndex))).to.eql([2, 3, 4, 5, 6, 7]);
    });
  });

  it('when its options come from a foreach that is written after the value, or arrive later', () => {
    const [ports, model] = [ko.observableArray(['a', 'b']), ko.observable('b')];
    const list = bindOne(
      `<select data-bind="value: model, valueAllowUnset: true, foreach: ports">
      <option data-bind="value: $data, text: $data"></option></select>`,
      { ports, model },
    );
    expect(list.value).to.equal('b');
    model('c');
    ports.push('c');
    expect([list.value, model()]).to.eql(['c', 'c']);
  });
});
