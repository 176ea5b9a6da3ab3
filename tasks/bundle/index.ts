import { taskFlags } from '../base/flags';
import { TaskError } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { withWarningsSummedUp } from '../base/warnings';
import { prepareRuntime } from '../compile';
import { outDirOf, writeSite } from './out-dir';
import { buildSite } from './site';
import { describeSizes } from './sizes';

/** `npm run build`: writes dist/, and in Southpaw's own repository lib/ before it. */
export async function build(project: Project): Promise<void> {
  const flags = taskFlags();
  const assetUrl = readAssetUrl(flags['asset-url']);
  await prepareRuntime(project, { minified: true });
  const output = await withWarningsSummedUp(() => buildSite(project, { assetUrl, mode: flags.mode }));
  writeSite(project, output);
  console.log(describeSizes(output, relativePath(project.root, outDirOf(project))));
}

function readAssetUrl(flag: string | undefined): string {
  if (flag === undefined) return '';
  if (!/^(https?:\/\/[^/]|\/)[^\s?#]*$/i.test(flag)) {
    throw new TaskError(
      '--asset-url needs the address of a folder, such as https://cdn.example.com/shop/ or /static/.',
    );
  }
  return flag.endsWith('/') ? flag : `${flag}/`;
}
