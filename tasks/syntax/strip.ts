import { createRequire } from 'node:module';
import type * as esbuild from 'esbuild';
import type * as TypeScript from 'typescript';
import { digest } from '../base/cache';
import { isTypeScript } from '../base/file-kinds';
import { type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath, sourceName } from '../base/project';
import { readText } from '../base/read-text';
import { type Env, envDefines } from './env';
import { parseJavaScript } from './tree';

// Loaded late: with a warm cache neither is needed, and TypeScript seldom is at all.
const load = createRequire(__filename);
const typeScript = (): typeof TypeScript => load('typescript');

export interface Compiled {
  code: string;
  /** A source map, as JSON. It names its sources by their URLs on the development server. */
  map?: string;
}

/** tsconfig.json's options with those that it extends. `baseUrl` and the targets of `paths` are absolute. */
export interface CompilerOptions {
  baseUrl?: string;
  paths?: Record<string, string[]>;
  [option: string]: unknown;
}

/** All that the JavaScript of one file depends on. */
export interface Source {
  file: string;
  text: string;
  options: CompilerOptions;
  env: Env;
}

/** The options of tsconfig.json that change the code that runs. */
const emitOptions = [
  'emitDecoratorMetadata',
  'experimentalDecorators',
  'jsx',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'moduleDetection',
  'target',
  'useDefineForClassFields',
  'verbatimModuleSyntax',
];

export const emitOptionsOf = (options: CompilerOptions): CompilerOptions =>
  Object.fromEntries(Object.entries(options).filter(([name]) => emitOptions.includes(name)));

export function readSource(project: Project, file: string, appOptions: CompilerOptions, env: Env): Source {
  const text = readText(file, project.root);
  // The libraries are written for their own settings, whatever the app's are.
  const all = sourceName(project, file)?.startsWith('southpaw/') ? { verbatimModuleSyntax: true } : appOptions;
  const options = emitOptionsOf(all);
  return {
    file,
    text,
    options: isTypeScript(file) ? options : {},
    // So that most files are compiled once for every mode.
    env: text.includes('meta') ? env : {},
  };
}

export const sourceKey = ({ text, options, env }: Source): string => digest(text, options, env);

/** Gives ES2022 with the source's own imports and exports. Throws a `ProblemError`. */
export function stripTypes(project: Project, source: Source, { mayAwait = false } = {}): Required<Compiled> {
  const { file, text, options, env } = source;
  const sourcefile = `/${sourceName(project, file) ?? relativePath(project.root, file)}`;
  const { transformSync } = load('esbuild') as typeof esbuild;
  const strip = (input: string): Required<Compiled> =>
    transformSync(input, {
      loader: file.endsWith('.tsx') ? 'tsx' : isTypeScript(file) ? 'ts' : 'js',
      target: 'es2022',
      // AMD has no way to wait for a module's body.
      supported: { 'top-level-await': mayAwait },
      define: envDefines(env),
      sourcefile,
      sourcemap: true,
      tsconfigRaw: { compilerOptions: { ...options, jsx: jsxMode(options['jsx']) } },
    });
  try {
    const stripped = strip(text);
    const mayHaveMetadata = options['emitDecoratorMetadata'] && text.includes('@');
    const { code, map } = mayHaveMetadata ? strip(withMetadata(source, sourcefile)) : stripped;
    return { code: mendExportAssignment(code), map: renameSource(map, sourcefile) };
  } catch (error) {
    const { errors } = error as esbuild.TransformFailure;
    if (!errors) throw error;
    throw new ProblemError(errors.map((message) => syntaxProblem(relativePath(project.root, file), message)));
  }
}

/** In a file that reads `import.meta`, esbuild writes `export =` to a variable that nothing declares. */
function mendExportAssignment(code: string): string {
  const last = code.includes('_module.exports') ? parseJavaScript(code)?.body.at(-1) : undefined;
  const target = last?.type === 'ExpressionStatement' && 'left' in last.expression ? last.expression.left : undefined;
  const owner = target?.type === 'MemberExpression' ? target.object : undefined;
  if (owner?.type !== 'Identifier' || !owner.name.endsWith('_module')) return code;
  return code.slice(0, owner.start) + 'module'.padEnd(owner.name.length) + code.slice(owner.end);
}

/** What is gone once the types are stripped, and only TypeScript's own tree has. */
function typeScriptTree({ file, text }: Source): TypeScript.SourceFile {
  return typeScript().createSourceFile(file, text, typeScript().ScriptTarget.Latest);
}

/** The modules that `/// <amd-dependency path="..." name="..." />` names. */
export const amdDependencies = (source: Source): readonly TypeScript.AmdDependency[] =>
  source.text.includes('amd-dependency') ? typeScriptTree(source).amdDependencies : [];

/** Whether TypeScript takes the file for a module, though only types may be imported or exported. */
export const hasModuleScope = (source: Source): boolean =>
  /\.[cm]ts$/.test(source.file) ||
  (['import', 'export'].some((word) => source.text.includes(word)) &&
    typeScript().isExternalModule(typeScriptTree(source)));

/** Names the file in its map. Any other source there is esbuild's own, such as `<define:import.meta.env>`. */
export function renameSource(map: string, name: string): string {
  const parsed = JSON.parse(map) as { sources: string[] };
  return JSON.stringify({
    ...parsed,
    sources: parsed.sources.map((source) => (source.startsWith('<') ? source : name)),
  });
}

/** No later step would compile JSX that is preserved. */
const jsxMode = (jsx: unknown): 'react-jsx' | 'react' => (/^react-jsx/i.test(String(jsx)) ? 'react-jsx' : 'react');

/** Only TypeScript itself writes the types of decorated members into the code. */
function withMetadata({ text, options }: Source, fileName: string): string {
  const ts = typeScript();
  const isOldTarget = /^es(5|6|201\d|202[01])$/i.test(String(options['target']));
  const own = { target: 'es2022', module: 'preserve', inlineSourceMap: true, inlineSources: true };
  const settings = { useDefineForClassFields: !isOldTarget, ...options, ...own };
  const compilerOptions = ts.convertCompilerOptionsFromJson(settings, '.').options;
  return ts.transpileModule(text, { compilerOptions, fileName }).outputText;
}

export function syntaxProblem(file: string, { text, location }: esbuild.Message): Problem {
  const message = text.startsWith('Top-level await')
    ? 'An AMD module cannot await at its top level. Move this into an async function.'
    : text;
  if (!location) return { file, message };
  // esbuild counts bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length + 1;
  return { file, line: location.line, column, message };
}
