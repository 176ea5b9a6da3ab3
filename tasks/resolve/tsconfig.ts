import { realpathSync } from 'node:fs';
import path from 'node:path';
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { isFile } from '../base/files';
import { positionAt, ProblemError, problemsOf } from '../base/problem';
import { relativePath } from '../base/project';
import { readText } from '../base/read-text';
import type { CompilerOptions } from '../syntax/strip';
import { findPackage, packageName } from './installed';

/** `pathsFrom` is the folder of the file that gave `paths`. */
type Layer = CompilerOptions & { pathsFrom?: string };

/** Reads the app's tsconfig.json without loading TypeScript, which takes half a second. */
export function readCompilerOptions(root: string): CompilerOptions {
  const file = path.join(root, 'tsconfig.json');
  const { pathsFrom = root, paths, ...options } = isFile(file) ? readLayer(root, file, []) : ({} as Layer);
  const patterns = Object.entries(paths ?? {}).map(([pattern, targets]) => {
    if (!Array.isArray(targets) || targets.some((target) => typeof target !== 'string')) {
      const message = `"paths" needs a list of paths for "${pattern}", such as ["./app/*"].`;
      throw new ProblemError([{ file: 'tsconfig.json', message }]);
    }
    return [pattern, targets.map((target) => absolute(root, options.baseUrl ?? pathsFrom, target))];
  });
  return { ...options, paths: Object.fromEntries(patterns) };
}

/** The files that tsconfig.json extends, and those where one was looked for in vain. */
export function extendedFiles(root: string): string[] {
  const looked: string[] = [];
  try {
    if (isFile(path.join(root, 'tsconfig.json'))) readLayer(root, path.join(root, 'tsconfig.json'), [], looked);
  } catch (error) {
    // It is reported when the options are read.
    problemsOf(error);
  }
  return looked;
}

function readLayer(root: string, file: string, heirs: string[], looked: string[] = []): Layer {
  const refuse = (message: string, position = {}): never => {
    throw new ProblemError([{ file: relativePath(root, file), ...position, message }]);
  };
  if (heirs.includes(file)) refuse('extends itself. Break the circle of "extends".');

  const text = readText(file, root);
  const errors: ParseError[] = [];
  const config: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  for (const { error, offset } of errors)
    refuse(`The file is not valid JSON: ${printParseErrorCode(error)}.`, positionAt(text, offset));
  if (typeof config !== 'object' || Array.isArray(config)) refuse('The file must hold a JSON object: { ... }');

  const folder = path.dirname(file);
  const { extends: bases, compilerOptions } = config as { extends?: unknown; compilerOptions?: CompilerOptions };
  const inherited = [bases ?? []].flat().map((name) => {
    const base =
      findBase(folder, String(name), looked) ?? refuse(`extends "${name}", which is not there. Check the path.`);
    return readLayer(root, base, [...heirs, file], looked);
  });
  const own: Layer = { ...compilerOptions };
  if (own.baseUrl) own.baseUrl = absolute(root, folder, String(own.baseUrl));
  if (own.paths) own.pathsFrom = folder;
  // `null` takes an inherited option back.
  const merged = Object.entries(Object.assign({}, ...inherited, own) as Layer);
  return Object.fromEntries(merged.filter(([, value]) => value !== null || heirs.length));
}

function findBase(folder: string, name: string, looked: string[]): string | undefined {
  const isPath = name.startsWith('.') || path.isAbsolute(name);
  const installed = isPath ? undefined : findPackage(folder, packageName(name));
  const base = installed ? path.join(installed, name.slice(packageName(name).length)) : path.resolve(folder, name);
  const file = [base, `${base}.json`, path.join(base, 'tsconfig.json')].find(isFile) ?? exportedFile(folder, name);
  looked.push(...(file ? [realpathSync(file)] : [base, `${base}.json`]));
  return file && looked.at(-1);
}

/** A package may give its configurations other names through `exports`. */
function exportedFile(folder: string, name: string): string | undefined {
  try {
    return require.resolve(name, { paths: [folder] });
  } catch {
    return undefined;
  }
}

const absolute = (root: string, from: string, target: string): string =>
  path.resolve(
    from,
    target.replace(/^\$\{configDir\}/, () => root),
  );
