import { createRequire } from 'node:module';
import path from 'node:path';
import { isFile } from '../base/files';
import type { Command, Project } from '../base/project';
import { readText } from '../base/read-text';
import type { Facts } from '../syntax/facts';
import { FactsCache } from '../syntax/facts-cache';
import { plainScript } from './plain-script';
import { readCompilerOptions } from './tsconfig';

/** The app's own files, as the configuration reads them. There is no resolver yet, as that needs the configuration. */
export class ConfigScripts {
  private readonly cache: FactsCache;

  constructor(
    private readonly project: Project,
    private readonly command?: Command,
    private readonly mode?: string,
  ) {
    this.cache = new FactsCache(project, readCompilerOptions(project.root));
  }

  fileAt(address: string): string | undefined {
    const inApp = [address.replace(/\.js$/, '.ts'), address, address.replace(/\.json\.js$/, '.json')];
    const names = address.startsWith('app/') ? inApp : [`public/${address}`];
    return names.map((name) => path.join(this.project.root, name)).find(isFile);
  }

  factsOf(file: string): Facts | undefined {
    return this.cache.ofFile(file);
  }

  /** The script in a file. `isConverted` if it is an ES module, which is turned into a call of `define`. */
  read(file: string): { code: string; isConverted: boolean } {
    const { code } = plainScript(this.project, file, this.command, this.mode);
    if (this.cache.ofCode(`${file} as a script`, code)?.format !== 'esm') return { code, isConverted: false };
    // Loaded late: with a warm cache, most apps start without it.
    const { transformSync } = createRequire(__filename)('esbuild') as typeof import('esbuild');
    const body = transformSync(code, { format: 'cjs', supported: { 'dynamic-import': false } }).code;
    // An import may name the file, where an id has no extension.
    const importer =
      "Object.assign((id, ...rest) => load(typeof id === 'string' ? id.replace(/\\.[jt]s$/, '') : id, ...rest), load)";
    return { code: `define((load, exports, module) => { const require = ${importer};\n${body}});`, isConverted: true };
  }

  /** A module that gives what the file holds: a script's own value, JSON, or for `text!` the text. */
  moduleOf(file: string, plugin?: string): string {
    if (!plugin && !file.endsWith('.json')) return this.read(file).code;
    const text = JSON.stringify(readText(file, this.project.root));
    return `define(() => ${plugin === 'text' ? text : `JSON.parse(${text})`});`;
  }
}
