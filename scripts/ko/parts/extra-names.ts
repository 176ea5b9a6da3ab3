/* The names by which an app asks for the extras. */

export const EXTRA_MEMBERS = [
  'extenders',
  'toJS',
  'toJSON',
  'when',
  'selectExtensions',
  'expressionRewriting',
  'jsonExpressionRewriting',
  'nativeTemplateEngine',
  'setTemplateEngine',
  'templateEngine',
  'jqueryTmplTemplateEngine',
  'memoization',
  'renderTemplate',
  '__tr_ambtns',
  'templateSources',
  'utils',
] as const;

export const EXTRA_BINDINGS = [
  'checked',
  'checkedValue',
  'options',
  'selectedOptions',
  'submit',
  'uniqueName',
  'value',
];

/** What the core offers but takes the extras to do, and the jQuery plugin that they look for when they load. */
export const EXTRA_FEATURES = [
  'extend',
  'deferUpdates',
  'arrayChange',
  'afterAdd',
  'afterMove',
  'beforeMove',
  'beforeRemove',
  'tmpl',
];
