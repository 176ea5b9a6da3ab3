import ts from 'typescript';
import { exportOf } from '../compiler';
import { isListed } from '../config';
import { escapePattern } from '../literals';
import type { Scripts } from './scripts';

export interface CustomBinding {
  /** Whether `BindingHandlers` gives the type of its value. */
  isDeclared: boolean;
  /** Whether its children may be bound in a context of its own making. */
  makesContext: boolean;
  /** Whether it surely binds its children itself. */
  ownsContent: boolean;
  /** Whether it may give its value a syntax of its own. */
  preprocesses: boolean;
  /** Where it is registered or declared. */
  declaration?: ts.Node;
}

/** The browser's other lower-case globals, such as `name`, `status` and `open`, are far more often a view model's typo. */
const BROWSER_GLOBALS = new Set(
  (
    'window document console location history navigator localStorage sessionStorage crypto performance alert confirm prompt ' +
    'fetch setTimeout clearTimeout setInterval clearInterval requestAnimationFrame queueMicrotask structuredClone ' +
    'getComputedStyle matchMedia scrollTo atob btoa'
  ).split(' '),
);

const MAKES_CONTEXT =
  /controlsDescendantBindings|ToDescendants|bindingHandlers\W+(template|foreach|with|using|let|component)\b/;
const plainBinding: CustomBinding = { isDeclared: false, makesContext: false, ownsContent: false, preprocesses: false };
const opaqueBinding: CustomBinding = { ...plainBinding, makesContext: true };

/** The bindings, elements and globals that an app's templates may use besides the built-in ones. */
export class Vocabulary {
  readonly bindings = new Map<string, CustomBinding>();
  /** Elements that `HTMLElementTagNameMap` declares or that the app defines. */
  readonly elements: Set<string>;
  readonly interpolates: boolean;
  /** Whether knockout.punches adds `attr.href: url` and `text: name | uppercase`. */
  readonly hasPunches: boolean;

  constructor(private readonly scripts: Scripts) {
    const { sources, program, checker, config } = scripts;
    this.interpolates = sources.plugins.has('interpolation');
    this.hasPunches = scripts.mentions(/\bko\.punches\b/);

    const membersOf = (symbol: ts.Symbol | undefined): ts.Symbol[] =>
      symbol ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
    const ofGlobal = (name: string): ts.Symbol[] =>
      membersOf(checker.resolveName(name, undefined, ts.SymbolFlags.Type, false));
    const tags = ofGlobal('HTMLElementTagNameMap').map(({ name }) => name);
    this.elements = new Set([...tags, ...sources.webComponents]);

    for (const name of sources.options) this.bindings.set(name, plainBinding);
    for (const name of config.declared.bindings) if (!name.includes('*')) this.bindings.set(name, opaqueBinding);
    // The interface of @types/knockout, to which the types of older plugins add.
    for (const { name } of ofGlobal('KnockoutBindingHandlers')) this.bindings.set(name, opaqueBinding);
    for (const [name, handler] of sources.bindings) this.bindings.set(name, describe(handler));
    for (const { name, declarations } of membersOf(exportOf(program, scripts.fileOf('knockout'), 'BindingHandlers'))) {
      const found = sources.bindings.has(name) ? this.bindings.get(name)! : plainBinding;
      this.bindings.set(name, { declaration: declarations?.[0], ...found, isDeclared: true });
    }
  }

  binding(name: string): CustomBinding | undefined {
    const isElsewhere =
      isListed(this.scripts.config.declared.bindings, name) || (this.hasPunches && name.includes('.'));
    return this.bindings.get(name) ?? (isElsewhere ? opaqueBinding : undefined);
  }

  /** Whether the code of a binding names another, which it then may read from beside it. */
  readsOption(binding: string, option: string): boolean {
    const text = this.scripts.sources.bindings.get(binding)?.getSourceFile().text ?? '';
    return new RegExp(`[.'"\`]${escapePattern(option)}(?![\\w-])`).test(text);
  }

  /** Whether a script or a plugin may give observables this member, as an extender gives them `isValid`. */
  addsToObservables(name: string): boolean {
    const member = escapePattern(name);
    return this.scripts.mentions(new RegExp(`(?<!\\bthis)(\\.${member}|\\[['"]${member}['"]\\])\\s*=(?![=>])`));
  }

  hasElement(tag: string): boolean {
    return this.elements.has(tag) || isListed(this.scripts.config.declared.elements, tag);
  }

  /** The code for a global, if there is one of that name. */
  global(name: string): string | undefined {
    const { checker, sources, names, config } = this.scripts;
    const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
    const files = symbol?.declarations?.map((declaration) => declaration.getSourceFile().fileName) ?? [];
    const isDoms = files.some((file) => /\/lib\.(dom|webworker)\.d\.ts$/.test(file));
    const isNodes = files.length > 0 && files.every((file) => /\/@types\/(node|mocha|jasmine|jest)\//.test(file));
    if (symbol && !isDoms && !isNodes) return name;

    // `window.name = ...` sets the browser's own global, and a template's `name` is still a typo.
    const isBrowsers = isDoms && !/^[A-Z]/.test(name);
    if (sources.globals.has(name) && !isBrowsers) {
      const value = sources.globals.get(name);
      return `(null! as ${(value && names.ofValue(value)?.code) ?? 'any'})`;
    }
    if (isListed(config.declared.globals, name)) return '(null! as any)';
    return isDoms && (!isBrowsers || BROWSER_GLOBALS.has(name)) ? name : undefined;
  }
}

/** A handler's helpers may stand anywhere in its file. */
function describe(handler: ts.Node): CustomBinding {
  const { text } = handler.getSourceFile();
  const isAlias = /bindingHandlers/.test(handler.getText()) && !ts.isObjectLiteralExpression(handler);
  const isElsewhere =
    ts.isIdentifier(handler) && new RegExp(`import[^;]*\\b${escapePattern(handler.text)}\\b`).test(text);
  return {
    isDeclared: false,
    makesContext:
      isAlias ||
      isElsewhere ||
      MAKES_CONTEXT.test(text) ||
      /applyBinding\w*ToNode[^;]*\b(foreach|with|template)\b/.test(text),
    ownsContent: ownsContent(handler),
    preprocesses: /\bpreprocess\b/.test(text),
    declaration: handler,
  };
}

/** Whether a handler says so, and never the opposite. */
function ownsContent(handler: ts.Node): boolean {
  const answers = handler.getText().match(/controlsDescendantBindings['"]?\s*:\s*\w+/g) ?? [];
  return answers.length > 0 && answers.every((answer) => answer.endsWith('true'));
}
