import path from 'node:path';
import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isJavaScript } from '../javascript';
import { propertyOf } from '../literals';
import { fullPath, stemOf } from '../workspace';
import { Configs } from './configs';
import type { Component, MarkupSource, Pair } from './pair';
import { findRoots } from './roots';
import type { Scripts } from './scripts';

/**
 * Pairs templates with view models by what the scripts say. The surest way comes first: the folder convention,
 * `ko.components.register`, a module's import, `ko.applyBindings`, and last the name of a file.
 */
export class Pairing {
  readonly components = new Map<string, Component>();
  readonly pairs: Pair[] = [];
  /** Files that a script hands on under a name, as in `{ templates: { row } }`. */
  readonly namedFiles = new Map<string, string>();
  /** The files that have a use already: templates that are paired or named, and their view models. */
  private readonly taken = new Set<string>();
  private readonly configs: Configs;

  constructor(private readonly scripts: Scripts) {
    this.configs = new Configs(scripts);
    const { usesFolders } = scripts;
    if (usesFolders) this.byConvention();
    this.byRegistration();
    this.byImport();
    // Another app may have such folders by chance, so what its scripts say comes first.
    if (!usesFolders) this.byConvention();
    this.components.set('router-outlet', { name: 'router-outlet' });
    this.byApplyBindings();
    this.bySibling();
  }

  private add<Added extends Pair>(pair: Added): Added {
    if (pair.source && !this.pairs.some(({ source }) => source === pair.source)) this.pairs.push(pair);
    if (pair.source && 'file' in pair.source) this.taken.add(pair.source.file).add(pair.script ?? '');
    return pair;
  }

  private byConvention(): void {
    const { discovery, project, workspace, viewModels } = this.scripts;
    const { components, pages } = discovery.manifest;
    for (const [name, { module, template = `${module}.html` }] of Object.entries(components)) {
      if (this.components.has(name)) continue;
      const file = fullPath(project.root, template);
      const candidates = module
        ? ['ts', 'js'].map((extension) => fullPath(project.root, `${module}.${extension}`))
        : [];
      const script = candidates.find((candidate) => workspace.has(candidate));
      const component = this.add({
        name,
        source: workspace.has(file) && !this.taken.has(file) ? { file } : undefined,
        viewModel: script ? viewModels.inFile(script) : undefined,
        script,
        page: pages.find((page) => page.component === name),
      });
      this.components.set(name, component);
    }
  }

  private byRegistration(): void {
    const { sources, viewModels } = this.scripts;
    for (const { name, config } of sources.registrations) {
      if (name !== undefined && this.components.has(name)) continue;
      if (name === undefined) this.add(this.configs.read(config));
      else this.components.set(name, this.add({ ...this.configs.read(config), name }));
    }
    for (const [name, declaration] of sources.decorated) {
      if (this.components.has(name)) continue;
      const { fileName: script } = declaration.getSourceFile();
      this.components.set(name, { name, script, viewModel: viewModels.ofClass(declaration) });
    }
  }

  private byImport(): void {
    const { sources, ids, viewModels, mentions } = this.scripts;
    const trees = [
      ...sources.imports.map(({ source }) => source),
      ...mentions.of('template').map((node) => node.getSourceFile()),
    ];
    for (const source of new Set(trees)) {
      const script = source.fileName;
      const imports = sources.imports.filter((one) => one.source === source);
      for (const { source: markup, holder } of this.configs.templateUsesIn(source)) {
        if ('file' in markup && this.taken.has(markup.file)) continue;
        const owner = ts.findAncestor(holder, ts.isClassLike);
        const isConfig = ts.isObjectLiteralExpression(holder) && !!propertyOf(holder, 'viewModel');
        if (isConfig) this.add(this.configs.read(holder));
        else if (owner && describesClass(holder)) this.addClass(markup, owner);
      }
      if (imports.length) this.byArguments(source);
      this.noteNamedFiles(source);

      const files = imports.flatMap(({ id }) => ids.markup(id, script) ?? []).filter((file) => /\.html?$/.test(file));
      const isOnly = files.length === 1 && !this.taken.has(script) && !this.namedFileIs(files[0]);
      for (const file of files) {
        if (this.taken.has(file) || !(isOnly || stemOf(file) === stemOf(script))) continue;
        const viewModel = viewModels.inFile(script, stemOf(file));
        if (viewModel || isJavaScript(script)) this.add({ source: { file }, viewModel, script });
      }
    }
  }

