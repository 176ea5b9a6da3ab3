import type { Example } from './example';

export const componentExamples: Example[] = [
  {
    name: 'greeter',
    summary: 'The smallest component: one param, one computed.',
    sources: {
      Markup: () => import('text!./_components/greeter-demo/greeter-demo.html'),
      'View model': () => import('text!./_components/greeter-demo/greeter-demo.ts'),
      'Its template': () => import('text!../../components/greeter/greeter.html'),
      'Its class': () => import('text!../../components/greeter/greeter.ts'),
    },
  },
  {
    name: 'click-to-edit',
    summary: 'A value that turns into a field. Pick the other task in mid-edit, and come back.',
    sources: {
      Markup: () => import('text!./_components/click-to-edit-demo/click-to-edit-demo.html'),
      'View model': () => import('text!./_components/click-to-edit-demo/click-to-edit-demo.ts'),
      'Its template': () => import('text!../../components/click-to-edit/click-to-edit.html'),
      'Its class': () => import('text!../../components/click-to-edit/click-to-edit.ts'),
    },
  },
  {
    name: 'tree',
    summary: 'Nested data of any size, to select, tick, filter, rename and move.',
    sources: {
      Markup: () => import('text!./_components/tree-demo/tree-demo.html'),
      'View model': () => import('text!./_components/tree-demo/tree-demo.ts'),
      'tree-node.html': () => import('text!../../components/tree/tree-node/tree-node.html'),
      'tree.ts': () => import('text!../../components/tree/tree.ts'),
    },
  },
  {
    name: 'tabbed-navigation',
    summary: 'Tabs that come and go, with panels that load on first use and keep their state.',
    sources: {
      Markup: () => import('text!./_components/tabbed-navigation-demo/tabbed-navigation-demo.html'),
      'View model': () => import('text!./_components/tabbed-navigation-demo/tabbed-navigation-demo.ts'),
      'Its template': () => import('text!../../components/tabbed-navigation/tabbed-navigation.html'),
      'Its class': () => import('text!../../components/tabbed-navigation/tabbed-navigation.ts'),
    },
  },
  {
    name: 'data-table',
    summary: 'You write the header and the row. It sorts, searches and pages.',
    sources: {
      Markup: () => import('text!./_components/data-table-demo/data-table-demo.html'),
      'View model': () => import('text!./_components/data-table-demo/data-table-demo.ts'),
      'Its template': () => import('text!../../components/data-table/data-table.html'),
      'Its class': () => import('text!../../components/data-table/data-table.ts'),
    },
  },
  {
    name: 'data-table-server',
    summary: 'The same table, with each page fetched from a server that may be slow or down.',
    sources: {
      Markup: () => import('text!./_components/data-table-server-demo/data-table-server-demo.html'),
      'View model': () => import('text!./_components/data-table-server-demo/data-table-server-demo.ts'),
      'server-rows.ts': () => import('text!../../components/data-table/server-rows.ts'),
    },
  },
  {
    name: 'combo-box',
    summary: 'Type to find one item among many, in a list or on a server.',
    sources: {
      Markup: () => import('text!./_components/combo-box-demo/combo-box-demo.html'),
      'View model': () => import('text!./_components/combo-box-demo/combo-box-demo.ts'),
      'Its template': () => import('text!../../components/combo-box/combo-box.html'),
      'Its class': () => import('text!../../components/combo-box/combo-box.ts'),
    },
  },
  {
    name: 'confirm-button',
    summary: 'Asks first, in a popover that holds your own live markup.',
    sources: {
      Markup: () => import('text!./_components/confirm-button-demo/confirm-button-demo.html'),
      'View model': () => import('text!./_components/confirm-button-demo/confirm-button-demo.ts'),
      'Its template': () => import('text!../../components/confirm-button/confirm-button.html'),
      'Its class': () => import('text!../../components/confirm-button/confirm-button.ts'),
    },
  },
  {
    name: 'modal-dialog',
    summary: 'Shows any component in a dialog, and resolves a promise with its result.',
    sources: {
      Markup: () => import('text!./_components/modal-dialog-demo/modal-dialog-demo.html'),
      'View model': () => import('text!./_components/modal-dialog-demo/modal-dialog-demo.ts'),
      'choice-list.html': () => import('text!./_components/choice-list/choice-list.html'),
      'open-dialog.ts': () => import('text!../../components/modal-dialog/open-dialog.ts'),
    },
  },
  {
    name: 'toast-list',
    summary: 'Short messages that any code can raise through pub/sub.',
    sources: {
      Markup: () => import('text!./_components/toast-list-demo/toast-list-demo.html'),
      'View model': () => import('text!./_components/toast-list-demo/toast-list-demo.ts'),
      'Its template': () => import('text!../../components/toast-list/toast-list.html'),
      'Its class': () => import('text!../../components/toast-list/toast-list.ts'),
    },
  },
  {
    name: 'nav-bar',
    summary: 'Links to every page whose page.json gives it a place. They fold away on a phone.',
    sources: {
      Markup: () => import('text!./_components/nav-bar-demo/nav-bar-demo.html'),
      'Its template': () => import('text!../../components/nav-bar/nav-bar.html'),
      'Its class': () => import('text!../../components/nav-bar/nav-bar.ts'),
    },
  },
];
