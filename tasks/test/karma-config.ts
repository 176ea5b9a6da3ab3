import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ConfigOptions } from 'karma';
import { disableFeatures } from '../../scripts/e2e/chromium-features';
import { taskFlags } from '../base/flags';
import { formatProblem } from '../base/problem';
import { openProject, type Project } from '../base/project';
import { type Asset, type Compiled, locate, prepareRuntime, stackFrame, Store } from '../compile';
import { serveFiles } from '../serve/files';
import { refuseForeignHosts } from '../serve/guard';
import { inTurn } from '../serve/respond';
import { findBrowser } from './browser';
import { loadKarmaJasmine, testsByFramework } from './frameworks';
import { literalPaths } from './literal-paths';
import type { TestOptions } from './options';
import { planRun } from './plan';
import { webKitLauncher } from './webkit';

type BrowserConfig = ConfigOptions & { plugin: NonNullable<ConfigOptions['plugins']>[number] };

/** For what only Southpaw's own repository installs, and for plugins, which karma would look for beside itself. */
const load = createRequire(__filename);

/** Karma gets its modules from the same compiler as the development server, under the same ids. */
export async function karmaConfig(options: TestOptions = {}): Promise<ConfigOptions> {
  const project = openProject();
  const { only = ['app'], grep, watch = false, minified = false, mayBeEmpty } = options;
  const coverage = options.coverage ? (load('./coverage') as typeof import('./coverage')) : undefined;
  await prepareRuntime(project, { minified });
  const { plugin: launcher, ...browserConfig } = await chooseBrowser(project, options);

  const store = await Store.open(project, 'test', { mode: taskFlags().mode });
  const found = await testsByFramework(project, only);
  const framework = options.framework ?? (found.jasmine.length && !found.mocha.length ? 'jasmine' : 'mocha');
  const maps = new Map<string, string | undefined>();

  const get = async (address: string): Promise<Asset | undefined> => {
    if (address === 'southpaw/testing/plan.json') {
      // Each run starts by asking for this, so in watch mode it sees the files as they are now.
      await prepareRuntime(project, { minified });
      await store.refresh();
      const tests = (await testsByFramework(project, only))[framework];
      const text = JSON.stringify(planRun(store.resolver, tests, framework));
      return { kind: 'text', type: 'application/json', file: address, text };
    }
    const id = address.replace(/\.js$/, '');
    const asset = await store.get(address);
    if (asset?.kind !== 'script') return asset;
    const compiled = minified && id === 'knockout' ? minifiedRuntime(project) : asset;
    const { code, map } = coverage ? coverage.instrument(project, id, compiled) : compiled;
    maps.set(id, map);
    return { ...asset, code, map };
  };
  const modules = serveFiles(store, {
    get,
    onProblems: (problems) => console.error(problems.map(formatProblem).join('\n')),
  });

  return {
    frameworks:
      framework === 'mocha' ? ['requirejs', 'mocha', 'literal-paths'] : ['jasmine', 'requirejs', 'literal-paths'],
    plugins: [
      load('karma-requirejs'),
      framework === 'mocha' ? load('karma-mocha') : loadKarmaJasmine(project),
      launcher,
      ...(coverage ? [load('karma-coverage')] : []),
      { 'framework:literal-paths': ['factory', literalPaths] },
      { 'middleware:guard': ['value', refuseForeignHosts], 'middleware:modules': ['value', inTurn([modules])] },
    ],
    beforeMiddleware: ['guard'],
    middleware: ['modules'],
    files: [path.join(__dirname, 'karma-main.js')],
    client: {
      mocha: { timeout: 20_000, ...(grep && { fgrep: grep }) },
      // karma-jasmine takes its filter from here.
      args: framework === 'jasmine' && grep ? ['--grep', grep] : [],
      requireJsShowNoTimestampsError: false,
      seed: process.env.TEST_SEED,
    } as ConfigOptions['client'],
    failOnEmptyTestSuite: !mayBeEmpty,
    reporters: ['dots', ...(coverage ? ['coverage'] : [])],
    ...coverage?.coverageConfig,
    formatError: (trace) => `${sourceFrames(project, maps, trace).trimEnd()}\n`,
    ...browserConfig,
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    port: 0,
    autoWatch: watch,
    singleRun: !watch,
    colors: !!process.stdout.isTTY,
    logLevel: 'WARN',
    captureTimeout: 120_000,
    browserNoActivityTimeout: 120_000,
    pingTimeout: 120_000,
  };
}

async function chooseBrowser(project: Project, { firefox, webkit }: TestOptions): Promise<BrowserConfig> {
  if (firefox) return { plugin: load('karma-firefox-launcher'), browsers: ['FirefoxHeadless'] };
  if (webkit) return { plugin: { 'launcher:WebKit': ['factory', webKitLauncher] }, browsers: ['WebKit'] };
  process.env.CHROME_BIN = await findBrowser(project);
  // The launcher's own debugging port is fixed, so that two runs at once would clash.
  const flags = ['--remote-debugging-port=0', '--window-size=1280,900', disableFeatures];
  // Chromium does not start as root with its sandbox on.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const customLaunchers = { Headless: { base: 'ChromeHeadless', flags } };
  return { plugin: load('karma-chrome-launcher'), browsers: ['Headless'], customLaunchers };
}

function minifiedRuntime({ kit }: Project): Compiled {
  const read = (name: string): string => readFileSync(path.join(kit, 'lib', name), 'utf8');
  return { code: read('knockout.js'), map: read('knockout.js.map') };
}

/** Points a line of a stack trace at the TypeScript source, and drops the frames of the test tools. */
function sourceFrames(project: Project, maps: Map<string, string | undefined>, text: string): string {
  return text
    .replace(/^.*(node_modules\/(mocha|jasmine-core|requirejs|karma[\w-]*)\/|[/( ]chai\.js:\d).*\n?/gm, '')
    .replace(stackFrame, (frame, id: string, line: string, column: string) => {
      const map = maps.get(id.replace(/%5B/g, '[').replace(/%5D/g, ']').replace(/^\//, ''));
      const place = map && locate(project, map, Number(line), Number(column));
      return place ? `${place.file}:${place.line}:${place.column}` : frame;
    });
}
