import type { Example } from './example';

export const pluginExamples: Example[] = [
  {
    name: 'track',
    summary: 'Plain properties that notify, with no parentheses to remember.',
    sources: {
      Markup: () => import('text!./_components/track-demo/track-demo.html'),
      'View model': () => import('text!./_components/track-demo/track-demo.ts'),
    },
  },
  {
    name: 'interpolation',
    summary: 'Expressions in double braces, in text and in attributes.',
    sources: {
      Markup: () => import('text!./_components/interpolation-demo/interpolation-demo.html'),
      'View model': () => import('text!./_components/interpolation-demo/interpolation-demo.ts'),
    },
  },
  {
    name: 'postbox',
    summary: 'Observables that publish to a topic, or follow one.',
    sources: {
      Markup: () => import('text!./_components/postbox-demo/postbox-demo.html'),
      'View model': () => import('text!./_components/postbox-demo/postbox-demo.ts'),
    },
  },
  {
    name: 'modules',
    summary: 'View models and named templates, fetched by name when they are needed.',
    sources: {
      Markup: () => import('text!./_components/modules-demo/modules-demo.html'),
      'View model': () => import('text!./_components/modules-demo/modules-demo.ts'),
      'rounds.tmpl.html': () => import('text!./_modules/rounds.tmpl.html'),
      'rounds.ts': () => import('text!./_modules/rounds.ts'),
    },
  },
  {
    name: 'projections',
    summary: 'map and filter on observable arrays, working only on what changed.',
    sources: {
      Markup: () => import('text!./_components/projections-demo/projections-demo.html'),
      'View model': () => import('text!./_components/projections-demo/projections-demo.ts'),
    },
  },
  {
    name: 'delegation',
    summary: 'One listener for a whole list, calling the method on the object that owns it.',
    sources: {
      Markup: () => import('text!./_components/delegation-demo/delegation-demo.html'),
      'View model': () => import('text!./_components/delegation-demo/delegation-demo.ts'),
    },
  },
  {
    name: 'widgets',
    summary: 'Bootstrap’s tooltip, popover, collapse and modal as bindings.',
    sources: {
      Markup: () => import('text!./_components/widgets-demo/widgets-demo.html'),
      'View model': () => import('text!./_components/widgets-demo/widgets-demo.ts'),
    },
  },
  {
    name: 'sortable',
    summary: 'Lists that reorder by dragging or by keyboard.',
    sources: {
      Markup: () => import('text!./_components/sortable-demo/sortable-demo.html'),
      'View model': () => import('text!./_components/sortable-demo/sortable-demo.ts'),
    },
  },
  {
    name: 'validation',
    summary: 'Rules on observables, shown with Bootstrap’s classes and ARIA.',
    sources: {
      Markup: () => import('text!./_components/validation-demo/validation-demo.html'),
      'View model': () => import('text!./_components/validation-demo/validation-demo.ts'),
    },
  },
  {
    name: 'debug',
    summary: 'Answers “why did this run?” and “what does this write trigger?”.',
    sources: {
      Markup: () => import('text!./_components/debug-demo/debug-demo.html'),
      'View model': () => import('text!./_components/debug-demo/debug-demo.ts'),
    },
  },
];
