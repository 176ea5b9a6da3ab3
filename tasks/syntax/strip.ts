import type * as esbuild from 'esbuild';
import { digest } from '../base/cache';
import { isTypeScript } from '../base/file-kinds';
import { type Problem, ProblemError } from '../base/problem';
import { type Project, relativePath, sourceName } from '../base/project';
import { readText } from '../base/read-text';
import { type Env, envDefines } from './env';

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

export const mentionsMeta = (text: string): boolean => /\bimport\s*\.\s*meta\b/.test(text);

export function readSource(project: Project, file: string, appOptions: CompilerOptions, env: Env): Source {
  const text = readText(file, project.root);
  // The libraries are written for their own settings, whatever the app's are.
  const all = sourceName(project, file)?.startsWith('southpaw/') ? { verbatimModuleSyntax: true } : appOptions;
  const options = Object.fromEntries(Object.entries(all).filter(([name]) => emitOptions.includes(name)));
  return {
    file,
    text,
    options: isTypeScript(file) ? options : {},
    env: mentionsMeta(text) ? env : {},
  };
}

export const sourceKey = ({ text, options, env }: Source): string => digest(text, options, env);

/** Gives ES2022 with the source's own imports and exports. Throws a `ProblemError`. */
export async function stripTypes(
  project: Project,
  source: Source,
  { mayAwait = false } = {},
): Promise<Required<Compiled>> {
  const { file, text, options, env } = source;
  const sourcefile = `/${sourceName(project, file) ?? relativePath(project.root, file)}`;
  const { transform } = await import('esbuild');
  const strip = (input: string): Promise<Required<Compiled>> =>
    transform(input, {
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
    const stripped = await strip(text);
    const hasMetadata = options['emitDecoratorMetadata'] && /(^|[\s(])@[\w(]/.test(text);
    const { code, map } = hasMetadata ? await strip(await withMetadata(source, sourcefile)) : stripped;
    return { code: mendExportAssignment(code, text), map: renameSource(map, sourcefile) };
  } catch (error) {
    const { errors } = error as esbuild.TransformFailure;
    if (!errors) throw error;
    throw new ProblemError(errors.map((message) => syntaxProblem(relativePath(project.root, file), message)));
  }
}

/** In a file that reads `import.meta`, esbuild writes `export =` to a variable that nothing declares. */
function mendExportAssignment(code: string, text: string): string {
  if (!mentionsMeta(text) || !/\bexport\s*=/.test(text)) return code;
  return code.replace(/^[\w$]*_module(?=\.exports = )/m, (name) => 'module'.padEnd(name.length));
}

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
async function withMetadata({ text, options }: Source, fileName: string): Promise<string> {
  const { default: ts } = await import('typescript');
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
