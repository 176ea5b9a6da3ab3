import path from 'node:path';
import ts from 'typescript';
import { Mentions } from '../facts/mentions';
import type { Component } from '../facts/pair';
import type { Scripts } from '../facts/scripts';
import type { Fault } from '../findings';
import { isInJavaScript } from '../javascript';

const CONFIG_KEYS = ['viewModel', 'template', 'createViewModel', 'instance'];

/** Checks that the module in a folder gives what the loader and the router take from it. */
export function checkViewModel(scripts: Scripts, component: Component): Fault[] {
  const source = component.script ? scripts.program.getSourceFile(component.script) : undefined;
  if (
    !source ||
    isInJavaScript(source) ||
    !scripts.usesFolders ||
    !Object.hasOwn(scripts.discovery.manifest.components, component.name)
  )
    return [];
  return [missingExport(scripts, source) ?? [], wrongData(scripts, component) ?? []].flat();
}

function missingExport({ viewModels }: Scripts, source: ts.SourceFile): Fault | undefined {
  const { fileName: file } = source;
  // A file that is no module may call `define` itself.
  if (!ts.isExternalModule(source) && new Mentions([source]).calls('define').length) return undefined;
  const given = viewModels.exportedValues(file).get('default');
  const { type } = given ?? viewModels.exportsOf(file) ?? {};
  if (type && isLoadable(type)) return undefined;

  const symbol = viewModels.inFile(file)?.type.getSymbol();
  const name = source.statements.filter(ts.isClassDeclaration).find((one) => one.name?.text === symbol?.name)?.name;
  const fault = given ? 'has a default export that is no class' : 'has no default export';
  return {
    file,
    start: name?.getStart() ?? 0,
    end: name?.end ?? 0,
    code: 'no-view-model',
    cause: `${path.basename(file)} ${fault}, so the loader finds no view model in it.`,
    remedy: name
      ? `Write "export default class ${name.text}".`
      : 'Export a class, or { viewModel, template }, as its default.',
  };
}

const isLoadable = (type: ts.Type): boolean =>
  !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Union)) ||
  type.getConstructSignatures().length + type.getCallSignatures().length > 0 ||
  CONFIG_KEYS.some((key) => type.getProperty(key));

/** The constructor of a page or layout gets the result of `static load` as `data`. */
function wrongData({ checker }: Scripts, { name, viewModel }: Component): Fault | undefined {
  if (!/^(page|layout):/.test(name) || viewModel?.kind !== 'class' || viewModel.signature?.isGeneric) return undefined;
  const data = viewModel.signature?.params.find((param) => param.name === 'data');
  if (!data) return undefined;
  const wanted = checker.getTypeOfSymbol(data.symbol);
  const load = viewModel.type.getProperty('load');
  const result = load && checker.getTypeOfSymbol(load).getCallSignatures()[0]?.getReturnType();
  if (load && !result) return undefined;
  const awaited = result && checker.getAwaitedType(result);
  const given = awaited && !(awaited.flags & ts.TypeFlags.Void) ? awaited : checker.getUndefinedType();
  if (checker.isTypeAssignableTo(given, wanted)) return undefined;

  const declaration =
    load?.valueDeclaration ?? viewModel.type.getConstructSignatures()[0].getDeclaration().parameters[0];
  const place = ts.getNameOfDeclaration(declaration) ?? declaration;
  const [gives, takes] = [given, wanted].map((type) => checker.typeToString(type));
  return {
    file: place.getSourceFile().fileName,
    start: place.getStart(),
    end: place.end,
    code: 'wrong-data',
    cause: load
      ? `"load" gives ${gives}, but the constructor takes "data" for ${takes}.`
      : `The constructor takes "data" for ${takes}, but the class has no "static load" to give it.`,
    remedy: load && `Change one of them, as with PageParams<${gives}>.`,
  };
}
