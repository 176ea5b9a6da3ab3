import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { isAmdCall } from '../javascript/amd';
import { bare, isAccess, isAssignment, keyOf, lastName, propertyOf, valueOf } from '../literals';
import { givenNames } from './given-names';
import type { Scripts } from './scripts';

/** An `.html` file or a `text!` id that a script asks for. */
export interface MarkupImport {
  id: string;
  source: ts.SourceFile;
  /** The variable that holds it. */
  local?: string;
}

/** What the app's scripts, typed or not, set up when they run. */
export interface Sources {
  /** Each binding handler, with what is assigned to it. */
  bindings: Map<string, ts.Node[]>;
  /** The assignments to each handler's members, as in `ko.bindingHandlers.fade.init = ...`. */
  handlerMembers: Map<string, ts.Node[]>;
  /** The names that handlers read from `allBindings`. */
  options: Set<string>;
  /** The calls to `ko.components.register`. */
  registrations: Array<{ name: string | undefined; config: ts.Expression }>;
  /** The calls to `ko.applyBindings`. */
  roots: ts.CallExpression[];
  /** The classes that a decorator such as `@Component({ selector })` names. */
  decorated: Map<string, ts.ClassDeclaration>;
  webComponents: Set<string>;
  /** What they put on `window`, with its value if that is written out. */
  globals: Map<string, ts.Expression | undefined>;
  imports: MarkupImport[];
}

export function readSources(trees: ts.SourceFile[], scripts: Scripts): Sources {
  const namesOf = (node: ts.Expression): string[] => givenNames(scripts, node).map(({ name }) => name);
  const sources: Sources = {
    bindings: new Map(),
    handlerMembers: new Map(),
    options: new Set(),
    registrations: [],
    roots: [],
    decorated: new Map(),
    webComponents: new Set(),
    globals: new Map(),
    imports: [],
  };

  const addToHandler = (name: string, part: ts.Node, parts = sources.bindings): void =>
    void parts.set(name, [...(parts.get(name) ?? []), part]);

  function readAssignment(target: ts.AccessExpression, value: ts.Expression): void {
    const owner = lastName(target.expression);
    const names = (): string[] =>
      ts.isElementAccessExpression(target) ? namesOf(target.argumentExpression) : [target.name.text];
    if (owner === 'bindingHandlers') for (const name of names()) addToHandler(name, value);
    if (owner && isAccess(target.expression) && lastName(target.expression.expression) === 'bindingHandlers')
      addToHandler(owner, target.parent, sources.handlerMembers);
    if (isWindow(target.expression))
      for (const name of names()) sources.globals.set(name, sources.globals.get(name) ?? value);
  }

  function readRegistration(nameGiven: ts.Expression, config: ts.Expression): void {
    const found = givenNames(scripts, nameGiven);
    for (const { name, argumentFor } of found)
      sources.registrations.push({ name, config: argumentFor?.(config) ?? config });
    if (!found.length) sources.registrations.push({ name: undefined, config });
  }

  function readCall(call: ts.CallExpression): void {
    const callee = bare(call.expression);
    const [first, second] = call.arguments;
    if (!first) return;
    const method = lastName(callee);
    const path = `${isAccess(callee) ? lastName(callee.expression) : ''}.${method}`;
    if (method === 'applyBindings') sources.roots.push(call);
    if (/^allBindings\w*\.(get|has)$/i.test(path)) for (const name of namesOf(first)) sources.options.add(name);
    if (!second) return;
    if (path === 'components.register') readRegistration(first, second);
    if (path === 'customElements.define') for (const name of namesOf(first)) sources.webComponents.add(name);
    // As in `Object.assign(ko.bindingHandlers, { a, b })`.
    for (const property of ts.isObjectLiteralExpression(second) ? second.properties : []) {
      const key = keyOf(property);
      if (key && lastName(first) === 'bindingHandlers') addToHandler(key, valueOf(property) ?? property);
      if (key && isWindow(first) && /^(assign|extend)$/.test(method ?? '')) sources.globals.set(key, valueOf(property));
    }
  }

  function readString(node: ts.StringLiteralLike): void {
    const found = isMarkupId(node.text) && importOf(node);
    if (found) sources.imports.push({ id: node.text, source: node.getSourceFile(), ...found });
  }

  function readClass(declaration: ts.ClassDeclaration): void {
    for (const { expression } of ts.getDecorators(declaration) ?? []) {
      if (!ts.isCallExpression(expression)) continue;
      const [first] = expression.arguments;
      const given = ['selector', 'tag', 'tagName', 'name'].map((key) => propertyOf(first, key)).find(Boolean) ?? first;
      const name = given && scripts.textOf(given);
      if (name) sources.decorated.set(name, declaration);
    }
  }

  for (const source of trees) {
    for (const { path: id, name: local } of source.amdDependencies)
      if (isMarkupId(id)) sources.imports.push({ id, source, local });
    forEachNode(source, (node) => {
      if (ts.isStringLiteralLike(node)) readString(node);
      if (ts.isCallExpression(node)) readCall(node);
      if (ts.isClassDeclaration(node)) readClass(node);
      if (isAssignment(node)) readAssignment(node.left, node.right);
    });
  }
  return sources;
}

export const isMarkupId = (id: string): boolean => /^text!|\.html?([?!].*)?$/i.test(id);

const isWindow = (node: ts.Expression): boolean =>
  ts.isIdentifier(bare(node)) && /^(window|globalThis)$/.test(lastName(node)!);

/** How a string asks for a module, if it does. */
function importOf(literal: ts.StringLiteralLike): { local?: string } | undefined {
  const { parent } = literal;
  if (ts.isExportDeclaration(parent)) return {};
  if (ts.isExternalModuleReference(parent)) return { local: parent.parent.name.text };
  if (ts.isImportDeclaration(parent)) {
    const { name, namedBindings } = parent.importClause ?? {};
    return {
      local: (name ?? (namedBindings && ts.isNamespaceImport(namedBindings) ? namedBindings.name : undefined))?.text,
    };
  }
  if (ts.isCallExpression(parent) && lastName(parent.expression) === 'require') {
    const holder = ts.findAncestor(parent.parent, (node) => !ts.isAssertionExpression(node) && !isAccess(node))!;
    return { local: ts.isVariableDeclaration(holder) ? holder.name.getText() : undefined };
  }
  const call = parent.parent;
  if (!ts.isArrayLiteralExpression(parent) || !isAmdCall(call)) return undefined;
  return {
    local: call.arguments
      .find(ts.isFunctionLike as (node: ts.Node) => node is ts.FunctionExpression)
      ?.parameters[parent.elements.indexOf(literal)]?.name.getText(),
  };
}
