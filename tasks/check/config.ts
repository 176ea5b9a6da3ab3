import path from 'node:path';
import ts from 'typescript';
import { type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { closest } from './suggest';
import { fullPath, type Workspace } from './workspace';

const LISTS = ['bindings', 'elements', 'globals', 'templates', 'exclude'] as const;

/** The lists under `southpaw` in tsconfig.json: what comes from elsewhere, and the files to leave alone. */
export type Declared = Record<(typeof LISTS)[number], string[]>;

export interface Config {
  /** Whether the app stands on the kit, as opposed to any other Knockout app. */
  isKitApp: boolean;
  /** The file that has its settings, or would have them: tsconfig.json or jsconfig.json. */
  name: string;
  options: ts.CompilerOptions;
  /** Whether the options turn on `strictNullChecks`. */
  checksNulls: boolean;
  /** What tsconfig.json includes. */
  files: string[];
  declared: Declared;
  /** The names of the packages that package.json lists. */
  packages: string[];
  /** Those of its dependencies that are not installed. Any of them may register bindings. */
  missingPackages: string[];
  /** Whether its jQuery is one before 3.5, which reads `<span/>` in a template as `<span></span>`. */
  hasOldJQuery: boolean;
}

export const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

/** An app of templates and JavaScript alone is still checked. */
const NO_FILES = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025];
const MISSING_BASE = [5083, 6053];

export function readConfig(project: Project, workspace: Workspace, isKitApp = standsOnKit(project, workspace)): Config {
  const { root } = project;
  const name = CONFIG_NAMES.find((one) => workspace.has(fullPath(root, one))) ?? CONFIG_NAMES[0];
  const file = fullPath(root, name);
  const text = workspace.read(file) ?? '{}';

  const parsed = ts.parseJsonSourceFileConfigFileContent(ts.parseJsonText(file, text), ts.sys, root, {}, file);
  // Another app may be built with a compiler that knows other options, and its build may write a file that this extends.
  const harmless = isKitApp ? NO_FILES : [...NO_FILES, ...UNKNOWN_OPTION, ...MISSING_BASE];
  const faults = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !harmless.includes(code));
  if (faults.length) throw new ProblemError(faults.map((fault) => toProblem(root, fault, name)));

  const { dependencies, devDependencies } = readPackage(workspace, fullPath(root, 'package.json'));
  const packages = { ...dependencies, ...devDependencies };
  const versionOf = (dependency: string, wanted: string = packages[dependency] ?? ''): number[] => {
    const { version = wanted } = readPackage(workspace, fullPath(root, 'node_modules', dependency, 'package.json'));
    return version.match(/\d+/g)?.map(Number) ?? [];
  };
  const [major = 0] = versionOf('typescript');
  const jQuery = versionOf('jquery', readPackage(workspace, fullPath(root, 'bower.json')).dependencies?.['jquery']);
  // TypeScript 6 changed these defaults.
  const defaults: ts.CompilerOptions = isKitApp || major >= 6 ? {} : { strict: false, types: ['*'] };
  const options = { ...defaults, ...parsed.options };
  return {
    isKitApp,
    name,
    options,
    checksNulls: options.strictNullChecks ?? options.strict ?? true,
    files: parsed.fileNames,
    declared: readDeclared(name, parsed.raw?.southpaw),
    packages: Object.keys(packages),
    missingPackages: Object.keys(dependencies ?? {}).filter((one) => !BUILT_ON.test(one) && !isInstalledFor(root, one)),
    hasOldJQuery: isOldJQuery(jQuery.length ? jQuery : copiedJQuery(workspace)),
  };
}

const BUILT_ON = /^(knockout|jquery|typescript|southpaw|@types\/.*)$/;

const isInstalledFor = (folder: string, name: string): boolean =>
  ts.sys.directoryExists(path.join(folder, 'node_modules', name)) ||
  (path.dirname(folder) !== folder && isInstalledFor(path.dirname(folder), name));

const isOldJQuery = ([major, minor = Infinity]: number[]): boolean => major < 3 || (major === 3 && minor < 5);

/** The version of a jQuery that was copied into the app, by the banner that its file starts with. */
function copiedJQuery(workspace: Workspace): number[] {
  const banners = workspace.list(['.js'], ['**/jquery*'], []).map((file) => workspace.read(file)?.slice(0, 200) ?? '');
  const found = banners.map((banner) => /jQuery (?:JavaScript Library )?v(\d+)\.(\d+)/.exec(banner)).find(Boolean);
  return found?.slice(1).map(Number) ?? [];
}

/** A `*` in a declared name stands for any text. */
export function isListed(patterns: readonly string[], name: string): boolean {
  const toSource = (pattern: string): string => pattern.replace(/\W/g, (sign) => (sign === '*' ? '.*' : `\\${sign}`));
  return patterns.some((pattern) =>
    pattern.includes('*') ? new RegExp(`^${toSource(pattern)}$`).test(name) : pattern === name,
  );
}

export function toProblem(
  root: string,
  { file, start = 0, messageText, code }: ts.Diagnostic,
  config: string,
): Problem {
  const message = `${ts.flattenDiagnosticMessageText(messageText, '\n')} (TS${code})`;
  if (!file) return { file: config, message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: relativePath(root, file.fileName), line: line + 1, column: character + 1, message };
}

function standsOnKit({ root, isKit }: Project, workspace: Workspace): boolean {
  const usesKit = (file: string): boolean =>
    ts
      .preProcessFile(workspace.read(fullPath(root, file)) ?? '', true, true)
      .importedFiles.some(({ fileName }) => fileName.startsWith('southpaw/'));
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

function readDeclared(file: string, given: unknown = {}): Declared {
  const refusal = (message: string): ProblemError => new ProblemError([{ file, message }]);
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
