import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { afterTest, patch } from '../test-support/cleanup';
import { place } from '../test-support/page';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';

// Random nestings of control flow around bindings that report what they see. `#` stands for one of three slots
// in the model, and `@` for a number that tells one binding from another.

const containers = [
  'if: $root.flags[#]',
  'ifnot: $root.flags[#]()',
  'with: $root.things[#]',
  "with: $root.things[#], as: 'it'",
  "with: $root.things[#], as: 'it', noChildContext: true",
  'using: $root.things[#]',
  'let: { it: $root.words[#]() }',
  'foreach: $root.lists[#]',
  "foreach: { data: $root.lists[#], as: 'it' }",
  "foreach: { data: $root.lists[#], as: 'it', noChildContext: true }",
  'template: { data: $root.things[#], if: $root.flags[#] }',
  "component: { name: 'frame-box', params: { word: $root.words[#] } }",
  'scope: $root.words[#]',
  'spy: [@, $root.words[#]()]',
  'if: $root.flags[#], childrenComplete: () => $root.note(@)',
];
const leaves = [
  'text: $root.words[#]',
  'text: $root.show($data) + $root.show($rawData)',
  'text: $parents.map($root.show).join()',
  'text: $root.show($context.it) + $root.show($context.$index) + $root.show($context.scoped)',
  'spy: [@, $root.show($data)]',
  'spy: [@, $root.words[#]()], text: $root.show($context.$component)',
];

const bindingOf = (choices) =>
  fc.record({ binding: fc.constantFrom(...choices), slot: fc.nat(2), virtual: fc.boolean() });
const treeOf = (depth) => {
  if (!depth) return bindingOf(leaves);
  const children = fc.array(treeOf(depth - 1), { minLength: 1, maxLength: 2 });
  const container = fc.tuple(bindingOf(containers), children).map(([node, inside]) => ({ ...node, inside }));
  return fc.oneof(bindingOf(leaves), container, container, container);
};
const steps = fc.array(
  fc.tuple(fc.constantFrom('toggle', 'reword', 'replace', 'drop', 'push', 'shift', 'reverse'), fc.nat(2)),
  { maxLength: 8 },
);

function markupOf(tree) {
  let count = 0;
  const write = ({ binding, slot, virtual, inside = [] }) => {
    const text = binding.replaceAll('#', slot).replaceAll('@', ++count);
    const content = inside.map(write).join(' ');
    return virtual ? `<!-- ko ${text} -->${content}<!-- /ko -->` : `<div data-bind="${text}">${content}</div>`;
  };
  return write(tree);
}

/** Gives a runtime the custom bindings and the component that the markup uses. */
function equip(runtime) {
  patch(runtime.bindingHandlers, 'spy', {
    init(node, value, _all, _data, { $root }) {
      const [id] = value();
      $root.note(`init ${id} ${node.isConnected}`);
      runtime.utils.domNodeDisposal.addDisposeCallback(node, () => $root.disposed.push(id));
    },
    update: (_node, value, _all, _data, { $root }) => $root.note(`update ${value()}`),
  });
  patch(runtime.bindingHandlers, 'scope', {
    init(node, value, _all, _data, context) {
      runtime.applyBindingsToDescendants(
        context.extend(() => ({ scoped: value()() })),
        node,
      );
      return { controlsDescendantBindings: true };
    },
  });
  for (const name of ['spy', 'scope']) patch(runtime.virtualElements.allowedBindings, name, true);
  runtime.components.register('frame-box', {
    viewModel: { createViewModel: ({ word }) => ({ name: 'frame', word }) },
    template: '<u data-bind="text: word"></u><!-- ko template: { nodes: $componentTemplateNodes } --><!-- /ko -->',
  });
  afterTest(() => runtime.components.unregister('frame-box'));
}

function run(runtime, markup, script) {
  const log = [];
  let serial = 0;
  const thing = () => ({ name: `t${serial++}` });
  const three = (make) => [0, 1, 2].map(make);
  const model = {
    name: 'root',
    flags: three((slot) => runtime.observable(slot > 0)),
    words: three((slot) => runtime.observable(`w${slot}`)),
    things: three(() => runtime.observable(thing())),
    lists: three((slot) => runtime.observableArray(Array.from({ length: slot }, thing))),
    disposed: [],
    note: (line) => void log.push(String(line)),
    show: (value) =>
      `${runtime.isObservable(value) ? '*' : ''}${runtime.unwrap(value)?.name ?? runtime.unwrap(value)} `,
  };
  const root = place(markup);
  const actions = {
    toggle: (slot) => model.flags[slot](!model.flags[slot]()),
    reword: (slot) => model.words[slot](`w${serial++}`),
    replace: (slot) => model.things[slot](thing()),
    drop: (slot) => model.things[slot](null),
    push: (slot) => model.lists[slot].push(thing()),
    shift: (slot) => model.lists[slot].shift(),
    reverse: (slot) => model.lists[slot].reverse(),
    bind: () => runtime.applyBindings(model, root),
    clean: () => runtime.removeNode(root),
  };
  for (const [action, slot] of [['bind'], ...script, ['clean']]) {
    log.push(`> ${action} ${slot}`);
    actions[action](slot);
    runtime.tasks.runEarly();
    log.push(
      root.innerHTML.replace(/ data-bind="[^"]*"|(?<=<!--) ko .*?(?=-->)/g, ''),
      `disposed ${model.disposed.splice(0)}`,
    );
  }
  const sources = [model.flags, model.words, model.things, model.lists].flat();
  log.push(`left with ${sources.map((source) => source.getSubscriptionsCount())} subscriptions`);
  return log;
}

describe('random markup gives the DOM, contexts and handler calls that Knockout gives', function () {
  this.timeout(120_000);

  const agree =
    (prepare = (_runtime) => {}) =>
    () => {
      for (const runtime of [ko, reference]) {
        equip(runtime);
        prepare(runtime);
      }
      forAll(fc.tuple(treeOf(3).map(markupOf), steps), 300, ([markup, script]) =>
        expectSameLog(run(ko, markup, script), run(reference, markup, script)),
      );
    };

  it('as it is', agree());
  it(
    'with deferred updates',
    agree((runtime) => patch(runtime.options, 'deferUpdates', true)),
  );
  it(
    'with a provider that preprocesses nodes',
    agree((runtime) => patch(runtime.bindingProvider.instance, 'preprocessNode', () => {})),
  );
});
