import { expect } from 'chai';
import ko from 'knockout';
import { patch } from '../test-support/cleanup';
import { bind, bindOne, enter, fire } from '../test-support/page';
import { record } from '../test-support/record';

/** Types over the field's selection as a keyboard does, so that a number field gets text that is no number. */
function type(field, text) {
  field.focus();
  document.execCommand('insertText', false, text);
}

function compose(field, text) {
  field.value = text;
  field.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
}

const numeric = (held) => ko.pureComputed({ read: held, write: (text) => held(text === '' ? null : Number(text)) });

for (const binding of ['textInput: model', `value: model, valueUpdate: 'input'`]) {
  describe(`what is being typed into ${binding}`, () => {
    it('is left to an input method until that has finished', () => {
      const code = ko.observable('');
      const model = ko.pureComputed({ read: code, write: (text) => code(text.normalize('NFKC')) });
      const field = bindOne(`<input data-bind="${binding}">`, { model });
      compose(field, '１２');
      expect([field.value, code()]).to.eql(['１２', '12']);
      fire(field, 'compositionend');
      expect(field.value).to.equal('12');
    });

    it('goes at once when the app clears it during composition', () => {
      const model = ko.observable('');
      const field = bindOne(`<input data-bind="${binding}">`, { model });
      compose(field, 'hello');
      model('');
      expect(field.value).to.equal('');
    });

    it('goes at once when the app fills it on a tap during composition', () => {
      const model = ko.observable('');
      const field = bindOne(`<input data-bind="${binding}">`, { model });
      compose(field, 'Os');
      bindOne('<b data-bind="click: pick"></b>', { pick: () => model('Oslo') }).click();
      expect(field.value).to.equal('Oslo');
    });

    it("stays in a number field while it means the model's number", () => {
      const held = ko.observable(1);
      const field = bindOne(`<input type="number" step="any" data-bind="${binding}">`, { model: numeric(held) });
      field.select();
      type(field, '2.0');
      expect([field.value, held()]).to.eql(['2.0', 2]);
    });

    it('stays while it is no number yet, and goes when the app clears it', () => {
      const held = ko.observable(1);
      const field = bindOne(`<input type="number" data-bind="${binding}">`, { model: numeric(held) });
      field.select();
      type(field, '-');
      expect([field.validity.badInput, held()]).to.eql([true, null]);
      held(undefined);
      expect(field.validity.badInput).to.be.false;
    });
  });
}

describe('a late write waits for the input method', () => {
  for (const binding of ['textInput: model', 'value: model', `value: model, valueUpdate: 'input'`]) {
    it(`with ${binding}`, () => {
      const model = ko.observable('');
      const [field, other] = bind(`<input data-bind="${binding}">`.repeat(2), { model }).children as any;
      fire(field, 'compositionstart');
      compose(field, 'にほ');
      model('saved');
      expect([field.value, other.value]).to.eql(['にほ', 'saved']);
      fire(field, 'compositionend');
      expect(field.value).to.equal('saved');
    });

    it(`and gives way to what is typed after it, with ${binding}`, () => {
      const model = ko.observable('');
      const field = bindOne(`<input data-bind="${binding}">`, { model });
      fire(field, 'compositionstart');
      compose(field, 'にほ');
      model('saved');
      compose(field, '日本');
      for (const type of ['compositionend', 'change']) fire(field, type);
      expect([field.value, model()]).to.eql(['日本', '日本']);
    });
  }
});

describe('text that has not been committed stays', () => {
  it('when the bounds or the type of its field change', () => {
    const [kind, min] = [ko.observable('password'), ko.observable(0)];
    const field = bindOne(`<input data-bind="value: 'old', attr: { type: kind, min: min }">`, { kind, min });
    field.value = 'typed';
    kind('text');
    min(1);
    expect(field.value).to.equal('typed');
  });

  it('in a keyed row, until a fresh item has another value', () => {
    const rows = ko.observableArray([{ id: 1, name: 'Ada' }]);
    const markup = `<p data-bind="foreach: { data: rows, key: 'id' }"><input data-bind="value: name"></p>`;
    const field = bindOne(markup, { rows }).firstChild;
    field.value = 'Adah';
    rows([{ id: 1, name: 'Ada' }]);
    expect(field.value).to.equal('Adah');
    fire(field, 'change');
    rows([{ id: 1, name: 'Ada' }]);
    expect(field.value).to.equal('Ada');
  });
});

