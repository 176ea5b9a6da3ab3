import path from 'node:path';
import ts from 'typescript';
import type { Manifest, PageEntry } from '../../../scripts/loader/manifest-types';
import { isFile } from '../../files';
import { type Problem, problemsOf } from '../../problem';
import type { Project } from '../../project';
import { readText } from '../../read-text';
import { parseTemplate, type Template } from '../markup';
import { readRoutes, type Routes } from './routes';
import type { Sources } from './sources';
import { findViewModel, type ViewModel } from './view-model';

export interface Component {
  name: string;
  /** Undefined if the module holds its markup as a string. */
  template?: Template;
  /** Undefined for a template alone and for a view model in JavaScript. */
  viewModel?: ViewModel;
  hasModule: boolean;
  page?: PageEntry;
}

export interface CustomBinding {
  /** Whether `BindingHandlers` gives the type of its value. */
  isDeclared: boolean;
  /** Whether its children may be bound in a context of its own making. */
  makesContext: boolean;
  /** Whether it may give its value a syntax of its own. */
  preprocesses: boolean;
}

/** The browser's other lower-case globals, such as `name`, `status` and `open`, are far more often a view model's typo. */
const BROWSER_GLOBALS = new Set(
  (
    'window document console location history navigator localStorage sessionStorage crypto performance alert confirm prompt ' +
    'fetch setTimeout clearTimeout setInterval clearInterval requestAnimationFrame queueMicrotask structuredClone ' +
    'getComputedStyle matchMedia scrollTo atob btoa'
  ).split(' '),
);

/** All that a template can refer to outside itself. */
export class App {
  readonly routes: Routes | undefined;
  readonly interpolates: boolean;
  readonly componentNames: string[];
  readonly bindings = new Map<string, CustomBinding>();
  /** Elements that `HTMLElementTagNameMap` declares or that the app defines. */
  readonly elements: Set<string>;
  private readonly components = new Map<string, Component>();

  constructor(
    private readonly project: Project,
    private readonly manifest: Manifest,
    private readonly program: ts.Program,
    sources: Sources,
    private readonly problems: Problem[],
  ) {
    this.routes = readRoutes(project, manifest);
    this.interpolates = sources.plugins.has('interpolation');
    this.componentNames = [...Object.keys(manifest.components), ...sources.components, 'router-outlet'];

    const tagNames = this.membersOf(
      this.checker.resolveName('HTMLElementTagNameMap', undefined, ts.SymbolFlags.Type, false),
    );
    this.elements = new Set([...tagNames.map(({ name }) => name), ...sources.webComponents]);

    const declared = new Set(this.membersOf(this.bindingHandlersInterface()).map(({ name }) => name));
    for (const name of [...declared, ...sources.bindings.keys()]) {
      const text = sources.bindings.get(name) ?? '';
      this.bindings.set(name, {
        isDeclared: declared.has(name),
        makesContext: text.includes('controlsDescendantBindings'),
        preprocesses: /\bpreprocess\b/.test(text),
      });
    }
  }

  component(name: string): Component | undefined {
    if (!this.componentNames.includes(name)) return undefined;
    if (!this.components.has(name)) this.components.set(name, this.readComponent(name));
    return this.components.get(name);
  }

  isGlobal(name: string): boolean {
    const symbol = this.checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
    if (!symbol) return false;
    const declaredIn = symbol.declarations?.map(declaration => declaration.getSourceFile().fileName) ?? [];
    const isDoms = declaredIn.some(file => file.endsWith('/lib.dom.d.ts'));
    const isNodes = declaredIn.length > 0 && declaredIn.every(file => file.includes('/@types/node/'));
    return !isNodes && (!isDoms || /^[A-Z]/.test(name) || BROWSER_GLOBALS.has(name));
  }

  private get checker(): ts.TypeChecker {
    return this.program.getTypeChecker();
  }

  private membersOf(symbol: ts.Symbol | undefined): ts.Symbol[] {
    if (!symbol) return [];
    const target = symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return this.checker.getDeclaredTypeOfSymbol(target).getProperties();
  }

  private bindingHandlersInterface(): ts.Symbol | undefined {
    const importer = path.join(this.project.root, 'app', 'index.ts');
    const { resolvedModule } = ts.resolveModuleName('knockout', importer, this.program.getCompilerOptions(), ts.sys);
    const source = resolvedModule && this.program.getSourceFile(resolvedModule.resolvedFileName);
    const knockout = source && this.checker.getSymbolAtLocation(source);
    return knockout && this.checker.tryGetMemberInModuleExports('BindingHandlers', knockout);
  }

  private readComponent(name: string): Component {
    const { root } = this.project;
    const { module, template = module && `${module}.html` } = Object.hasOwn(this.manifest.components, name)
      ? this.manifest.components[name]
      : {};
    const component: Component = {
      name,
      viewModel: module ? findViewModel(this.program, path.join(root, module)) : undefined,
      hasModule: !!module,
      page: this.manifest.pages.find(page => page.component === name),
    };
    try {
      if (template && isFile(path.join(root, template))) {
        component.template = parseTemplate(template, readText(path.join(root, template), root));
      }
    } catch (error) {
      this.problems.push(...problemsOf(error));
    }
    return component;
  }
}
