import { expect } from 'chai';
import { Checker } from '../tasks/check/checker';
import { scratchApp } from './support';

const viewModel = `
  import ko from 'knockout';
  import type { Validated } from 'southpaw/plugins/validation';
  ${['delegation', 'interpolation', 'modules', 'postbox', 'projections', 'sortable', 'track', 'widgets']
    .map((name) => `import 'southpaw/plugins/${name}';`)
    .join('\n')}

  declare module 'southpaw/pubsub' {
    interface Topics { count: [count: number] }
  }

  ko.track({ a: 1 }).a.toFixed();
  ko.validation.group({}).isValid();
  ko.postbox.publish('count', 1);
  ko.actions['shout'] = (text: string) => text.toUpperCase();
  ko.amdTemplateEngine.defaultPath = 'app/views';
  ko.bindingHandlers.tooltip.options.placement = 'top';
  ko.observable(1).syncWith('count').subscribeTo('undeclared');
  ko.observable('').subscribeTo('count', (count) => count.toFixed());
  // @ts-expect-error
  ko.observable('').subscribeTo('count');
  // @ts-expect-error
  ko.observable('').publishOn('count');
  // @ts-expect-error
  ko.observable('').extend({ minLength: 'two' });
  // @ts-expect-error
  ko.observable('').extend({ rateLimit: 1 }).isValid();

  export default class Home {
    name: Validated<string> = ko.observable('').extend({ validation: { validator: (text) => text.length > 1 } });
    title: ko.MaybeSubscribable<string> = '';
    numbers = ko.observableArray([1]);
    texts: () => string[] = this.numbers.filter((n) => n > 1).map((n) => n.toFixed());
  }`;

const right = [
  '<p data-bind="sortable: { data: numbers, allowDrop: (list) => list().length < 2 }"><b>{{ toFixed() }}</b></p>',
  '<p data-bind="popover: { title: title, open: name }, validationElement: name"></p>',
  `<p data-bind="delegatedHandler: 'click', delegatedClickBubble: true, module: { name: name }"></p>`,
];
const wrong = [
  `<p data-bind="tooltip: { placement: 'nowhere' }"></p>`,
  '<p data-bind="modal: { opne: true }"></p>',
  '<p data-bind="sortable: name"><b></b></p>',
];

describe("the plugins' types", () => {
  it('accept right code and templates, and refuse wrong ones', () => {
    const app = scratchApp({
      'app/pages/home/home.ts': viewModel,
      'app/pages/home/home.html': [...wrong, ...right].join('\n'),
    });
    const { problems } = new Checker(app.project).run('app');
    const places = new Set(problems.map(({ file, line }) => `${file}:${line}`));
    const expected = wrong.map((_markup, index) => `app/pages/home/home.html:${index + 1}`);
    expect([...places], JSON.stringify(problems)).to.eql(expected);
  });
});
