import type { BuildInfo } from '../../scripts/loader/build-info';
import type { Manifest } from '../../scripts/loader/manifest-types';
import { manifestId } from './graph';
import type { Script } from './minify';
import { assetFolder } from './output';
import type { RequireConfig } from './require-config';

export const loaderId = 'southpaw/loader';

export interface Wiring {
  manifest: Manifest;
  /** The modules of each chunk, by the chunk's path without `.js`. */
  bundles: Record<string, string[]>;
  needs: BuildInfo['needs'];
}

/** The scripts of the file that starts the app: the only one that knows the names of the others. */
export function entryScripts(config: RequireConfig, { manifest, bundles, needs }: Wiring): Script[] {
  const before = `
define('${manifestId}', { __esModule: true, default: ${JSON.stringify(manifest)} });
// Before anything that the app's configuration starts, as only the loader can fetch a script under Trusted Types.
requirejs(['${loaderId}']);`;

  // Chunks are found from this script's own address, so the site works under any path and from any origin.
  const after = `
(([baseUrl, entry]) => requirejs.config({
  baseUrl,
  bundles: ${JSON.stringify(bundles)},
  config: { '${loaderId}': { entry, needs: ${JSON.stringify(needs)} } },
}))(document.currentScript.src.split(/${assetFolder}\\/([^/?]*)[^/]*$/));`;

  return [{ source: `${manifestId}.js`, code: before }, config.script, { source: 'southpaw/chunks.js', code: after }];
}
