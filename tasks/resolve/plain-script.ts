import { Cache } from '../base/cache';
import { isTypeScript } from '../base/file-kinds';
import { type Command, type Project, relativePath } from '../base/project';
import { readText } from '../base/read-text';
import { readEnv } from '../syntax/env';
import { type Compiled, readSource, sourceKey, stripTypes } from '../syntax/strip';
import { readCompilerOptions } from './tsconfig';

/** A script that index.html loads by a tag, as JavaScript. It needs no resolver, which itself needs the configuration. */
export async function plainScript(
  project: Project,
  file: string,
  command: Command = 'development',
  mode?: string,
): Promise<Compiled> {
  if (!isTypeScript(file)) return { code: readText(file, project.root) };
  const source = readSource(project, file, readCompilerOptions(project.root), readEnv(project, command, mode));
  const cache = new Cache<Compiled>(project, 'scripts');
  const name = `${relativePath(project.root, file)} ${command}`;
  const known = cache.get(name, sourceKey(source));
  if (known) return known;
  const { code, map } = await stripTypes(project, source);
  const script = { code: code.replace(/^export \{\};$/m, ''), map };
  cache.set(name, sourceKey(source), script);
  return script;
}
