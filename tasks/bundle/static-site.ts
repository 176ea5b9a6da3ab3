import sirv from 'sirv';
import type { Middleware } from '../serve/files';
import { assetFolder } from './wiring';

/** The Content Security Policy that a built site works under. */
export const strictPolicy = "script-src 'self'; require-trusted-types-for 'script'";

/** Serves a built site with the headers that docs/deploying.md recommends. */
export function serveSite(folder: string, policy: string = strictPolicy): Middleware {
  return sirv(folder, {
    // Looks at the disk for each request, so that a new build is served without a restart.
    dev: true,
    etag: true,
    setHeaders(response, pathname) {
      const isHashed = pathname.startsWith(`/${assetFolder}/`);
      response.setHeader('Cache-Control', isHashed ? 'public, max-age=31536000, immutable' : 'no-cache');
      response.setHeader('Content-Security-Policy', policy);
      response.setHeader('X-Content-Type-Options', 'nosniff');
    },
  });
}
