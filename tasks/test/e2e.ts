import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { TaskError } from '../base/problem';
import { isRepository, type Project } from '../base/project';
import { remove } from '../base/retry';
import { buildSite } from '../bundle/site';
import { prepareRuntime } from '../compile';
import { strictPolicy } from '../serve/policy';
import { startPreview } from '../serve/preview';
import { runMocha } from './mocha';
import { commandLineOptions, pickTests } from './options';

/** Runs the app's *.e2e.ts files against a build of their own, or against the app that `--url` names. */
export async function appE2e(project: Project): Promise<void> {
  const options = commandLineOptions();
  const files = pickTests(project, 'app', options, 'e2e');
  if (!files.length) return console.log('There are no *.e2e.ts files to run.');
  if (options.url !== undefined) {
    if (!/^https?:\/\/./.test(options.url))
      throw new TaskError('--url needs an address, such as http://127.0.0.1:8080/.');
    return runMocha(project, files, options);
  }

  const scratch = mkdtempSync(path.join(tmpdir(), 'southpaw-e2e-'));
  try {
    const folder = path.join(scratch, 'dist');
    await prepareRuntime(project, { minified: true });
    (await buildSite(project, { mode: 'test' })).writeTo(folder);
    const { url, close } = await startPreview(project, folder, 0, isRepository(project) ? strictPolicy : undefined);
    await runMocha(project, files, { ...options, url }).finally(close);
  } finally {
    remove(scratch);
  }
}
