import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, type Plugin, transformSync } from 'esbuild';
import { benchFolder } from './contenders';

// The compilers are loaded late, as they may be installed during this very run.
const requirePeer = createRequire(join(benchFolder, 'package.json'));

/** A workload is bundled once, and meets whichever runtime its page has loaded. */
const runtimeOfThePage: Plugin = {
  name: 'runtime-of-the-page',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^knockout$/ }, ({ path }) => ({ path, namespace: 'global' }));
    onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = window.ko;' }));
  },
};

const textFiles: Plugin = {
  name: 'text-files',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^text!/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.slice('text!'.length)),
      namespace: 'text',
    }));
    onLoad({ filter: /./, namespace: 'text' }, ({ path }) => ({ contents: readFileSync(path), loader: 'text' }));
  },
};

const peerCompilers: Plugin = {
  name: 'peer-compilers',
  setup({ onLoad }) {
    onLoad({ filter: /-solid\.tsx$/ }, ({ path }) => {
      const jsx = transformSync(readFileSync(path, 'utf8'), { loader: 'tsx', jsx: 'preserve' }).code;
      const presets = [requirePeer.resolve('babel-preset-solid')];
      return { contents: requirePeer('@babel/core').transformSync(jsx, { presets }).code };
    });
    onLoad({ filter: /\.vue\.html$/ }, ({ path }) => ({
      contents: requirePeer('vue/compiler-sfc').compileTemplate({
        source: readFileSync(path, 'utf8'),
        filename: path,
        id: path,
        isProd: true,
      }).code,
    }));
  },
};

/** Builds a workload into one script, with the peers in their production form. */
export async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(benchFolder, entry)],
    bundle: true,
    write: false,
    logLevel: 'silent',
    target: 'es2022',
    plugins: [runtimeOfThePage, textFiles, peerCompilers],
    define: {
      'process.env.NODE_ENV': '"production"',
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  return outputFiles[0].text;
}
