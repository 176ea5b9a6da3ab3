import type { Example } from './example';

export const componentExamples: Example[] = [
  {
    name: 'greeter',
    summary: 'The smallest component: one param, one computed.',
    sources: {
      Markup: () => import('text!./_components/greeter-demo/greeter-demo.html'),
      'View model': () => import('text!./_components/greeter-demo/greeter-demo.ts'),
      'greeter.html': () => import('text!../../components/greeter/greeter.html'),
      'greeter.ts': () => import('text!../../components/greeter/greeter.ts'),
    },
  },
  {
    name: 'click-to-edit',
    summary: 'Text that turns into a field, with validation and a save that may fail.',
    sources: {
      Markup: () => import('text!./_components/click-to-edit-demo/click-to-edit-demo.html'),
      'View model': () => import('text!./_components/click-to-edit-demo/click-to-edit-demo.ts'),
      'click-to-edit.html': () => import('text!../../components/click-to-edit/click-to-edit.html'),
      'click-to-edit.ts': () => import('text!../../components/click-to-edit/click-to-edit.ts'),
    },
  },
  {
    name: 'tree',
    summary: 'Nested data with full keyboard control, and branches that load when opened.',
    sources: {
      Markup: () => import('text!./_components/tree-demo/tree-demo.html'),
      'View model': () => import('text!./_components/tree-demo/tree-demo.ts'),
      'tree-node.html': () => import('text!../../components/tree/tree-node/tree-node.html'),
      'tree.ts': () => import('text!../../components/tree/tree.ts'),
    },
  },
  {
    name: 'tabbed-navigation',
    summary: 'Tabs whose panels load on first use and keep their state.',
    sources: {
      Markup: () => import('text!./_components/tabbed-navigation-demo/tabbed-navigation-demo.html'),
      'View model': () => import('text!./_components/tabbed-navigation-demo/tabbed-navigation-demo.ts'),
      'tabbed-navigation.html': () => import('text!../../components/tabbed-navigation/tabbed-navigation.html'),
      'tabbed-navigation.ts': () => import('text!../../components/tabbed-navigation/tabbed-navigation.ts'),
    },
  },
  {
    name: 'data-table',
    summary: 'You write the header and the row. It sorts, searches and pages.',
    sources: {
      Markup: () => import('text!./_components/data-table-demo/data-table-demo.html'),
      'View model': () => import('text!./_components/data-table-demo/data-table-demo.ts'),
      'data-table.html': () => import('text!../../components/data-table/data-table.html'),
      'data-table.ts': () => import('text!../../components/data-table/data-table.ts'),
    },
  },
  {
    name: 'confirm-button',
    summary: 'Asks first, in a popover that holds your own live markup.',
    sources: {
      Markup: () => import('text!./_components/confirm-button-demo/confirm-button-demo.html'),
      'View model': () => import('text!./_components/confirm-button-demo/confirm-button-demo.ts'),
      'confirm-button.html': () => import('text!../../components/confirm-button/confirm-button.html'),
      'confirm-button.ts': () => import('text!../../components/confirm-button/confirm-button.ts'),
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
      'toast-list.html': () => import('text!../../components/toast-list/toast-list.html'),
      'toast-list.ts': () => import('text!../../components/toast-list/toast-list.ts'),
    },
  },
  {
    name: 'nav-bar',
    summary: 'Links to every page whose page.json gives it a place. They fold away on a phone.',
    sources: {
      Markup: () => import('text!./_components/nav-bar-demo/nav-bar-demo.html'),
      'nav-bar.html': () => import('text!../../components/nav-bar/nav-bar.html'),
      'nav-bar.ts': () => import('text!../../components/nav-bar/nav-bar.ts'),
    },
  },
];
