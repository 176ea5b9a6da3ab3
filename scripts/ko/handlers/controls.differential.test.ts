import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { enter, fire, place } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';

// Several controls share one model, so that what one writes the others must follow.

const word = fc.constantFrom('a', 'b', 'c', 'd');
const words = fc.shuffledSubarray(['a', 'b', 'c', 'd']);
const each = (markup) => `<!-- ko foreach: choices -->${markup}<!-- /ko -->`;

const controls = [
  '<input data-bind="value: one">',
  `<input data-bind="value: one, valueUpdate: ['keyup', 'input']">`,
  '<textarea data-bind="textInput: one"></textarea>',
  '<input data-bind="value: plain">',
  '<select data-bind="options: choices, value: one"></select>',
  `<select data-bind="value: one, options: choices, optionsCaption: 'Pick'"></select>`,
  '<select data-bind="options: choices, value: one, valueAllowUnset: true"></select>',
  `<select data-bind="options: objects, optionsValue: 'id', optionsText: 'label', value: one"></select>`,
  '<select data-bind="options: choices, optionsText: (item) => item + suffix(), optionsAfterRender: mark"></select>',
  '<select data-bind="foreach: choices, value: one"><option data-bind="value: $data, text: $data"></option></select>',
  '<select data-bind="value: one"><optgroup><option>a</option><option value="b">B</option></optgroup></select>',
  '<select size="3" data-bind="options: choices, value: one"></select>',
  '<select multiple data-bind="options: choices, selectedOptions: many"></select>',
  each(
    '<input type="radio" data-bind="checkedValue: $data, checked: $root.one, attr: { name: $root.group($element) }">',
  ),
  each('<input type="checkbox" data-bind="value: $data, checked: $root.many">'),
  '<input type="checkbox" data-bind="checkedValue: suffix, checked: many">',
  '<input type="checkbox" data-bind="checked: flag">',
  '<input type="checkbox" data-bind="checked: stored">',
  '<input type="checkbox" data-bind="checked: plain || flag()">',
  '<input data-bind="value: counted(one), attr: { min: 0, title: suffix }">',
  '<input data-bind="textInput: counted(one)">',
  '<input type="checkbox" data-bind="checked: counted(flag), checkedValue: counted(suffix)">',
  '<select data-bind="options: counted(choices), value: counted(one)"></select>',
  '<select multiple data-bind="options: counted(choices), selectedOptions: counted(many)"></select>',
  '<select data-bind="value: one"><option>b</option><!-- ko if: flag --><option>e</option><!-- /ko --></select>',
  '<input type="checkbox" data-bind="checkedValue: suffix, checked: flag">',
];

const step = fc.oneof(
  fc.tuple(fc.constant('one'), fc.option(word, { nil: undefined })),
  fc.tuple(fc.constantFrom('many', 'choices'), words),
  fc.tuple(fc.constant('suffix'), word),
  fc.tuple(fc.constant('flag'), fc.boolean()),
  { weight: 3, arbitrary: fc.tuple(fc.constant('use'), fc.nat(9), fc.nat(4)) },
);

function use(control, choice) {
  if (control?.options) {
    const option = control.options[choice % control.length];
    if (!option) return;
    option.selected = !control.multiple || !option.selected;
    fire(control, 'change');
  } else if (control?.type.startsWith('text')) enter(control, 'abcde'[choice]);
  else control?.click();
}

function stateOf(control) {
  if (control.options)
    return [...control.options].map(({ text, selected, title }) => `${text}${title}${selected ? '*' : ''}`).join('/');
  return control.type.startsWith('text') ? control.value : control.checked;
}

function run(runtime, markup, steps) {
  const log = [];
  let evaluations = 0;
  const model = {
    one: runtime.observable('b'),
    many: runtime.observableArray(['b']),
    choices: runtime.observableArray(['a', 'b', 'c']),
    suffix: runtime.observable('d'),
    flag: runtime.observable(false),
    plain: 'a',
    group: (element) => element.parentNode.id,
    counted: (value) => (evaluations++, value),
    mark: (option, item) => (option.title = `(${item})`),
  };
  model.objects = runtime.pureComputed(() => model.choices().map((id) => ({ id, label: id.toUpperCase() })));
  const task = runtime.observable({ done: false });
  model.stored = runtime.computed({ read: () => task().done, write: (done) => (task().done = done) });
  for (const name of ['one', 'many', 'flag']) model[name].subscribe((value) => log.push(`${name} becomes ${value}`));

  const root = place(`<form>${markup.map((control, index) => `<p id="p${index}">${control}</p>`).join('')}</form>`);
  const all = () => [...root.firstChild.elements];
  const observe = () => log.push(`shows ${all().map(stateOf).join(' ')}, plain is ${model.plain}, ${evaluations} read`);
  runtime.applyBindings(model, root);
  observe();
  for (const [action, value, choice] of steps) {
    log.push(`> ${action} ${value} ${choice ?? ''}`);
    if (action === 'use') use(all()[value % all().length], choice);
    else model[action](structuredClone(value));
    runtime.tasks.runEarly();
    observe();
  }
  runtime.removeNode(root);
  return log;
}

describe('random use of form controls', function () {
  this.timeout(120_000);

  it('gives the states, model writes and evaluations that Knockout gives', () => {
    const forms = fc.array(fc.constantFrom(...controls), { minLength: 1, maxLength: 2 });
    forAll(fc.tuple(forms, fc.array(step, { maxLength: 10 })), 400, ([markup, steps]) =>
      expectSameLog(run(ko, markup, steps), run(reference, markup, steps)),
    );
  });
});
