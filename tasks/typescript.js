// Lets `require` load TypeScript: the tasks, the tests that run in Node, and the benchmark.
const { readFileSync } = require('node:fs');
const path = require('node:path');
const { digest, DiskCache } = require('./base/disk-cache');

const cache = new DiskCache(process.cwd(), 'tasks', require('esbuild/package.json').version);

/** Runs `file` as the CommonJS `module`. `more` are further options for esbuild. */
function load(module, file, more = {}) {
  const source = readFileSync(file, 'utf8');
  const options = {
    loader: 'ts',
    format: 'cjs',
    target: 'node20',
    sourcemap: 'inline',
    sourcesContent: false,
    ...more,
  };
  const key = digest(source, options);
  let code = cache.get(file, key);
  if (code === undefined) {
    code = require('esbuild').transformSync(source, { ...options, sourcefile: path.basename(file) }).code;
    cache.set(file, key, code);
  }
  module._compile(code, file);
}

// A loader that the app's gulpfile has set up keeps the app's own files.
const kit = path.dirname(__dirname) + path.sep;
const previous = require.extensions['.ts'];
require.extensions['.ts'] = (module, file) => (previous && !file.startsWith(kit) ? previous : load)(module, file);

module.exports = { load };
