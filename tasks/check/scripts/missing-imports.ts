/**
 * Finds the use of a plugin, or of any module that adds to `ko`, which only another page imports. Such a page works
 * after a visit to the other one, and not when it is opened first.
 */
import path from 'node:path';
import ts from 'typescript';
import { isInside, relativePath } from '../../base/project';
import { forEachNode } from '../../syntax/typescript-tree';
import type { Unit } from '../analysis';
import type { App } from '../facts/app';
import type { Component } from '../facts/pair';
import type { Scripts } from '../facts/scripts';
import type { Fault } from '../findings';
import { isAmdCall } from '../javascript/amd';
import type { Need } from '../translate/site';
import { realFileOf } from '../workspace';

export function missingImports({ scripts, pairing }: App, units: Unit[]): Fault[] {
  if (!scripts.usesFolders) return [];
  const { root } = scripts.project;
  const components = [...pairing.components.values()];
  const graph = new ImportGraph(scripts);
  const atStart = graph.from(
    [...scripts.inventory.scripts, ...scripts.modules.keys()].filter((file) => isStartUp(root, file)),
  );
  const unitOf = ({ source }: Component): Unit | undefined =>
    units.find(({ template }) => source && 'file' in source && template.file === source.file);
  const loads = ({ script }: Component, files: string[]): boolean =>
    !!script && files.some((file) => graph.from([script]).has(file));

  /** Whether one of the files has run by the time a component shows, however the user got to it. */
  function isLoadedFor(component: Component, files: string[], seen: Component[] = []): boolean {
    const { name, page } = component;
    if (loads(component, files) || seen.includes(component)) return true;
    if (page) return (page.layouts ?? []).some((layout) => loads(pairing.components.get(layout) ?? component, files));
    // What no template names may be shown by any script.
    const hosts = components.filter(
      (host) => host.page?.layouts?.includes(name) || unitOf(host)?.translation.shown.has(component),
    );
    return hosts.every((host) => isLoadedFor(host, files, [...seen, component]));
  }

  const inScripts = needsOfScripts(scripts);
  return components.flatMap((component) => {
    const own = component.script ? graph.from([component.script]) : new Set<string>();
    const needs = [...(unitOf(component)?.translation.needs ?? []), ...inScripts.filter(({ file }) => own.has(file))];
    return needs.flatMap(({ what, providers, hosts, ...place }): Fault[] => {
      if (providers.some((file) => atStart.has(file)) || hosts.some((host) => loads(host, providers))) return [];
      const importer = components.find((other) => loads(other, providers))?.script;
      if (!importer || isLoadedFor(component, providers)) return [];
      const module = /\/plugins\/([\w-]+)\//.exec(providers[0])?.[1];
      const id =
        module && !isInside(path.join(root, 'app'), providers[0])
          ? `southpaw/plugins/${module}`
          : relativePath(root, providers[0]);
      return [
        {
          ...place,
          code: 'missing-import',
          cause: `${what} needs "${id}", which is loaded only after a visit to a page that uses ${relativePath(root, importer)}.`,
          remedy: "Import it in this folder's view model, or in app/boot/startup.",
          group: `${place.file} ${id}`,
        },
      ];
    });
  });
}

const isStartUp = (root: string, file: string): boolean =>
  isInside(path.join(root, 'app/boot'), file) || realFileOf(file) !== file;

/** The uses of what a module declares in Knockout's own types, such as the `required` in `extend({ required: true })`. */
function needsOfScripts({ program, checker, mentions }: Scripts): Need[] {
  const symbolAt = (node: ts.Node, name: string): ts.Symbol | undefined => {
    const { parent } = node;
    if (program.getSourceFile(node.getSourceFile().fileName) !== node.getSourceFile()) return undefined;
    if (ts.isPropertyAssignment(parent) && node === parent.name)
      return checker.getContextualType(parent.parent)?.getProperty(name);
    return ts.isPropertyAccessExpression(parent) ? checker.getSymbolAtLocation(node) : undefined;
  };
  const augmentations = program
    .getSourceFiles()
    .flatMap(({ statements }) => statements.filter(ts.isModuleDeclaration))
    .flatMap(({ name, body }) => (name.text === 'knockout' && body && ts.isModuleBlock(body) ? body.statements : []));
  return augmentations.filter(ts.isInterfaceDeclaration).flatMap((augmentation) => {
    const provider = augmentation.getSourceFile().fileName;
    const isOwn = (node: ts.Node): boolean => isInside(path.dirname(provider), node.getSourceFile().fileName);
    const added = checker
      .getTypeAtLocation(augmentation)
      .getProperties()
      .filter((one) => one.declarations?.every(isOwn));
    return added.flatMap(({ name, declarations }) =>
      mentions
        .of(name)
        .filter((node) => symbolAt(node, name)?.declarations?.includes(declarations![0]))
        .map((node) => ({ file: node.getSourceFile().fileName, start: node.getStart(), end: node.end }))
        .map((place) => ({ ...place, what: `"${name}"`, providers: [provider], hosts: [] })),
    );
  });
}

/** Which files a script has run when it is loaded. One that it may ask for later counts too. */
class ImportGraph {
  private readonly imports = new Map<string, string[]>();
  private readonly reached = new Map<string, Set<string>>();

  constructor(private readonly scripts: Scripts) {}

  from(files: string[]): ReadonlySet<string> {
    const key = files.join();
    if (!this.reached.has(key)) {
      const reached = new Set(files);
      // A set's loop also visits what is added during it.
      for (const file of reached) for (const imported of this.importsOf(file)) reached.add(imported);
      this.reached.set(key, reached);
    }
    return this.reached.get(key)!;
  }

  private importsOf(file: string): string[] {
    if (this.imports.has(file)) return this.imports.get(file)!;
    const source = this.scripts.program.getSourceFile(file);
    const files: string[] = [];
    const visit = (node: ts.Node): void => {
      const imported = ts.isStringLiteralLike(node) && asksForModule(node) && this.scripts.ids.script(node.text, file);
      if (imported) files.push(imported);
    };
    if (source) forEachNode(source, visit);
    this.imports.set(file, files);
    return files;
  }
}

function asksForModule({ parent }: ts.StringLiteralLike): boolean {
  // A package's declarations have only the imports that their types need.
  if (ts.isImportDeclaration(parent))
    return !parent.importClause?.isTypeOnly || parent.getSourceFile().isDeclarationFile;
  if (ts.isExportDeclaration(parent)) return !parent.isTypeOnly;
  if (ts.isCallExpression(parent))
    return isAmdCall(parent) || (parent as ts.CallExpression).expression.kind === ts.SyntaxKind.ImportKeyword;
  if (!ts.isArrayLiteralExpression(parent)) return ts.isExternalModuleReference(parent);
  return (
    isAmdCall(parent.parent) || (ts.isPropertyAssignment(parent.parent) && parent.parent.name.getText() === 'deps')
  );
}
