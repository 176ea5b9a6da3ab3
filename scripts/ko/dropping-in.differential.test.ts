import { expect } from 'chai';
import ko from 'knockout';
import reference from 'knockout-reference';
import { afterTest, patch } from './test-support/cleanup';
import { bindOne, place, register } from './test-support/page';

function bindWith(runtime, markup, model) {
  const root = place(markup);
  runtime.applyBindings(model, root);
  afterTest(() => runtime.cleanNode(root));
  return root;
}

/** Binds a node with a handler that keeps its arguments. */
function handlerArguments(runtime) {
  let given;
  patch(runtime.bindingHandlers, 'keep', { init: (...args) => void (given = args) });
  bindWith(runtime, '<p data-bind="foreach: [1]"><b data-bind="keep: 1"></b></p>', {});
  return given;
}

const handedOut = {
  subscription: (runtime) => runtime.observable().subscribe(() => {}),
  'subscription to arrayChange': (runtime) => runtime.observableArray().subscribe(() => {}, null, 'arrayChange'),
  'subscription from when': (runtime) => runtime.when(runtime.observable(), () => {}),
  observable: (runtime) => runtime.observable(1).extend({ rateLimit: 1 }),
  observableArray: (runtime) => runtime.observableArray([1]),
  computed: (runtime) => runtime.computed(runtime.observable(1)),
  subscribable: (runtime) => new runtime.subscribable(),
  rendering: (runtime) => {
    place('<template id="empty"></template>');
    return runtime.renderTemplate('empty', {}, {}, place(''));
  },
  valueAccessor: (runtime) => handlerArguments(runtime)[1],
  allBindings: (runtime) => handlerArguments(runtime)[2],
  context: (runtime) => handlerArguments(runtime)[4],
  provider: (runtime) => handlerArguments(runtime) && runtime.bindingProvider.instance,
};

/** Knockout has none of these, or cannot save them. */
const onlyOurs = {
  'subscription to a binding event': () => ko.bindingEvent.subscribe(place(''), 'childrenComplete', () => {}),
  lifetime() {
    const lifetime = new ko.Lifetime();
    lifetime.own(ko.observable().subscribe(() => lifetime.signal));
    return lifetime.signal && lifetime;
  },
  'mounted component'() {
    register('held-card', { template: 'x', synchronous: true });
    return ko.components.mountedOn(bindOne('<held-card></held-card>'));
  },
};

/** The names of the classes of all that `for…in` leads to. */
function classesReachedFrom(root) {
  const reached = new Set([root]);
  for (const object of reached)
    for (const key in object) if (Object(object[key]) === object[key]) reached.add(object[key]);
  reached.delete(root);
  return new Set([...reached].map((object) => (typeof object === 'function' ? 'Function' : object.constructor?.name)));
}

describe('a model can be saved and copied while it keeps', () => {
  // Read from the classes, whose names the minified build shortens.
  const ordinary = ['Function', 'Object', 'Array', 'RegExp', handedOut.subscription(ko).constructor.name];
  const behindContext = [ko.bindingContext, ko.bindingProvider, ko.nativeTemplateEngine].map(({ name }) => name);
  const ways = [
    (_runtime, model) => JSON.stringify(model),
    (runtime, model) => runtime.toJSON(model),
    (runtime, model) => JSON.stringify(runtime.toJS(model)),
    (runtime, model) => runtime.toJSON(runtime.utils.extend({}, model.held)),
    (runtime, model) => runtime.toJSON({ ...model.held }),
  ];

  for (const [name, make] of Object.entries({ ...handedOut, ...onlyOurs })) {
    it(`a ${name}`, () => {
      const model = { held: make(ko) };
      for (const way of ways) {
        expect(way(ko, model)).to.be.a('string');
        if (name in handedOut) expect(way(reference, { held: make(reference) })).to.be.a('string');
      }
      // A context leads to `ko`, which holds its provider and its engine.
      const allowed = name === 'context' ? [...ordinary, ...behindContext] : ordinary;
      expect([...classesReachedFrom(model.held)].filter((each) => !allowed.includes(each))).to.eql([]);
    });
  }

  it('a subscription that is frozen or behind a proxy, which still ends', () => {
    const wind = ko.observable();
    for (const wrap of [Object.freeze, (held) => new Proxy(held, {})]) wrap(wind.subscribe(() => {})).dispose();
    expect(wind.getSubscriptionsCount()).to.equal(0);
  });
});

describe('as in Knockout', () => {
  const programs = {
    'a write that cannot take effect is dropped'(runtime) {
      const items = runtime.observableArray(Object.freeze(['a', Object.freeze({})]));
      items.replace('a', 'b');
      items.destroyAll();
      Object.freeze(runtime.observable()).extend({ notify: 'always' });
      const root = place('<p data-bind="value: 1, enable: false, uniqueName: true, checkedValue: 2"></p>');
      for (const name of ['value', 'disabled', 'name']) Object.defineProperty(root.firstChild, name, { get: () => '' });
      runtime.applyBindings({}, root);
      return items();
    },

    'an array literal may have holes'(runtime) {
      return bindWith(runtime, '<b data-bind="text: [[, 1, , ].length, Object.keys([1, , 2])]"></b>', {}).textContent;
    },

    'a function in a binding has its length'(runtime) {
      const functions = '[function () {}, function (a, b) {}, (a, b = 1, c) => 0, ([a], ...rest) => 0]';
      return bindWith(runtime, `<b data-bind="text: ${functions}.map(each => each.length)"></b>`, {}).textContent;
    },

    'an else with a value is an option, which is not evaluated'(runtime) {
      const options = ['undefined', '$data.missing', 'unknown'].map((value) => `<b data-bind="else: ${value}">x</b>`);
      return bindWith(runtime, `<i data-bind="if: true"></i>${options.join('')}`, {}).textContent;
    },

    "nativeTemplateEngine.instance means the app's engine for a named template"(runtime) {
      const engine = new runtime.nativeTemplateEngine();
      engine.makeTemplateSource = (name) => ({ text: () => `${name}!` });
      runtime.setTemplateEngine(engine);
      afterTest(() => runtime.setTemplateEngine(new runtime.nativeTemplateEngine()));
      const named = `template: { name: 'hello', templateEngine: ko.nativeTemplateEngine.instance }`;
      return bindWith(runtime, `<p data-bind="${named}"></p><p data-bind="foreach: [1]">row</p>`, {}).textContent;
    },

    "what a list binding writes to a row's context stays, though its parent context changes"(runtime) {
      const [items, row] = [runtime.observableArray(), document.createElement('li')];
      const init = (node, _value, _all, _data, context) => {
        const addRow = () => {
          const child = context.createChildContext('a', null, (self) => (self.$index = runtime.observable()));
          row.dataset.bind = 'text: $data';
          runtime.applyBindings(child, node.appendChild(row));
          child.$index(0);
        };
        items.subscribe(addRow, null, 'arrayChange');
      };
      patch(runtime.bindingHandlers, 'rows', { init });
      bindWith(runtime, '<ul data-bind="rows"></ul>', items);
      items.push('a');
      return runtime.contextFor(row).$index();
    },
  };

  for (const [name, program] of Object.entries(programs))
    it(name, () => expect(program(ko)).to.eql(program(reference)));
});
