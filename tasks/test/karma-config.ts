import { createRequire } from 'node:module';
import path from 'node:path';
import type { ConfigOptions } from 'karma';
import { type Compiled, locate, moduleId, ModuleStore, prepareRuntime, stackFrame } from '../compile';
import { formatProblem } from '../problem';
import { openProject, type Project } from '../project';
import { serveFiles } from '../serve/files';
import { refuseForeignHosts } from '../serve/guard';
import { findBrowser } from './browser';
import { findTests, type TestOptions } from './options';

/** For what only Southpaw's own repository installs, and for plugins, which karma would look for beside itself. */
const load = createRequire(__filename);

/** Karma gets its modules from the same compiler as the development server, under the same ids. */
export async function karmaConfig(options: TestOptions = {}): Promise<ConfigOptions> {
  const project = openProject();
  const { only = ['app'], grep, watch = false, firefox } = options;
  const coverage = options.coverage ? (load('./coverage') as typeof import('./coverage')) : undefined;
  await prepareRuntime(project);
  if (!firefox) process.env.CHROME_BIN = await findBrowser(project);

  const store = new ModuleStore(project);
  const maps = new Map<string, string | undefined>();

  const getModule = async (id: string): Promise<Compiled | undefined> => {
    if (id === 'southpaw/testing/files') {
      // Each run starts by asking for this, so in watch mode it sees the files as they are now.
      await prepareRuntime(project);
      store.forget('app');
      if (project.isKit) store.forget('southpaw');
      return {
        code: `define(() => ${JSON.stringify(findTests(project, only).map((file) => moduleId(project, file)))});`,
      };
    }
    const compiled = await store.get(id);
    const module = compiled && coverage ? coverage.instrument(project, id, compiled) : compiled;
    maps.set(id, module?.map);
    return module;
  };
  const modules = serveFiles(project, {
    getModule,
    onProblems: (problems) => console.error(problems.map(formatProblem).join('\n')),
  });

  return {
    frameworks: ['requirejs', 'mocha'],
    plugins: [
      load('karma-requirejs'),
      load('karma-mocha'),
      load(firefox ? 'karma-firefox-launcher' : 'karma-chrome-launcher'),
      ...(coverage ? [load('karma-coverage')] : []),
      { 'middleware:guard': ['value', refuseForeignHosts], 'middleware:modules': ['value', modules] },
    ],
    beforeMiddleware: ['guard'],
    middleware: ['modules'],
    files: [path.join(__dirname, 'karma-main.js'), ...(watch ? watchedFiles(project) : [])],
    client: { mocha: { timeout: 20_000, grep }, requireJsShowNoTimestampsError: false } as ConfigOptions['client'],
    reporters: ['dots', ...(coverage ? ['coverage'] : [])],
    ...coverage?.coverageConfig,
    formatError: (trace) => `${sourceFrames(project, maps, trace).trimEnd()}\n`,
    browsers: [firefox ? 'FirefoxHeadless' : 'Headless'],
    customLaunchers: firefox ? {} : { Headless: { base: 'ChromeHeadless', flags: chromeFlags() } },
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

function chromeFlags(): string[] {
  // The launcher's own debugging port is fixed, so that two runs at once would clash.
  // Chromium does not start as root with its sandbox on.
  return ['--remote-debugging-port=0', '--window-size=1280,900', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
}

function watchedFiles({ isKit }: Project): NonNullable<ConfigOptions['files']> {
  return (isKit ? ['app', 'scripts'] : ['app']).map((folder) => ({
    pattern: `${folder}/**/*`,
    included: false,
    served: false,
  }));
}

/** Points a line of a stack trace at the TypeScript source, and drops the frames of the test tools. */
function sourceFrames(project: Project, maps: Map<string, string | undefined>, text: string): string {
  return text
    .replace(/^.*(node_modules\/(mocha|requirejs|karma[\w-]*)\/|[/( ]chai\.js:\d).*\n?/gm, '')
    .replace(stackFrame, (frame, id: string, line: string, column: string) => {
      const map = maps.get(id.replace(/%5B/g, '[').replace(/%5D/g, ']').replace(/^\//, ''));
      const place = map && locate(project, map, Number(line), Number(column));
      return place ? `${place.file}:${place.line}:${place.column}` : frame;
    });
}
