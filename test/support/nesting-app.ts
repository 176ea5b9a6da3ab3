import type { Files } from './scratch';

const EVERYTHING = '<every-widget></every-widget>';

/** Whatever can hold other widgets, each with all of them inside. A button named Open shows those that start shut. */
export const holders = {
  page: EVERYTHING,
  dialog: '<button data-bind="click: ask">Open</button>',
  modal: `<button data-bind="click: () => open(true)">Open</button>
    <div class="modal fade" tabindex="-1" aria-label="Outer" data-bind="modal: open">
      <div class="modal-dialog"><div class="modal-content p-3">${EVERYTHING}</div></div>
    </div>`,
  popover: `<button data-bind="popover: { title: 'Outer' }">Open<template>${EVERYTHING}</template></button>`,
  'confirm-button': `<confirm-button params="text: 'Open', action: () => open(true)">${EVERYTHING}</confirm-button>`,
  collapse: `<button data-bind="click: () => open(true)">Open</button><div data-bind="collapse: open">${EVERYTHING}</div>`,
  'tabbed-navigation': `<tabbed-navigation params="tabs: [{ id: 'all', title: 'All', component: 'every-widget' }]"></tabbed-navigation>`,
  'data-table': `<data-table params="items: rows"><template slot="row"><tr><td>${EVERYTHING}</td></tr></template></data-table>`,
  sortable: `<div data-bind="sortable: { data: rows, connectClass: false }"><div>${EVERYTHING}</div></div>`,
};

const everyWidget = `
  <div class="d-flex flex-wrap gap-1">
    <button data-bind="tooltip: 'A hint'">Hint</button>
    <button data-bind="popover: { title: 'Inner' }">Pop<template><button data-bind="click: () => log('Popped')">Inside</button></template></button>
    <confirm-button params="text: 'Erase', action: () => log('Erased')">For good.</confirm-button>
    <button data-bind="click: toast">Toast</button>
    <button data-bind="click: ask">Ask</button>
    <button data-bind="click: () => isModal(true)">Modal</button>
    <button data-bind="click: () => isMore(true)">More</button>
  </div>
  <div data-bind="collapse: isMore">Folded</div>
  <div class="modal fade" tabindex="-1" aria-label="Inner modal" data-bind="modal: isModal">
    <div class="modal-dialog"><div class="modal-content p-3"><button data-bind="click: () => log('Pressed')">Press</button></div></div>
  </div>
  <click-to-edit params="value: 'Name', label: 'New name'"></click-to-edit>
  <tree params="data: { title: '', nodes: [{ title: 'Branch', expanded: false, nodes: [{ title: 'Leaf' }] }] }"></tree>
  <tabbed-navigation params="tabs: tabs"></tabbed-navigation>
  <data-table params="items: ['b', 'a'], pageSize: 1, label: 'Letters'">
    <template slot="header"><tr><th data-bind="sortBy: itself">Letter</th></tr></template>
    <template slot="row"><tr><td data-bind="text: 'Row ' + $data"></td></tr></template>
  </data-table>
  <combo-box params="value: fruit, items: ['Apple', 'Pear'], label: 'Fruit'"></combo-box>
  <div class="d-flex gap-2" data-bind="sortable: { data: cards, connectClass: false }"><div data-bind="text: $data"></div></div>
  <input aria-label="Code" class="form-control" data-bind="textInput: code, validationElement: code">
  <div data-bind="validationMessage: code"></div>
  <output data-bind="text: log"></output>`;

const imports = `
  import ko from 'knockout';
  import { publish } from 'southpaw/pubsub';
  import { openDialog } from '../../components/modal-dialog/open-dialog';
  ${['sortable', 'validation', 'widgets'].map((name) => `import 'southpaw/plugins/${name}';`).join('\n')}`;

/** An app for the kit's components, whose home page shows the holder that `?in=` names. */
export const nestingApp: Files = {
  'app/pages/layout.html':
    '<main style="min-height: 300vh"><router-outlet></router-outlet></main><toast-list></toast-list>',
  'app/pages/home/home.html': `<h1>Nesting</h1>${Object.entries(holders)
    .map(([name, markup]) => `<!-- ko if: holder() === '${name}' -->${markup}<!-- /ko -->`)
    .join('\n')}`,
  'app/pages/home/home.ts': `${imports}
    import { route } from 'southpaw/router';
    export default class Home {
      holder = () => route().query.get('in');
      open = ko.observable(false);
      rows = ko.observableArray([1]);
      ask() { void openDialog({ title: 'Outer', component: 'every-widget' }); }
    }`,
  'app/components/every-widget/every-widget.html': everyWidget,
  'app/components/every-widget/every-widget.ts': `${imports}
    export default class EveryWidget {
      log = ko.observable('');
      isModal = ko.observable(false);
      fruit = ko.observable(null);
      isMore = ko.observable(false);
      cards = ko.observableArray(['Ace', 'King']);
      code = ko.observable('').extend({ digit: true });
      tabs = ['One', 'Two'].map((id) => ({ id, title: id, component: 'greeter', params: { name: id } }));
      itself = (letter) => letter;
      toast() { publish('toast', 'It did not go.', 'error'); }
      ask() { void openDialog({ title: 'Inner dialog', component: 'greeter', params: { name: 'dialog' } }); }
    }`,
};
