import path from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { buildRuntime } from '../tasks/runtime';
import { repository, scratchFolder } from './support';

/** Code as apps write it for Knockout's own declarations. */
const knockoutApp = `
import * as ko from 'knockout';
import { type BindingHandler, observable, type ObservableArray, type PureComputed } from 'knockout';

declare module 'knockout' {
  interface BindingHandlers { focusWhen: BindingHandler<ko.MaybeSubscribable<boolean>> }
  interface ObservableArrayFunctions<T> { last(this: ObservableArray<T>): T }
  interface ObservableExtenderOptions<T> { clamp?: number }
}

class Ship implements ko.components.ViewModel {
  name = observable('Tern').extend({ rateLimit: { timeout: 5, method: 'notifyWhenChangesStop' } });
  crew = ko.observableArray<{ age: number }>([]);
  depth: ko.Observable<number | undefined> = ko.observable<number>().extend({ clamp: 9 });
  oldest: PureComputed<number> = ko.pureComputed(() => Math.max(...this.crew().map(({ age }) => age)));
  title = ko.computed({ read: () => this.name(), write: (text: string) => void this.name(text), owner: this });
  watch: ko.Subscription = this.crew.subscribe((changes) => changes.map(({ status, value }) => status + value.age), null, 'arrayChange');
  dispose() { this.watch.dispose(); }
}

ko.bindingHandlers.focusWhen = {
  after: ['visible'],
  update(element: HTMLElement, value, all, _data, context) {
    if (ko.unwrap(value()) && all.has('visible') && context.$parents.length) element.focus();
  },
};
ko.observableArray.fn.last = function () { return this()[this().length - 1]; };
ko.components.register('ship-card', { viewModel: Ship, template: { element: 'card' }, synchronous: true });
ko.utils.domNodeDisposal.addDisposeCallback(document.body, (node) => node.nodeName);
ko.applyBindings(new Ship(), document.body);

const ship = new Ship();
const age: number = ship.crew.last().age + ship.crew.remove((sailor) => sailor.age > 60).length;
const plain: { name: string } = ko.toJS({ name: ship.name });
const either = age ? ship.name : 'text';
if (ko.isObservable(either)) either.peek();
ko.when(ship.depth).then((depth) => [depth, plain]);

// @ts-expect-error
ship.name(5);
// @ts-expect-error
ship.crew.push('cook');
// @ts-expect-error
const wrong: string = ship.oldest();
`;

const southpawApp = `
import ko, { type Lifetime } from 'knockout';

const lifetime: Lifetime = new ko.Lifetime();
const total: number = ko.batch(() => lifetime.run(() => ko.lifetime().own(ko.computed(() => 1))()));
ko.components.register('late-card', { import: async () => ({ template: '<b></b>' }) });
ko.components.register('slow-card', { template: '<b></b>', viewModel: { createViewModel: async () => ({ total }) } });
ko.components.onError = ({ name, element, error, retry }) => [name.length, element.nodeName, error, retry()];
ko.components.mountedOn(document.body)?.reload({ keepViewModel: true });
ko.markupTransforms.push((root) => root.normalize());

// @ts-expect-error
const wrong: string = ko.batch(() => 1);
// @ts-expect-error
lifetime.own(5);
`;

function errorsIn(source, declarations) {
  const program = ts.createProgram([scratchFolder({ 'app.ts': source }).path('app.ts')], {
    strict: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { knockout: [path.join(repository, declarations)] },
  });
  const own = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  // Knockout's file says `module` for `namespace`, which this TypeScript flags.
  const errors = own.flatMap((file) => ts.getPreEmitDiagnostics(program, file)).filter(({ code }) => code !== 1540);
  return errors.map((error) => ts.formatDiagnostic(error, ts.createCompilerHost({})));
}

describe('lib/knockout.d.ts', () => {
  before(() => buildRuntime({ minified: true }));

  it("takes and refuses what Knockout's declarations do", () => {
    expect(errorsIn(knockoutApp, 'node_modules/knockout/build/types/knockout.d.ts').join(''), 'Knockout').to.equal('');
    expect(errorsIn(knockoutApp, 'lib/knockout.d.ts').join(''), 'Southpaw').to.equal('');
  });

  it('types the additions', () => {
    expect(errorsIn(southpawApp, 'lib/knockout.d.ts').join('')).to.equal('');
  });
});
