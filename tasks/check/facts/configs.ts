import ts from 'typescript';
import { forEachNode } from '../../syntax/typescript-tree';
import { originOf } from '../compiler';
import { bare, isAccess, keyOf, lastName, propertyOf, stringIn, valueOf } from '../literals';
import { markupIn } from '../markup/strings';
import type { MarkupSource, Pair } from './pair';
import type { Scripts } from './scripts';
import { isMarkupId } from './sources';
import { instance } from './view-model';

/** A member of an object or class whose value is markup: an imported file, or as a `template` also a string. */
export interface MarkupProperty {
  key: string;
  source: MarkupSource;
  holder: ts.Node;
}

/** Reads components' configurations from the scripts that spell them out. */
export class Configs {
  /** Each string is read once, so that its source is known when it is met again. */
  private readonly strings = new Map<ts.Node, MarkupSource | undefined>();

  constructor(private readonly scripts: Scripts) {}

  /** Reads `{ viewModel, template }` or `{ require }`. */
  read(given: ts.Expression): Pair {
    const { viewModels, names, sources, ids, program } = this.scripts;
    const config = this.definitionOf(given);
    const module = this.moduleNamedBy(config);
    if (module) {
      const own = sources.imports.filter(({ source }) => source.fileName === module);
      const used = this.templateUsesIn(program.getSourceFile(module) ?? own[0]?.source)[0]?.source;
      const file = own.length === 1 ? ids.markup(own[0].id, module) : undefined;
      return { source: used ?? (file ? { file } : undefined), viewModel: viewModels.inFile(module), script: module };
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
      const source = file ? { file } : value && key === 'template' && this.stringSource(this.definitionOf(value));
      if (key && source) found.push({ key, source, holder: node.parent });
    };
    if (script) forEachNode(script, visit);
    return found;
  }

  private sourceOf(template: ts.Expression): MarkupSource | undefined {
    const definition = this.definitionOf(template);
    const element = propertyOf(definition, 'element');
    const id = element && (stringIn(element) ?? this.selectorOf(element)?.match(/^#([\w-]+)$/)?.[1]);
    if (id) return { id };
    const required = stringIn(propertyOf(definition, 'require'));
    const file = required
      ? this.scripts.ids.markup(required, definition.getSourceFile().fileName)
      : (this.importedFile(template) ?? this.importedFile(definition));
    return file ? { file } : this.stringSource(definition);
  }

  private stringSource(node: ts.Expression): MarkupSource | undefined {
    if (!this.strings.has(node)) {
      const markup = markupIn(node);
      this.strings.set(node, markup && { script: node.getSourceFile().fileName, markup });
    }
    return this.strings.get(node);
  }

  /** What finds an element: `#a` for `getElementById('a')` and `$('#a')[0]`, or `body` for `document.body`. */
  selectorOf(element: ts.Expression, steps = 5): string | undefined {
    const node = this.definitionOf(element);
    const name = lastName(ts.isCallExpression(node) ? node.expression : node);
    if (name === 'body' || name === 'documentElement') return 'body';
    const text = ts.isCallExpression(node) && node.arguments.length === 1 && this.scripts.textOf(node.arguments[0]);
    if (text) return name === 'getElementById' ? `#${text}` : text;
    // As in `found[0]` and `found.get(0)`.
    const picker = ts.isCallExpression(node) && name === 'get' ? node.expression : !name && node;
    if (picker && isAccess(picker)) return steps ? this.selectorOf(picker.expression, steps - 1) : undefined;
    const wrapped = ts.isCallExpression(node) && /^(\$|jQuery)$/.test(name ?? '') && node.arguments[0];
    return wrapped && steps ? this.selectorOf(wrapped, steps - 1) : undefined;
  }

  /** The file whose text an expression holds. */
  importedFile(expression: ts.Expression): string | undefined {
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
    const declaration = originOf(checker, symbol)?.valueDeclaration;
    // What `require` gives is best known by its id.
    return symbol?.declarations?.find(ts.isVariableDeclaration) ?? declaration;
  }
}
