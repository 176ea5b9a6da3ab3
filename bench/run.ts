import { chromium } from 'playwright-core';
import { disableFeatures } from '../scripts/e2e/chromium-features';
import { commandArguments } from '../tasks/base/flags';
import { openProject } from '../tasks/base/project';
import { prepareRuntime } from '../tasks/compile';
import { findBrowser } from '../tasks/test/browser';
import { type Choices, type Options, parseOptions, usage } from './harness/options';
import { installPeers } from './harness/peers';
import { measureKit } from './kit';
import { formatTable } from './report/table';
import { targetsTable } from './report/targets';
import { describeRun, manualSuites, writeManual, writeResults } from './report/write';
import { commands } from './suites/commands';
import { firstRender } from './suites/first-render';
import { frameworkBenchmark } from './suites/framework-benchmark';
import { growth } from './suites/growth';
import { heap } from './suites/heap';
import { pageLoad } from './suites/page-load';
import { size } from './suites/size';
import { speedSuites } from './suites/speed';
import { combine, type Findings, type Suite } from './suites/suite';
import { treeSuites } from './suites/tree';

/** Pages get `gc()` and an exact heap size. */
const browserFlags = ['--js-flags=--expose-gc', '--enable-precise-memory-info', disableFeatures];

const kit: Suite = { id: 'kit', measure: async (browser) => ({ figures: await measureKit(browser) }) };
/** Those that the manual shows come first. */
const suites: Suite[] = [
  pageLoad,
  heap,
  size,
  firstRender,
  ...speedSuites,
  frameworkBenchmark,
  ...treeSuites,
  commands,
  kit,
  growth,
];

/** The suites that have an aim in place of a target. With `--write`, only these run beside the other build too. */
const heldToLastRelease = ['first-render', 'graph', 'form', 'framework-benchmark'];

const choices: Choices = {
  suites: suites.map(({ id }) => id),
  operations: [...new Set(suites.flatMap(({ operations = [] }) => operations))],
  contenders: [...new Set(suites.flatMap(({ contenders = [] }) => contenders))],
};

async function run(options: Options): Promise<void> {
  installPeers();
  await prepareRuntime(openProject(), { minified: !options.profile });
  const browser = await chromium.launch({ executablePath: await findBrowser(openProject()), args: browserFlags });
  try {
    const all = new Map<string, Findings>();
    const description = describeRun(browser.version(), options);
    for (const suite of suites.filter(({ id }) => options.suites.includes(id))) {
      console.log(`Running ${suite.id}, ${Math.round(performance.now() / 1000)} s in...\n`);
      const against = !options.write || heldToLastRelease.includes(suite.id) ? options.against : undefined;
      const findings = (await suite[options.profile ? 'profile' : 'measure']?.(browser, { ...options, against })) ?? {};
      for (const table of findings.tables ?? []) console.log(formatTable(table));
      all.set(suite.id, findings);
      if (!options.write || !(findings.tables ?? findings.figures)) continue;
      // After each suite, so that a run which is stopped keeps what it has measured.
      writeResults(suite.id, findings, description);
      if (manualSuites.every((id) => all.has(id)))
        writeManual(
          manualSuites.map((id) => all.get(id)!),
          description,
        );
    }

    const findings = combine([...all.values()]);
    if (findings.figures?.length) console.log(formatTable(targetsTable(findings)));
    else if (!findings.tables?.length)
      throw new Error('These suites, operations and contenders leave nothing to measure.');
  } finally {
    await browser.close();
  }
}

async function main(): Promise<void> {
  const options = parseOptions(commandArguments(), choices);
  if (options.help) console.log(usage(choices));
  else await run(options);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
