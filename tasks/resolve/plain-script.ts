import { Cache } from '../base/cache';
import { isTypeScript } from '../base/file-kinds';
import { type Command, type Project, relativePath } from '../base/project';
import { readText } from '../base/read-text';
import { readEnv } from '../syntax/env';
import { type Compiled, readSource, sourceKey, stripTypes } from '../syntax/strip';
import { isEmpty, parseJavaScript } from '../syntax/tree';
import { readCompilerOptions } from './tsconfig';

/** A script that index.html loads by a tag, as JavaScript. It needs no resolver, which itself needs the configuration. */
export function plainScript(project: Project, file: string, command: Command = 'development', mode?: string): Compiled {
  if (!isTypeScript(file)) return { code: readText(file, project.root) };
  const source = readSource(project, file, readCompilerOptions(project.root), readEnv(project, command, mode));
  const cache = new Cache<Compiled>(project, 'scripts');
  const name = `${relativePath(project.root, file)} ${command}`;
  const known = cache.get(name, sourceKey(source));
  if (known) return known;
  const { code, map } = stripTypes(project, source);
  // `export {}` only tells TypeScript that the file's names are its own.
  const mark = parseJavaScript(code)?.body.find((node) => node.type === 'ExportNamedDeclaration' && isEmpty(node));
  const script = { code: mark ? code.slice(0, mark.start) + code.slice(mark.end) : code, map };
  cache.set(name, sourceKey(source), script);
  return script;
}
