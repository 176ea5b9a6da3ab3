import { statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { isFile } from '../files';
import { type Problem, ProblemError, problemsOf } from '../problem';
import { isInside, type Project, relativePath } from '../project';
import { readText } from '../read-text';

/** Makes TypeScript programs with the project's settings. They share each parsed file for as long as it is unchanged. */
export class Compiler {
  private options: ts.CompilerOptions = {};
  private readonly parsed = new Map<string, { version: string; source: ts.SourceFile }>();

  constructor(private readonly project: Project) {}

  /** Reads tsconfig.json, and gives the files that it includes. */
  readConfig(): string[] {
    const { root } = this.project;
    const file = path.join(root, 'tsconfig.json');
    if (!isFile(file)) {
      throw new ProblemError([{ file: 'tsconfig.json', message: 'is missing. Types cannot be checked without it.' }]);
    }
    const config = ts.parseJsonSourceFileConfigFileContent(
      ts.parseJsonText(file, readText(file, root)),
      ts.sys,
      root,
      {},
      file,
    );
    const faults = ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => code !== NO_INPUTS);
    if (faults.length) throw new ProblemError(faults.map(fault => this.toProblem(fault)));
    if (JSON.stringify(config.options) !== JSON.stringify(this.options)) this.parsed.clear();
    this.options = config.options;
    return config.fileNames;
  }

  /** @param modules The text of files that exist only in memory, by path. */
  createProgram(files: string[], modules: ReadonlyMap<string, string> = new Map()): ts.Program {
    const host = ts.createCompilerHost(this.options);
    host.getCurrentDirectory = () => this.project.root;
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (file, settings) => {
      const inMemory = modules.get(path.normalize(file));
      const stats = inMemory === undefined ? statSync(file, { throwIfNoEntry: false }) : undefined;
      const version = inMemory ?? (stats && `${stats.ctimeMs} ${stats.size}`);
      if (version === undefined) return undefined;
      if (this.parsed.get(file)?.version !== version) {
        this.parsed.set(file, {
          version,
          source: ts.createSourceFile(file, inMemory ?? this.read(file), settings, true),
        });
      }
      return this.parsed.get(file)!.source;
    };
    return ts.createProgram([...files, ...modules.keys()], this.options, host);
  }

  /** What `tsc` would print for these files. */
  problemsIn(program: ts.Program, files: string[]): Problem[] {
    const inFiles = files.flatMap(file => {
      const source = program.getSourceFile(file);
      if (!source) return [];
      const syntactic = program.getSyntacticDiagnostics(source);
      return syntactic.length ? syntactic : program.getSemanticDiagnostics(source);
    });
    const all = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...inFiles];
    return all.map(diagnostic => this.toProblem(diagnostic));
  }

  private read(file: string): string {
    if (!isInside(path.join(this.project.root, 'app'), file)) return ts.sys.readFile(file) ?? '';
    try {
      return readText(file, this.project.root);
    } catch (error) {
      // Its encoding is reported when the app's sources are read. Its types are still of use.
      problemsOf(error);
      return ts.sys.readFile(file) ?? '';
    }
  }

  private toProblem({ file, start = 0, messageText, code }: ts.Diagnostic): Problem {
    const message = `${ts.flattenDiagnosticMessageText(messageText, '\n')} (TS${code})`;
    if (!file) return { file: 'tsconfig.json', message };
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return { file: relativePath(this.project.root, file.fileName), line: line + 1, column: character + 1, message };
  }
}

/** An app of templates and JavaScript alone is still checked. */
const NO_INPUTS = 18003;
