import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { originOf } from '../compiler';
import { bare, isAccess, keyOf, lastName, propertyOf, stringIn, valueOf } from '../literals';
import type { MarkupSource, Pair } from './pair';
import type { Scripts } from './scripts';
import { isMarkupId } from './sources';
import { instance } from './view-model';

/** A member of an object or class whose value is an imported file of markup. */
export interface MarkupProperty {
  key: string;
  file: string;
  holder: ts.Node;
}

/** Reads components' configurations from the scripts that spell them out. */
export class Configs {
  constructor(private readonly scripts: Scripts) {}

  /** Reads `{ viewModel, template }` or `{ require }`. */
  read(given: ts.Expression): Pair {
    const { viewModels, names, sources, ids } = this.scripts;
    const config = this.definitionOf(given);
    const module = this.moduleNamedBy(config);
    if (module) {
      const own = sources.imports.filter(({ source }) => source.fileName === module);
      const used = this.templateUsesIn(own[0]?.source)[0]?.file;
      const file = used ?? (own.length === 1 ? ids.markup(own[0].id, module) : undefined);
      return { source: file ? { file } : undefined, viewModel: viewModels.inFile(module), script: module };
    }

    const template = propertyOf(config, 'template');
    const source = template && this.sourceOf(template);
    const part = propertyOf(config, 'viewModel');
    const script = part && this.moduleNamedBy(this.definitionOf(part));
    if (script) return { source, script, viewModel: viewModels.inFile(script) };

    const shared = part && propertyOf(this.definitionOf(part), 'instance');
    const value = names.ofValue(shared ?? part ?? given);
    const viewModel = shared ? instance(value) : value && viewModels.inValue(value);
    const declaration = viewModel?.type.getSymbol()?.declarations?.[0];
    return { source, viewModel, script: (declaration ?? part)?.getSourceFile().fileName };
  }

  /** Each `template: markup` in a script, and the object or class that has it. */
  templateUsesIn(script: ts.SourceFile | undefined): MarkupProperty[] {
    return this.markupProperties(script).filter(({ key }) => key === 'template');
  }

  markupProperties(script: ts.SourceFile | undefined): MarkupProperty[] {
    const found: MarkupProperty[] = [];
    const visit = (node: ts.Node): void => {
      const isField = ts.isPropertyDeclaration(node);
      if (!isField && !ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return;
      const [key, value] = isField ? [node.name.getText(), node.initializer] : [keyOf(node), valueOf(node)];
      const file = value && this.importedFile(value);
      if (key && file) found.push({ key, file, holder: node.parent });
    };
    if (script) forEachNode(script, visit);
    return found;
  }

  private sourceOf(template: ts.Expression): MarkupSource | undefined {
    const definition = this.definitionOf(template);
    const element = propertyOf(definition, 'element');
    const id = element && (stringIn(element) ?? idIn(element));
    if (id) return { id };
    const required = stringIn(propertyOf(definition, 'require'));
    const file = required
      ? this.scripts.ids.markup(required, definition.getSourceFile().fileName)
      : (this.importedFile(template) ?? this.importedFile(definition));
    return file ? { file } : undefined;
  }

  /** The file whose text an expression holds. */
  private importedFile(expression: ts.Expression): string | undefined {
    const node = bare(expression);
    if (isAccess(node)) return lastName(node) === 'default' ? this.importedFile(node.expression) : undefined;
    const source = node.getSourceFile();
    const id = ts.isIdentifier(node)
      ? this.scripts.sources.imports.find((one) => one.source === source && one.local === node.text)?.id
      : ts.isCallExpression(node) && lastName(node.expression) === 'require' && stringIn(node.arguments[0]);
    return id && isMarkupId(id) ? this.scripts.ids.markup(id, source.fileName) : undefined;
  }

  /** The script of `{ require: 'id' }`, of `{ import: () => import('id') }` or of a whole imported module. */
  private moduleNamedBy(config: ts.Expression): string | undefined {
    const importer = propertyOf(config, 'import');
    const call = importer && ts.isArrowFunction(importer) ? importer.body : config;
    const isImport = ts.isCallExpression(call) && /^(import|require)$/.test(call.expression.getText());
    const id = stringIn(propertyOf(config, 'require') ?? (isImport ? call.arguments[0] : undefined));
    if (id) return this.scripts.ids.script(id, config.getSourceFile().fileName);
    const declaration = this.declarationOf(config);
    return declaration && ts.isSourceFile(declaration) ? declaration.fileName : undefined;
  }

  /** Follows a name to the expression that it was given, also in another module. */
  definitionOf(expression: ts.Expression, steps = 10): ts.Expression {
    const node = bare(expression);
    const declaration = this.declarationOf(node);
    if (!declaration || !steps) return node;
    const value = ts.isExportAssignment(declaration)
      ? declaration.expression
      : ts.isVariableDeclaration(declaration) && declaration.initializer;
    return value ? this.definitionOf(value, steps - 1) : node;
  }

  private declarationOf(node: ts.Expression): ts.Declaration | undefined {
    const { checker, names } = this.scripts;
    if (!names.isTyped(node) || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return undefined;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return originOf(checker, symbol)?.valueDeclaration;
  }
}

/** The id in `getElementById('id')`, `querySelector('#id')` or `$('#id')[0]`. */
export function idIn(element: ts.Expression): string | undefined {
  const [, byId, bySelector] =
    /getElementById\(['"`]([\w-]+)['"`]\)|\(['"`]#([\w-]+)['"`]\)/.exec(element.getText()) ?? [];
  return byId ?? bySelector;
}
