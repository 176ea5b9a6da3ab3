import path from 'node:path';
import { isFile } from '../base/files';
import { type Project, relativePath } from '../base/project';
import { readText } from '../base/read-text';
import type { Resolver } from '../resolve';
import { readPageScripts } from '../resolve/require-config-page';
import { findTests } from './options';

/** What karma-main.js is told at the start of each run. */
export interface Plan {
  /** The scripts that configure RequireJS. */
  scripts: Array<{ src: string } | { text: string }>;
  baseUrl: string;
  /** Module ids. */
  tests: string[];
}

export function planRun(project: Project, resolver: Resolver, places: string[]): Plan {
  const { baseUrl, files } = resolver.config;
  const page = path.join(project.root, 'index.html');
  const { scripts } = readPageScripts(isFile(page) ? readText(page, project.root) : '');
  const inline = scripts.filter(({ text }) => /\brequire/.test(text)).map(({ text }) => ({ text }));
  const linked = files.map((file) => {
    const address = relativePath(project.root, file).replace(/^public\//, '');
    return { src: `/${address.replace(/\.ts$/, '.js')}` };
  });
  return {
    scripts: [...inline, ...linked],
    // Tests never load the app from another site.
    baseUrl: URL.canParse(baseUrl) || baseUrl.startsWith('/') ? '/' : `/${baseUrl}`,
    tests: findTests(project, places).map((file) => resolver.idOf(file)!),
  };
}
