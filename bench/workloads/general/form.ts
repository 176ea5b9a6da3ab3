import ko, { type Observable } from 'knockout';
import { offer } from '../../page/probe';
import { compact, stage, visibleMarkup } from '../../page/stage';

type Control = HTMLInputElement | HTMLSelectElement;

interface Kind {
  markup(field: string): string;
  initial: unknown;
  changed: unknown;
  /** Does what a user would to reach the changed value. */
  edit(control: Control): void;
}

const entering = (value: string, event: string) => (control: Control) => {
  control.value = value;
  control.dispatchEvent(new Event(event, { bubbles: true }));
};

const kinds: Kind[] = [
  {
    markup: (field) => `<input data-bind="textInput: ${field}">`,
    initial: 'a',
    changed: 'b',
    edit: entering('b', 'input'),
  },
  {
    markup: (field) => `<input data-bind="value: ${field}">`,
    initial: 'c',
    changed: 'd',
    edit: entering('d', 'change'),
  },
  {
    markup: (field) => `<input type="checkbox" data-bind="checked: ${field}">`,
    initial: true,
    changed: false,
    edit: (control) => control.click(),
  },
  {
    markup: (field) => `<select data-bind="options: sizes, value: ${field}"></select>`,
    initial: 'M',
    changed: 'L',
    edit: entering('L', 'change'),
  },
];

const kindOf = (index: number): Kind => kinds[index % kinds.length];
const controls = (): Control[] => [...stage.querySelectorAll<Control>('input, select')];

let fields: Observable<unknown>[] = [];

/** Writes the form out field by field, as people do, and returns the function that binds it. */
function writeForm(size: number): () => void {
  fields = Array.from({ length: size }, (_, index) => ko.observable(kindOf(index).initial));
  const labels = fields.map((_, index) => `<label>${kindOf(index).markup(`field${index}`)}</label>`);
  stage.innerHTML = compact(`<form>${labels.join('')}</form>`);
  const named = Object.fromEntries(fields.map((field, index) => [`field${index}`, field]));
  return () => ko.applyBindings({ ...named, sizes: ['S', 'M', 'L'] }, stage.firstChild!);
}

function removeForm(): void {
  if (stage.firstChild) ko.removeNode(stage.firstChild);
}

offer({
  operations: {
    create: (size) => ({ run: writeForm(size) }),
    update(size) {
      writeForm(size)();
      return { run: () => fields.forEach((field, index) => field(kindOf(index).changed)) };
    },
    edit(size) {
      writeForm(size)();
      const all = controls();
      return { run: () => all.forEach((control, index) => kindOf(index).edit(control)) };
    },
    clear(size) {
      writeForm(size)();
      return { run: removeForm };
    },
  },
  state() {
    const shown = controls().map((control) => [control.value, control.matches(':checked')]);
    return JSON.stringify([fields.map((field) => field()), shown, visibleMarkup()]);
  },
  reset: removeForm,
});
