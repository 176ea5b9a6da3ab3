import path from 'node:path';
import ts from 'typescript';
import { isCode } from '../base/file-kinds';
import type { Project } from '../base/project';
import { isJavaScript } from './javascript';
import { blank, parseScript } from './literals';
import { fullPath, type Workspace } from './workspace';

/** What translated templates import. */
export const TEMPLATE_TYPES = fullPath(__dirname, 'template-types.d.ts');

/** What follows a template's name in that of its translation. */
export const TRANSLATION = '.check.ts';

/** Packages that tests import, and whose types come with the kit. */
const TEST_LIBRARIES = ['chai', 'mocha', 'playwright-core'];

const OLD_KNOCKOUT_TYPES = '/@types/knockout/index.d.ts';

/** The text of the modules that exist only in memory, or that differ from their files there. */
export type Overlay = () => ReadonlyMap<string, string>;

/** Keeps each parsed file for as long as it is unchanged. */
export interface ParsedScripts {
  registry: ts.DocumentRegistry;
  jsDocParsingMode: ts.JSDocParsingMode;
}

/** @param readsDocs Whether to parse the comments that document types, which only an editor shows. */
export function createParsedScripts(root: string, readsDocs = false): ParsedScripts {
  const jsDocParsingMode = readsDocs ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseForTypeErrors;
  return {
    jsDocParsingMode,
    registry: ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, root, jsDocParsingMode),
  };
}

/** Makes TypeScript programs with an app's settings. It lasts until files are added, moved or installed. */
export class Compiler {
  private readonly resolutions: ts.ModuleResolutionCache;
  private readonly files: ts.ModuleResolutionHost;

  constructor(
    private readonly project: Project,
    private readonly workspace: Workspace,
    private readonly parsed: ParsedScripts,
    readonly options: ts.CompilerOptions,
    /** Finds the script that an id in JavaScript means, where the compiler does not. */
    private readonly locate?: (id: string, importer: string) => string | undefined,
  ) {
    this.resolutions = ts.createModuleResolutionCache(project.root, (file) => file, options);
    this.files = {
      fileExists: (file) => workspace.has(file),
      readFile: (file) => workspace.read(file),
      directoryExists: ts.sys.directoryExists,
      getDirectories: ts.sys.getDirectories,
      realpath: ts.sys.realpath,
      getCurrentDirectory: () => project.root,
    };
  }

  /** The same compiler for inferring the types of JavaScript, whose ids `locate` resolves. */
  withJavaScript(locate: Compiler['locate']): Compiler {
    const options = { ...this.options, allowJs: true, checkJs: false, maxNodeModuleJsDepth: 0 };
    return new Compiler(this.project, this.workspace, this.parsed, options, locate);
  }

  createProgram(files: readonly string[], overlay: ReadonlyMap<string, string> = new Map()): ts.Program {
    return this.createService(files, () => overlay).getProgram()!;
  }

  createService(files: readonly string[], overlay: Overlay): ts.LanguageService {
    const read = (file: string): string | undefined => overlay().get(file) ?? this.read(file);
    const host: ts.LanguageServiceHost = {
      ...this.files,
      jsDocParsingMode: this.parsed.jsDocParsingMode,
      getCurrentDirectory: () => this.project.root,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      fileExists: (file) => overlay().has(file) || this.workspace.has(file),
      readFile: read,
      getCompilationSettings: () => this.options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [...new Set([...files, ...overlay().keys()])],
      // The text is its own version.
      getScriptVersion: (file) => read(file) ?? '',
      getScriptSnapshot(file) {
        const text = read(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      resolveModuleNameLiterals: (literals, importer, _reference, options, source) =>
        literals.map((literal) => ({
          resolvedModule: this.resolve(literal.text, importer, ts.getModeForUsageLocation(source, literal, options)),
        })),
    };
    return ts.createLanguageService(host, this.parsed.registry);
  }

  /**
   * Where @types/knockout is installed beside Knockout 3.5's own types, an import gets the latter. Compilers before 6
   * merged the two, and 6 would leave every `ko.Observable` untyped.
   */
  private read(file: string): string | undefined {
    const text = this.workspace.read(file);
    if (!file.endsWith(OLD_KNOCKOUT_TYPES)) return text;
    const imported = this.resolve('knockout', fullPath(this.project.root, 'index.ts'))!.resolvedFileName;
    if (!text || imported.endsWith(OLD_KNOCKOUT_TYPES)) return text;
    const module = parseScript(file, text).statements.find(
      (one) => ts.isModuleDeclaration(one) && one.name.text === 'knockout',
    );
    return module ? text.slice(0, module.pos) + blank(module.getFullText()) + text.slice(module.end) : text;
  }

  /** Finds a module as `tsc` does, and else among the types that the kit has for every app. */
  resolve(id: string, importer: string, mode?: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    // Translations name modules by their files, which holds under any `moduleResolution`.
    if (path.isAbsolute(id) && /\.[cm]?[jt]sx?$/.test(id) && importer.endsWith(TRANSLATION)) return typedModule(id);
    const find = (from: string): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(id, from, this.options, this.files, this.resolutions, undefined, mode).resolvedModule;
    const { root, kit } = this.project;
    const found = find(importer === TEMPLATE_TYPES ? fullPath(root, 'index.ts') : importer);
    if (found && found.extension !== ts.Extension.Js) return found;
    if (TEST_LIBRARIES.includes(id)) return find(fullPath(kit, 'index.ts')) ?? found;
    if (id !== 'knockout') {
      const located = !found && isJavaScript(importer) && this.locate?.(id, importer);
      return located && isCode(located) ? typedModule(located) : found;
    }
    const ours = ['lib/knockout.d.ts', 'scripts/ko/knockout.d.ts'].map((file) => fullPath(kit, file));
    return typedModule(ours.find(ts.sys.fileExists)!);
  }

  /** The file of a package of global types such as `mocha`: the app's, or else the kit's. */
  resolveTypes(name: string): string | undefined {
    const from = (folder: string): string | undefined =>
      ts.resolveTypeReferenceDirective(name, fullPath(folder, 'index.ts'), this.options, this.files)
        .resolvedTypeReferenceDirective?.resolvedFileName;
    return from(this.project.root) ?? from(this.project.kit);
  }
}

function typedModule(file: string): ts.ResolvedModuleFull {
  return { resolvedFileName: file, extension: /(\.d)?\.[cm]?[jt]sx?$/.exec(file)![0] };
}

/** The symbol of a file that is a module. The compiler's own function for this knows nothing of CommonJS. */
export const moduleOf = (source: ts.SourceFile): ts.Symbol | undefined => (source as { symbol?: ts.Symbol }).symbol;

/** What a module exports under this name, through any re-export. */
export function exportOf(program: ts.Program, file: string | undefined, name: string): ts.Symbol | undefined {
  const checker = program.getTypeChecker();
  const source = file && program.getSourceFile(file);
  // The compiler's answer comes first, as only that has what `declare module` adds.
  const module = source ? (checker.getSymbolAtLocation(source) ?? moduleOf(source)) : undefined;
  return originOf(checker, module ? checker.tryGetMemberInModuleExports(name, module) : undefined);
}

/** The symbol that an import or export stands for. */
export const originOf = (checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
  symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
