import type { Project } from '../base/project';
import { readSetting } from '../base/settings';
import type { Middleware } from './respond';

const defaultPolicy = "script-src 'self'";

/** The kit's own code also runs under Trusted Types, and its tests hold it to that. Most packages do not. */
export const strictPolicy = `${defaultPolicy}; require-trusted-types-for 'script'`;

/** The Content Security Policy that the app's host sends. Empty for none. */
export const policyOf = (project: Project): string => readSetting(project, 'policy') ?? defaultPolicy;

/** Has the browser report, and not block, what the policy will block in the built site. */
export function reportBreaches(project: Project): Middleware {
  return (request, response, next) => {
    const isPage = request.headers.accept?.includes('text/html');
    if (isPage && policyOf(project)) response.setHeader('Content-Security-Policy-Report-Only', policyOf(project));
    next();
  };
}
