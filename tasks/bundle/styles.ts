import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { type Problem, ProblemError, problemsOf } from '../problem';
import type { Project } from '../project';
import { readText } from '../read-text';
import type { Output } from './output';
import { isExternal, siteFile, sitePathOf } from './site-files';

const namespace = 'site';

/**
 * Adds the style sheets at these paths to the output as one, and returns its path. What they `@import` is inlined,
 * and what their `url()`s name is added too.
 */
export async function addStyles(project: Project, output: Output, name: string, sheets: string[]): Promise<string> {
  const problems: Problem[] = [];
  const site: esbuild.Plugin = {
    name: namespace,
    setup(build) {
      build.onResolve({ filter: /^/ }, ({ path: url, importer, namespace: from, kind }) => {
        if (from !== namespace) return { path: sheets[Number(url)], namespace };
        if (isExternal(url)) return { external: true };
        const sitePath = sitePathOf(url, importer);
        const file = siteFile(project, sitePath);
        // A path from the root may be the host's to answer.
        if (!file && url.startsWith('/')) return { external: true };
        if (!file)
          return { errors: [{ text: `${url} does not exist. A path is read from the style sheet's folder.` }] };
        if (kind === 'import-rule') return { path: sitePath, namespace };
        const asset = path.posix.basename(output.addAsset(sitePath, readFileSync(file)));
        return { path: asset + (/#.*/.exec(url)?.[0] ?? ''), external: true };
      });
      build.onLoad({ filter: /^/, namespace }, ({ path: sitePath }) => {
        output.sources.add(sitePath);
        try {
          return { contents: readText(siteFile(project, sitePath) ?? sitePath, project.root), loader: 'css' };
        } catch (error) {
          problems.push(...problemsOf(error));
          return { contents: '', loader: 'css' };
        }
      });
    },
  };

  const { outputFiles } = await esbuild
    .build({
      stdin: { contents: sheets.map((_, index) => `@import "${index}";`).join(''), loader: 'css' },
      outfile: 'sheet.css',
      bundle: true,
      minify: true,
      sourcemap: 'external',
      write: false,
      logLevel: 'silent',
      plugins: [site],
    })
    .catch((error: esbuild.BuildFailure) => {
      throw error.errors ? new ProblemError(error.errors.map(toProblem)) : error;
    });
  if (problems.length) throw new ProblemError(problems);

  const textOf = (extension: string): string => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  const map = JSON.parse(textOf('.map')) as { sources: string[] };
  map.sources = map.sources.map((source) => source.replace(`${namespace}:`, '../'));
  return output.addCode(name, { code: textOf('.css'), map: JSON.stringify(map) });
}

function toProblem({ text, location }: esbuild.Message): Problem {
  const file = location?.file.replace(`${namespace}:`, '') ?? 'index.html';
  return { file, line: location?.line, column: location ? location.column + 1 : undefined, message: text };
}
