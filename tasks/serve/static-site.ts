import path from 'node:path';
import { isFile } from '../base/files';
import { assetFolder, hashLength } from '../bundle/wiring';
import { strictPolicy } from './policy';
import { type Middleware, requestedAddress, sendFile } from './respond';

/** public/ may have a folder of the same name, whose files keep their names when they change. */
const hashedFile = new RegExp(`^${assetFolder}/[^/]*-[\\da-f]{${hashLength}}(\\.|$)`);

/**
 * Serves a built site with the headers that docs/deploying.md recommends.
 * It looks at the disk for each request, so that a new build is served without a restart.
 */
export function serveSite(folder: string, policy: string = strictPolicy): Middleware {
  return (request, response, next) => {
    const address = requestedAddress(request)?.replace(/(^|\/)$/, '$1index.html');
    if (!address || /^\.git\b/i.test(address) || !isFile(path.join(folder, address))) return next();
    response.setHeader('Cache-Control', hashedFile.test(address) ? 'public, max-age=31536000, immutable' : 'no-cache');
    if (policy) response.setHeader('Content-Security-Policy', policy);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    sendFile(path.join(folder, address), request, response);
  };
}
