import ts from 'typescript';
import type { Project } from '../../base/project';
import { discover, type Discovery } from '../../discover';
import type { Compiler } from '../compiler';
import type { Config } from '../config';
import { stringIn } from '../literals';
import { fullPath, isInstalled, type Workspace } from '../workspace';
import { Ids } from './ids';
import { type Inventory, isTest } from './inventory';
import { readSources, type Sources } from './sources';
import { TypeNames } from './type-names';
import { ViewModels } from './view-model';

/** A longer script is a bundle, which only repeats the sources. */
const LONGEST_SCRIPT = 500_000;

/** An app's scripts as they are at one moment, and their types. */
export class Scripts {
  /** The modules that its programs have in memory. */
  readonly modules = new Map<string, string>();
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sources: Sources;
  readonly discovery: Discovery;
  readonly names: TypeNames;
  readonly viewModels: ViewModels;
  readonly ids: Ids;
  /** Whether the kit registers the app's folders. One that was moved in may register all by itself. */
  readonly usesFolders: boolean;
  private readonly texts: Array<[file: string, text: string]>;

  constructor(
    readonly project: Project,
    readonly workspace: Workspace,
    readonly config: Config,
    readonly compiler: Compiler,
    readonly inventory: Inventory,
  ) {
    const read = (file: string): string => workspace.read(file) ?? '';
    // Plugins that only hand-written AMD modules load declare their bindings too.
    const plugins = inventory.scripts.flatMap((file) => read(file).match(/(?<=['"])southpaw\/plugins\/[\w-]+/g) ?? []);
    const imports = [...new Set(['knockout', ...plugins])].map((id) => `import '${id}';\n`);
    this.modules.set(fullPath(project.root, '.southpaw-imports.ts'), imports.join(''));
    this.program = compiler.createProgram(inventory.typed, this.modules);
    this.checker = this.program.getTypeChecker();
    this.names = new TypeNames(this.program);
    this.viewModels = new ViewModels(this.program, this.names, config.checksNulls);
    this.ids = new Ids(workspace, compiler, [...inventory.scripts, ...inventory.markup]);
    this.discovery = ts.sys.directoryExists(`${project.root}/app`)
      ? discover(project.root)
      : { manifest: { components: {}, pages: [] }, problems: [], warnings: [] };

    // A package that comes as TypeScript registers bindings and components as the app does.
    const reached = this.program.getSourceFiles().filter(({ fileName, isDeclarationFile }) => {
      return !isDeclarationFile && !isTest(fileName) && (!config.isKitApp || isInstalled(fileName));
    });
    const files = new Set([...inventory.scripts, ...reached.map(({ fileName }) => fileName), ...inventory.plugins]);
    const texts = new Map([...files].map((file) => [file, read(file)]));
    for (const page of inventory.markup) texts.set(`${page}.js`, inlineScriptsOf(read(page)));
    this.texts = [...texts].filter(([, text]) => text.length < LONGEST_SCRIPT && !isKnockoutItself(text));
    this.sources = readSources({
      search: (pattern) =>
        this.texts.flatMap(([file, text]) =>
          pattern.test(text) ? (this.program.getSourceFile(file) ?? parse(file, text)) : [],
        ),
      textOf: (node) => this.textOf(node),
    });
    this.usesFolders = config.isKitApp && this.mentions(/southpaw\/manifest/);
  }

  /** Whether the text of any script matches. */
  mentions(pattern: RegExp): boolean {
    return this.texts.some(([, text]) => pattern.test(text));
  }

  /** The file of a module, as the app's own files would import it. */
  fileOf(id: string): string | undefined {
    return this.compiler.resolve(id, fullPath(this.project.root, 'index.ts'))?.resolvedFileName;
  }

  /** The text that an expression stands for, if it is a constant. */
  textOf(node: ts.Expression): string | undefined {
    if (ts.isStringLiteralLike(node) || !this.names.isTyped(node)) return stringIn(node);
    const type = this.checker.getTypeAtLocation(node);
    return type.isStringLiteral() ? type.value : undefined;
  }
}

function parse(file: string, text: string): ts.SourceFile {
  const settings = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(file, text, settings, true);
}

const isKnockoutItself = (text: string): boolean => text.slice(0, 300).includes('Knockout JavaScript library');

function inlineScriptsOf(markup: string): string {
  const scripts = markup.matchAll(
    /<script(?:\s+type=["'](?:text\/javascript|module)["'])?\s*>([^]*?)(?:<\/script|$)/gi,
  );
  return [...scripts].map(([, code]) => code).join(';\n');
}
