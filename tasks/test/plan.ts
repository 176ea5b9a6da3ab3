import { relativePath } from '../base/project';
import type { Resolver } from '../resolve';
import { readIndexPage, readPageScripts } from '../resolve/require-config-page';
import type { Framework } from './frameworks';
import { isSpec } from './options';

/** What karma-main.js is told at the start of each run. */
export interface Plan {
  /** For an app that loads Knockout by a tag, the scripts that index.html loads before RequireJS. */
  globalScripts: string[];
  /** Whether `expect` and `assert` are globals, as specs that ran under karma-chai have them. */
  globalChai: boolean;
  /** The scripts that configure RequireJS. */
  scripts: Array<{ src: string } | { text: string }>;
  baseUrl: string;
  /** Module ids. */
  tests: string[];
}

export function planRun(resolver: Resolver, tests: string[], framework: Framework): Plan {
  const { project, config } = resolver;
  const { baseUrl, files } = config;
  const { scripts, requireJs } = readPageScripts(readIndexPage(project) ?? '');
  const inline = scripts.filter(({ text }) => /\brequire/.test(text)).map(({ text }) => ({ text }));
  const linked = files.map((file) => {
    const address = relativePath(project.root, file).replace(/^public\//, '');
    return { src: `/${address.replace(/\.ts$/, '.js')}` };
  });
  const tags = scripts
    .filter(({ start }) => start < (requireJs?.start ?? Infinity))
    .flatMap(({ attributes: { src } }) => (src && config.addressOf(src)) || [])
    .filter((address) => resolver.address(address) && !files.includes(resolver.address(address)!.file!));
  const hasKnockoutTag = tags.some((address) => resolver.address(address)?.kind === 'runtime');
  return {
    globalScripts: hasKnockoutTag ? tags.map((address) => `/${address}`) : [],
    globalChai: framework === 'mocha' && tests.some(isSpec),
    scripts: [...inline, ...linked],
    // Tests never load the app from another site.
    baseUrl: URL.canParse(baseUrl) || baseUrl.startsWith('/') ? '/' : `/${baseUrl}`,
    tests: tests.map((file) => resolver.idOf(file)!),
  };
}
