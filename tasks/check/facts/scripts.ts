import ts from 'typescript';
import { type Project, relativePath } from '../../base/project';
import { discover, type Discovery } from '../../discover';
import { isTest } from '../../resolve/published';
import type { Compiler } from '../compiler';
import type { Config } from '../config';
import { isJavaScript, type JavaScript } from '../javascript';
import { bare, parseScript, stringIn } from '../literals';
import { inlineScriptsOf } from '../markup/inline-scripts';
import { fullPath, INLINE_SCRIPTS, isInstalled, type Workspace } from '../workspace';
import { Additions } from './additions';
import type { Ids } from './ids';
import type { Inventory } from './inventory';
import { Mentions } from './mentions';
import { readSources, type Sources } from './sources';
import { TypeNames } from './type-names';
import { ViewModels } from './view-model';

/** A longer script is a bundle, which only repeats the sources. */
const LONGEST_SCRIPT = 500_000;

const PLUGINS = 'southpaw/plugins/';

/** An app's scripts as they are at one moment, and their types. */
export class Scripts {
  /** The modules that its programs have in memory. */
  readonly modules: Map<string, string>;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sources: Sources;
  readonly discovery: Discovery;
  readonly names: TypeNames;
  readonly viewModels: ViewModels;
  readonly mentions: Mentions;
  readonly additions = new Additions(this);
  /** Whether the kit registers the app's folders. One that was moved in may register all by itself. */
  readonly usesFolders: boolean;

  constructor(
    readonly project: Project,
    readonly workspace: Workspace,
    readonly config: Config,
    readonly compiler: Compiler,
    readonly inventory: Inventory,
    readonly ids: Ids,
    javascript: JavaScript,
  ) {
    const read = (file: string): string => workspace.read(file) ?? '';
    const isSource = (text: string): boolean => text.length < LONGEST_SCRIPT && !isKnockoutItself(text);
    const texts = [
      ...[...inventory.scripts, ...inventory.plugins]
        .filter(isJavaScript)
        .map((file): [string, string] => [file, read(file)]),
      ...inventory.markup.map((page): [string, string] => [page + INLINE_SCRIPTS, inlineScriptsOf(page, read(page))]),
    ];
    const { texts: prepared, clashing } = javascript.prepare(texts.filter(([, text]) => text.trim() && isSource(text)));
    // The compiler follows imports, but a plugin may also be named in a list of ids, as in RequireJS's `deps`.
    const candidates = inventory.scripts.filter((file) => read(file).includes(PLUGINS));
    const { names } = new Mentions(candidates.map((file) => parseScript(file, read(file))));
    const plugins = [...names].filter((name) => name.startsWith(PLUGINS));
    const imports = [...new Set(['knockout', ...plugins])].map((id) => `import '${id}';\n`);
    if (prepared.size)
      prepared.set(fullPath(project.root, '.southpaw-globals.js'), "/** @type {typeof import('knockout')} */ var ko;");
    this.modules = new Map([[fullPath(project.root, '.southpaw-imports.ts'), imports.join('')], ...prepared]);
    this.program = compiler.createProgram(inventory.typed, this.modules);
    this.checker = this.program.getTypeChecker();
    this.names = new TypeNames(this.program);
    this.viewModels = new ViewModels(this.program, this.names, config.checksNulls);
    this.discovery = ts.sys.directoryExists(`${project.root}/app`)
      ? discover(project.root)
      : { manifest: { components: {}, pages: [] }, problems: [], warnings: [] };

    // A package that comes as TypeScript registers bindings and components as the app does.
    const reached = this.program.getSourceFiles().filter(({ fileName, isDeclarationFile }) => {
      const isOwn = !config.isKitApp || isInstalled(fileName);
      return isOwn && !isDeclarationFile && !isTest(relativePath(project.root, fileName));
    });
    const files = [...inventory.scripts, ...reached.map(({ fileName }) => fileName)].filter((file) =>
      isSource(read(file)),
    );
    const trees = [...new Set([...files, ...prepared.keys()])].map(
      (file) => this.program.getSourceFile(file) ?? parseScript(file, read(file)),
    );
    this.mentions = new Mentions(trees);
    this.sources = readSources(trees, this);
    for (const name of clashing) this.sources.globals.set(name, undefined);
    this.usesFolders = config.isKitApp && this.mentions.of('southpaw/manifest').length > 0;
  }

  usesPlugin(name: string): boolean {
    return this.mentions.of(PLUGINS + name).length > 0;
  }

  /** The file of a module, as the app's own files would import it. */
  fileOf(id: string): string | undefined {
    return this.compiler.resolve(id, fullPath(this.project.root, 'index.ts'))?.resolvedFileName;
  }

  /** The text that an expression stands for, if it is a constant. */
  textOf(node: ts.Expression): string | undefined {
    if (ts.isStringLiteralLike(node) || !this.names.isTyped(node)) return stringIn(node);
    const type = this.checker.getTypeAtLocation(node);
    if (type.isStringLiteral()) return type.value;
    // JavaScript has its constants in `var`s and in objects, whose type is any text.
    const declaration =
      isJavaScript(node.getSourceFile().fileName) && this.checker.getSymbolAtLocation(node)?.valueDeclaration;
    const isGiven = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyAssignment(declaration));
    return isGiven && declaration.initializer ? stringIn(bare(declaration.initializer)) : undefined;
  }
}

const isKnockoutItself = (text: string): boolean => text.slice(0, 300).includes('Knockout JavaScript library');
