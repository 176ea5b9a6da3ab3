/** The names in markup that are not TypeScript: components, bindings, params, slots, named templates and routes. */
import ts from 'typescript';
import { CompletionItemKind } from 'vscode-languageserver';
import { createTable } from '../../scripts/router/table';
import type { App } from '../check/facts/app';
import type { Component } from '../check/facts/pairing';
import type { Location } from '../check/findings';
import { slotsOf } from '../check/translate';
import { bindingNames } from '../check/translate/bindings';

export interface Name {
  label: string;
  kind: CompletionItemKind;
  /** One line of TypeScript or markup that describes it. */
  detail?: string;
  documentation?: string;
  /** What to type for it, if not its label. */
  insert?: string;
  /** Where it is defined. */
  locations: Location[];
}

export function components(app: App): Name[] {
  // Pages and layouts have a colon in their names.
  const named = [...app.pairing.components.values()].filter(({ name }) => !name.includes(':'));
  return named.map((component) => {
    const params = component.viewModel?.signature?.params.map(({ name, isRequired }) =>
      isRequired ? name : `${name}?`,
    );
    const symbol = component.viewModel?.type.getSymbol();
    return {
      label: component.name,
      kind: CompletionItemKind.Class,
      detail: params?.length ? `<${component.name} params="${params.join(', ')}">` : `<${component.name}>`,
      documentation: symbol && documentationOf(app, symbol),
      locations: filesOf(component),
    };
  });
}

export function bindings(app: App): Name[] {
  return bindingNames({ app }).map((label) => {
    const declaration = app.vocabulary.bindings.get(label)?.declaration;
    const statement =
      declaration && ts.findAncestor(declaration, (node) => ts.isStatement(node) || ts.isTypeElement(node));
    const comment = statement && ts.getJSDocCommentsAndTags(statement).find(ts.isJSDoc)?.comment;
    return {
      label,
      kind: CompletionItemKind.Keyword,
      detail: `(binding) ${label}`,
      documentation: ts.getTextOfJSDocComment(comment),
      locations: declaration ? [locationOf(declaration)] : [],
    };
  });
}

export function params(app: App, componentName = ''): Name[] {
  const { checker } = app.scripts;
  return (app.pairing.components.get(componentName)?.viewModel?.signature?.params ?? []).map((param) => ({
    label: param.name,
    kind: CompletionItemKind.Property,
    detail: `(param) ${param.name}${param.isRequired ? '' : '?'}: ${checker.typeToString(checker.getTypeOfSymbol(param.symbol))}`,
    documentation: documentationOf(app, param.symbol),
    locations: param.symbol.declarations?.map(locationOf) ?? [],
  }));
}

export function slots(app: App, componentName = ''): Name[] {
  const component = app.pairing.components.get(componentName);
  const found = component ? slotsOf(app, component) : [];
  return [...new Set(found.map(({ name }) => name))].map((label) => ({
    label,
    kind: CompletionItemKind.Field,
    detail: `(slot) ${label}`,
    locations: found.filter(({ name }) => name === label),
  }));
}

export function namedTemplates({ templates, pairing }: App): Name[] {
  return [...new Set(templates.names())].map((label) => {
    const file = pairing.namedFiles.get(label);
    const elements = templates.withId(label).map(({ template, element }) => ({ ...element, file: template.file }));
    return {
      label,
      kind: CompletionItemKind.File,
      detail: `(template) ${label}`,
      locations: file ? [topOf(file)] : elements,
    };
  });
}

/** @param takesPattern Whether `[id]` may stand in it, as for `href()`. Otherwise the user goes on from before that. */
export function routes(app: App, prefix: string, takesPattern: boolean): Name[] {
  // Routes that are computed cannot be listed, but those of the folders still hold.
  const pages = app.scripts.usesFolders ? app.scripts.discovery.manifest.pages : [];
  return [...new Set(app.routes?.paths ?? pages.map(({ path }) => path))].map((path) => {
    const page = app.pairing.components.get(`page:${path}`);
    return {
      label: prefix + path,
      kind: CompletionItemKind.Reference,
      detail: `(route) ${path}`,
      documentation: page?.page?.title,
      insert: takesPattern ? undefined : prefix + path.replace(/(?<=\/)[[:].*/, ''),
      locations: page ? filesOf(page) : [],
    };
  });
}

/** The route of the page folder that an address leads to. */
export const routeOf = (app: App, address: string): string | undefined =>
  createTable(app.scripts.discovery.manifest).match(address)?.target.path;

export const documentationOf = (app: App, symbol: ts.Symbol): string =>
  ts.displayPartsToString(symbol.getDocumentationComment(app.scripts.checker));

function filesOf({ script, source, viewModel }: Component): Location[] {
  const declaration = viewModel?.type.getSymbol()?.valueDeclaration;
  return [
    ...(declaration ? [locationOf(declaration)] : script ? [topOf(script)] : []),
    ...(source && 'file' in source ? [topOf(source.file)] : []),
  ];
}

const topOf = (file: string): Location => ({ file, start: 0, end: 0 });

function locationOf(node: ts.Node): Location {
  const name = ts.getNameOfDeclaration(node as ts.Declaration) ?? node;
  return { file: node.getSourceFile().fileName, start: name.getStart(), end: name.end };
}
