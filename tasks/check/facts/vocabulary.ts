import ts from 'typescript';
import { exportOf } from '../compiler';
import { isListed } from '../config';
import { lastName } from '../literals';
import { type Behaviour, behaviourOf } from './handlers';
import type { Scripts } from './scripts';

export interface CustomBinding {
  /** Whether `BindingHandlers` gives the type of its value. */
  isDeclared: boolean;
  behaviour(): Behaviour;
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

const plain: Behaviour = { makesContext: false, ownsContent: false, preprocesses: false, names: new Set() };
const plainBinding: CustomBinding = { isDeclared: false, behaviour: () => plain };
const opaqueBinding: CustomBinding = { isDeclared: false, behaviour: () => ({ ...plain, makesContext: true }) };

/** The bindings, elements and globals that an app's templates may use besides the built-in ones. */
export class Vocabulary {
  readonly bindings = new Map<string, CustomBinding>();
  /** Elements that `HTMLElementTagNameMap` declares or that the app defines. */
  readonly elements: Set<string>;
  /** The file of the plugin for `{{ }}`, if any script loads it. */
  readonly interpolators: string[];
  /** Whether knockout.punches adds `attr.href: url` and `text: name | uppercase`. */
  readonly hasPunches: boolean;

  constructor(private readonly scripts: Scripts) {
    const { sources, program, checker, config } = scripts;
    this.interpolators = scripts.usesPlugin('interpolation')
      ? [scripts.fileOf('southpaw/plugins/interpolation') ?? '']
      : [];
    this.hasPunches = scripts.mentions.accesses('punches').some(({ expression }) => lastName(expression) === 'ko');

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
    for (const [name, parts] of sources.bindings) {
      let known: Behaviour | undefined;
      const behaviour = (): Behaviour =>
        (known ??= behaviourOf(scripts, [...parts, ...(sources.handlerMembers.get(name) ?? [])]));
      this.bindings.set(name, { isDeclared: false, behaviour, declaration: parts[0] });
    }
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

  /** The files that register a binding, or else declare it. */
  providersOf(name: string): string[] {
    const parts = this.scripts.sources.bindings.get(name) ?? [this.bindings.get(name)?.declaration];
    return parts.flatMap((part) => part?.getSourceFile().fileName ?? []);
  }

  hasElement(tag: string): boolean {
    return this.elements.has(tag) || isListed(this.scripts.config.declared.elements, tag);
  }

  /** The code for a global, if there is one of that name. */
  global(name: string): string | undefined {
    const { checker, sources, names, config, additions } = this.scripts;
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
    if (isListed(config.declared.globals, name) || (!symbol && additions.isGlobal(name))) return '(null! as any)';
    return isDoms && (!isBrowsers || BROWSER_GLOBALS.has(name)) ? name : undefined;
  }
}