  /** A call that gets a class and an imported template, as an app's helper for registering does. */
  private byArguments(source: ts.SourceFile): void {
    const { names, viewModels, checker } = this.scripts;
    forEachNode(source, (call) => {
      if (!ts.isCallExpression(call) || !names.isTyped(call)) return;
      const [file] = call.arguments.flatMap((argument) => this.configs.importedFile(argument) ?? []);
      if (!file || this.taken.has(file)) return;
      const made = call.arguments.find(
        (argument) => checker.getTypeAtLocation(argument).getConstructSignatures().length,
      );
      const value = made && names.ofValue(made);
      if (value) this.add({ source: { file }, viewModel: viewModels.inValue(value), script: source.fileName });
    });
  }

  private addClass(source: MarkupSource, declaration: ts.ClassLikeDeclaration): void {
    const viewModel = this.scripts.viewModels.ofClass(declaration);
    this.add({ source, viewModel, script: declaration.getSourceFile().fileName });
  }

  private namedFileIs(file: string): boolean {
    return [...this.namedFiles.values()].includes(file);
  }

  private noteNamedFiles(script: ts.SourceFile): void {
    for (const { key, source, holder } of this.configs.markupProperties(script))
      if (key !== 'template' && 'file' in source && ts.isObjectLiteralExpression(holder))
        this.namedFiles.set(key, source.file);
  }

  private byApplyBindings(): void {
    const { inventory, sources } = this.scripts;
    const free = inventory.markup.filter((file) => !this.taken.has(file));
    for (const pair of findRoots(this.scripts, this.configs, free)) this.add(pair);
    // The markup beside such a script is not bound to just any class in it.
    for (const call of sources.roots) this.taken.add(call.getSourceFile().fileName);
  }

  private bySibling(): void {
    const { inventory, viewModels } = this.scripts;
    const scripts = new Map(inventory.scripts.map((file) => [file.toLowerCase(), file]));
    for (const file of inventory.markup) {
      if (this.taken.has(file) || this.namedFileIs(file)) continue;
      const script = siblingsOf(file)
        .map((name) => scripts.get(name.toLowerCase()))
        .find(Boolean);
      if (!script || this.taken.has(script)) continue;
      const viewModel = viewModels.inFile(script, stemOf(file));
      if (viewModel || isJavaScript(script)) this.add({ source: { file }, viewModel, script });
    }
  }
}

/** Whether the holder of a `template` is a class or its decorator, and not an object in one of its methods. */
const describesClass = (holder: ts.Node): boolean =>
  ts.isClassLike(holder) ||
  !!ts.findAncestor(holder, (node) => (ts.isClassElement(node) ? 'quit' : ts.isDecorator(node)));

/** `card.html` and `card.tmpl.html` go with `card.ts` or `card.viewmodel.ts`, and `views/` with `viewmodels/`. */
function siblingsOf(file: string): string[] {
  const folder = path.dirname(file);
  const stems = [path.basename(file, path.extname(file)), stemOf(file)];
  const folders = [folder, folder.replace(/\/(views|templates)(?=\/|$)(?!.*\/\1\b)/i, '/viewmodels')];
  const endings = ['', '.viewmodel', '-viewmodel', 'viewmodel', '.vm'].flatMap((end) => [
    `${end}.ts`,
    `${end}.tsx`,
    `${end}.js`,
  ]);
  return folders.flatMap((place) => stems.flatMap((stem) => endings.map((ending) => `${place}/${stem}${ending}`)));
}

export type { Component };