describe('when options and value change together, the value stands', () => {
  const option = '<option data-bind="text: $data"></option>';
  const selects = {
    options: '<select data-bind="options: cities(), value: city()"></select>',
    foreach: `<select data-bind="foreach: cities(), value: city()">${option}</select>`,
    'a virtual foreach': `<select data-bind="value: city()"><!-- ko foreach: cities() -->${option}<!-- /ko --></select>`,
    selectedOptions: '<select multiple data-bind="options: cities(), selectedOptions: city()"></select>',
  };
  const recordOf = (cities, city) => ({ cities: ko.observable(cities), city: ko.observable(city) });

  for (const [name, markup] of Object.entries(selects)) {
    const pick = (city) => (name === 'selectedOptions' ? [city] : city);

    const views = {
      directly: (held, field) => () => held()[field],
      'through computeds': (held, field) => {
        const view = ko.pureComputed({ read: () => held()[field](), write: (value) => held()[field](value) });
        return () => view;
      },
    };
    for (const [how, viewOf] of Object.entries(views)) {
      for (const early of ['cities', 'city']) {
        it(`with ${name}, when a record is swapped that is read ${how}, ${early} first`, () => {
          const [first, second] = [recordOf(['Basel', 'Bern'], pick('Bern')), recordOf(['Nice', 'Lyon'], pick('Lyon'))];
          const held = ko.observable(first);
          const model = { cities: viewOf(held, 'cities'), city: viewOf(held, 'city') };
          const watcher = ko.computed(() => model[early]()());
          const select = bindOne(markup, model);
          held(second);
          watcher.dispose();
          expect([select.value, second.city(), first.city()]).to.eql(['Lyon', pick('Lyon'), pick('Bern')]);
        });
      }
    }

    for (const deferred of [false, true]) {
      for (const order of [
        ['cities', 'city'],
        ['city', 'cities'],
      ]) {
        it(`with ${name}, ${deferred ? 'deferred' : 'in a batch'}, ${order[0]} first`, () => {
          patch(ko.options, 'deferUpdates', deferred);
          const held = recordOf(['a', 'b'], pick('b'));
          const select = bindOne(markup, { cities: () => held.cities, city: () => held.city });
          const fresh = { cities: ['x', 'y'], city: pick('y') };
          const write = () => order.forEach((field) => held[field](fresh[field]));
          if (deferred) write();
          else ko.batch(write);
          ko.tasks.runEarly();
          expect([select.value, held.city()]).to.eql(['y', pick('y')]);
        });
      }
    }
  }

  it('unless it is not among the new options either', () => {
    const held = ko.observable(recordOf(['a'], 'a'));
    bindOne('<select data-bind="options: held().cities, value: held().city"></select>', { held });
    held(recordOf(['x', 'y'], 'z'));
    expect(held().city()).to.equal('x');
  });

  it("for radio buttons in a keyed row, whose values are the fresh item's too", () => {
    const rows = ko.observableArray([{ id: 1, choices: ['a', 'b'], pick: ko.observable('a') }]);
    const radio = (at) => `<input type="radio" name="r" data-bind="checkedValue: choices[${at}], checked: pick">`;
    const root = bind(`<p data-bind="foreach: { data: rows, key: 'id' }">${radio(0)}${radio(1)}</p>`, { rows });
    rows([{ id: 1, choices: ['x', 'y'], pick: ko.observable('y') }]);
    expect([rows()[0].pick(), root.querySelector(':checked').value]).to.eql(['y', 'y']);
  });
});

describe('a choice', () => {
  it('is not written while the options inside a select are refilled', () => {
    const [city, cities] = [ko.observable('Bern'), ko.observableArray(['Oslo', 'Bern'])];
    const options = '<!-- ko foreach: cities --><option data-bind="text: $data"></option><!-- /ko -->';
    const select = bindOne(`<select data-bind="value: city"><option>-</option>${options}</select>`, { city, cities });
    const writes = record(city);
    cities.removeAll();
    cities.push('Rome', 'Bern');
    expect([select.value, writes]).to.eql(['Bern', []]);
  });

  it('is not put back if its computed stores it where nothing is notified, also through another', () => {
    const task = ko.observable({ owner: 'a' });
    const inner = ko.computed({ read: () => task().owner, write: (name) => (task().owner = name) });
    for (const [model, choice] of [
      [inner, 'b'],
      [ko.computed({ read: inner, write: inner }), 'c'],
    ]) {
      const select = bindOne(`<select data-bind="options: ['a', 'b', 'c'], value: model"></select>`, { model });
      enter(select, choice);
      expect([select.value, task().owner]).to.eql([choice, choice]);
    }
  });

  it('survives the renaming of radio groups', () => {
    const rows = ko.observableArray(['yes', 'no', 'yes'].map((answer) => ({ answer: ko.observable(answer) })));
    const radio = (value) =>
      `<input type="radio" value="${value}" data-bind="checked: answer, attr: { name: $index }">`;
    const form = bindOne(`<form data-bind="foreach: rows"><p>${radio('yes')}${radio('no')}</p></form>`, { rows });
    rows.unshift({ answer: ko.observable('no') });
    rows.reverse();
    expect([...form.querySelectorAll(':checked')].map(({ value }) => value)).to.eql(['yes', 'no', 'yes', 'no']);
  });
});

describe('hasFocus', () => {
  const markup = '<div data-bind="if: open, visible: shown"><input data-bind="hasFocus: editing"></div>';

  it('waits for the same change to show its field', () => {
    const [open, editing] = [ko.observable(false), ko.observable(true)];
    const holder = bindOne(markup, { open, shown: open, editing });
    open(true);
    expect([document.activeElement, editing()]).to.have.ordered.members([holder.firstChild, true]);
  });

  it('corrects its model if the field stays hidden', () => {
    const [open, editing] = [ko.observable(false), ko.observable(true)];
    bindOne(markup, { open, shown: false, editing });
    open(true);
    expect(editing()).to.be.false;
  });
});
