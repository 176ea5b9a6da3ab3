import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { afterTest, patch } from '../test-support/cleanup';
import { place } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';

// Random rows in which the app's code edits the markup and the context while they are being bound, and in which every
// expression logs that it was evaluated. `@` stands for a number that tells one binding from another.

const bound = (id) => `<u data-bind="text: $root.say('added ${id}', $root.word)"></u>`;
const virtual = (id) => `<!-- ko text: $root.say('virtual ${id}', $root.word) --><!-- /ko -->`;

const edits = {
  addNext: (element, id) => element.insertAdjacentHTML('afterend', bound(id)),
  addLast: (element, id) => element.parentNode.insertAdjacentHTML('beforeend', bound(id)),
  addBeforeNext: (element, id) => element.nextElementSibling?.insertAdjacentHTML('beforebegin', bound(id)),
  addAfterParent: ({ parentNode }, id) => parentNode.nextElementSibling?.insertAdjacentHTML('beforebegin', virtual(id)),
  fill: (element, id) => element.insertAdjacentHTML('beforeend', bound(id) + virtual(id)),
  fillNext: (element, id) => element.nextElementSibling?.insertAdjacentHTML('afterbegin', `<em></em>${virtual(id)}`),
  rebindNext: (element, id) => element.nextElementSibling?.setAttribute('data-bind', `attr: { lang: 'x${id}' }`),
  labelLater: (element, id) => element.nextElementSibling?.lastElementChild?.setAttribute('title', id),
  typeLater: (element, id) => Object.assign(element.nextElementSibling?.querySelector('input') ?? {}, { value: id }),
  store: (_element, id, context) => Object.assign(context, { stored: id }),
};

const meddlers = Object.keys(edits).flatMap((edit) => [
  `meddle: ['${edit}', @]`,
  `attr: { id: $root.meddle($element, '${edit}', @, $context) }`,
]);
const leaves = [
  '',
  'text: $root.say(@, $root.word)',
  'text: $root.say(@, $context.stored)',
  "css: { lit: $root.say(@, $root.flag) }, attr: { title: $root.say('title @', $root.word) }",
  "class: $root.say(@, $root.word), visible: $root.say('visible @', $root.flag)",
  "css: $root.say(@, $root.word), style: { top: $root.say('top @', 0) }, hidden: $root.say('hidden @', $root.flag)",
  "disable: $root.say(@, $root.flag), attr: { dir: $root.say('dir @', 'ltr') }, click: $root.say('click @', null)",
];
const containers = [
  '',
  'if: $root.say(@, $root.flag)',
  'ifnot: $root.say(@, false)',
  'with: $root.say(@, $root.word)',
  'using: $root.say(@, $root.word)',
  'let: { it: $root.say(@, 1) }',
  'foreach: $root.say(@, $root.list)',
  'foreach: { data: $root.say(@, $root.list()), afterRender: nodes => $root.say(@, nodes) }',
  'template: { if: $root.say(@, $root.flag) }',
];

const treeOf = (depth) => {
  const leaf = fc.record({ binding: fc.oneof(fc.constantFrom(...leaves), fc.constantFrom(...meddlers)) });
  if (!depth) return fc.oneof(leaf, leaf, leaf, fc.constant({ field: true }));
  const inside = fc.array(treeOf(depth - 1), { minLength: 1, maxLength: 3 });
  const container = fc.record({ binding: fc.oneof(fc.constant(''), fc.constantFrom(...containers)), inside });
  return fc.oneof(leaf, container, container);
};

function markupOf([trees, gap]) {
  let count = 0;
  const write = ({ field, binding, inside = [] }) => {
    if (field) return '<input>';
    const attribute = binding && ` data-bind="${binding.replaceAll('@', ++count)}"`;
    return `<div${attribute}>${inside.map((child) => write(child) + gap).join('')}</div>`;
  };
  return `<div data-bind="foreach: [1, 2, 3]"><section>${trees.map(write).join(gap)}</section></div>`;
}

function run(runtime, markup, script) {
  const log = [];
  let meddled = 0;
  const model = {
    flag: runtime.observable(true),
    word: runtime.observable('w'),
    list: runtime.observableArray(['a']),
    say(id, value) {
      log.push(`evaluated ${id}`);
      return value;
    },
    meddle(element, edit, id, context) {
      // Not every time, so that rows differ.
      if (++meddled % 3) edits[edit](element, `${id}-${meddled}`, context);
    },
  };
  const root = place(markup);
  const actions = {
    bind: () => runtime.applyBindings(model, root),
    toggle: () => model.flag(!model.flag()),
    reword: () => model.word(`${model.word()}w`),
    push: () => model.list.push(`i${model.list().length}`),
  };
  for (const action of ['bind', ...script]) {
    log.push(`> ${action}`);
    actions[action]();
    runtime.tasks.runEarly();
    log.push(
      root.innerHTML.replace(/ data-bind="[^"]*"|(?<=<!--) ko .*?(?=-->)/g, ''),
      `fields ${[...root.querySelectorAll('input')].map(({ value }) => value)}`,
    );
  }
  runtime.removeNode(root);
  return log;
}

describe('rows that the app edits while they are bound end as they do in Knockout, after the same evaluations', function () {
  this.timeout(120_000);

  const rows = fc.tuple(fc.array(treeOf(2), { minLength: 1, maxLength: 3 }), fc.constantFrom('', ' ')).map(markupOf);
  const scripts = fc.array(fc.constantFrom('toggle', 'reword', 'push'), { maxLength: 4 });

  function agree(runs, prepare = (_runtime) => {}) {
    for (const runtime of [ko, reference]) {
      patch(runtime.bindingHandlers, 'meddle', {
        init: (element, value, _all, _data, context) => context.$root.meddle(element, ...value(), context),
      });
      prepare(runtime);
    }
    forAll(fc.tuple(rows, scripts), runs, ([markup, script]) =>
      expectSameLog(run(ko, markup, script), run(reference, markup, script)),
    );
  }

  it('as it is', () => agree(250));

  it('with deferred updates', () => agree(50, (runtime) => patch(runtime.options, 'deferUpdates', true)));

  it('with a provider that wraps the stock one', () =>
    agree(50, ({ bindingProvider }) => {
      const stock = bindingProvider.instance;
      bindingProvider.instance = {
        nodeHasBindings: (node) => stock.nodeHasBindings(node),
        getBindingAccessors: (node, context) => stock.getBindingAccessors(node, context),
      };
      afterTest(() => (bindingProvider.instance = stock));
    }));
});
