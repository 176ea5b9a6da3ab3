import path from 'node:path';
import ts from 'typescript';
import { type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { escapePattern } from './literals';
import { closest } from './suggest';
import { fullPath, type Workspace } from './workspace';

const LISTS = ['bindings', 'elements', 'globals', 'templates', 'exclude'] as const;

/** The lists under `southpaw` in tsconfig.json: what comes from elsewhere, and the files to leave alone. */
export type Declared = Record<(typeof LISTS)[number], string[]>;

export interface Config {
  /** Whether the app stands on the kit, as opposed to any other Knockout app. */
  isKitApp: boolean;
  options: ts.CompilerOptions;
  /** Whether the options turn on `strictNullChecks`. */
  checksNulls: boolean;
  /** What tsconfig.json includes. */
  files: string[];
  declared: Declared;
  /** The names of the packages that package.json lists. */
  packages: string[];
}

/** An app of templates and JavaScript alone is still checked. */
const NO_FILES = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025];

export function readConfig(project: Project, workspace: Workspace, isKitApp = standsOnKit(project, workspace)): Config {
  const { root } = project;
  const file = fullPath(root, 'tsconfig.json');
  const text = workspace.read(file);
  if (text === undefined) throw refusal('is missing. Types cannot be checked without it.');

  const parsed = ts.parseJsonSourceFileConfigFileContent(ts.parseJsonText(file, text), ts.sys, root, {}, file);
  // Another app may be built with a compiler that knows other options.
  const harmless = isKitApp ? NO_FILES : [...NO_FILES, ...UNKNOWN_OPTION];
  const faults = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !harmless.includes(code));
  if (faults.length) throw new ProblemError(faults.map((fault) => toProblem(root, fault)));

  const { dependencies, devDependencies } = readPackage(workspace, fullPath(root, 'package.json'));
  const packages = { ...dependencies, ...devDependencies };
  const compiler = readPackage(workspace, fullPath(root, 'node_modules/typescript/package.json')).version;
  const major = Number(/\d+/.exec(compiler ?? packages.typescript ?? '')?.[0] ?? 0);
  // TypeScript 6 changed these defaults.
  const defaults: ts.CompilerOptions = isKitApp || major >= 6 ? {} : { strict: false, types: ['*'] };
  const options = { ...defaults, ...parsed.options };
  return {
    isKitApp,
    options,
    checksNulls: options.strictNullChecks ?? options.strict ?? true,
    files: parsed.fileNames,
    declared: readDeclared(parsed.raw?.southpaw),
    packages: Object.keys(packages),
  };
}

/** A `*` in a declared name stands for any text. */
export function isListed(patterns: readonly string[], name: string): boolean {
  const toSource = (pattern: string): string => pattern.split('*').map(escapePattern).join('.*');
  return patterns.some((pattern) =>
    pattern.includes('*') ? new RegExp(`^${toSource(pattern)}$`).test(name) : pattern === name,
  );
}

export function toProblem(root: string, { file, start = 0, messageText, code }: ts.Diagnostic): Problem {
  const message = `${ts.flattenDiagnosticMessageText(messageText, '\n')} (TS${code})`;
  if (!file) return { file: 'tsconfig.json', message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: relativePath(root, file.fileName), line: line + 1, column: character + 1, message };
}

function standsOnKit({ root, isKit }: Project, workspace: Workspace): boolean {
  const usesKit = (file: string): boolean => /['"]southpaw\//.test(workspace.read(fullPath(root, file)) ?? '');
  const starters = ['gulpfile.js', 'app/boot/startup.ts', 'app/boot/startup.js'];
  return ts.sys.directoryExists(path.join(root, 'app')) && (isKit || starters.some(usesKit));
}

interface Package {
  version?: string;
  main?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readPackage(workspace: Workspace, file: string): Package {
  return ts.parseConfigFileTextToJson(file, workspace.read(file) ?? '{}').config ?? {};
}

function readDeclared(given: unknown = {}): Declared {
  const example = '"southpaw": { "bindings": ["tooltip"] }';
  if (typeof given !== 'object' || !given || Array.isArray(given))
    throw refusal(`has a "southpaw" that is not an object. Write it as in ${example}.`);
  for (const [key, list] of Object.entries(given)) {
    if (!(LISTS as readonly string[]).includes(key)) {
      const meant = closest(key, LISTS);
      const remedy = meant ? `Did you mean "${meant}"?` : `It takes ${LISTS.join(', ')}.`;
      throw refusal(`has the unknown setting "${key}" under "southpaw". ${remedy}`);
    }
    if (!Array.isArray(list) || list.some((item) => typeof item !== 'string'))
      throw refusal(`needs a list of strings for "${key}", as in ${example}.`);
  }
  return { bindings: [], elements: [], globals: [], templates: [], exclude: [], ...given };
}

const refusal = (message: string): ProblemError => new ProblemError([{ file: 'tsconfig.json', message }]);
