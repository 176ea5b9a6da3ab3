import type { Route } from './types';

/** Low enough to stay under the browsers' limits on writes to history. */
const MAX_REDIRECTS = 30;

/**
 * The paths passed since a page last came to rest or the user last acted. It outlives a single navigation,
 * because a guard or a constructor that calls `navigate` can make a loop too.
 */
const trail: string[] = [];

export const extendTrail = ({ path }: Route): void => void trail.push(path);
export const forgetTrail = (): void => void (trail.length = 0);
export const redirectsLeft = (): number => MAX_REDIRECTS - trail.length;

export function loopError(): Error {
  const firstRepeat = trail.findIndex((path, index) => trail.indexOf(path) < index);
  const loop = trail.slice(0, firstRepeat < 0 ? 3 : firstRepeat + 1).join(' → ');
  return new Error(
    `Redirect loop: ${loop}, given up after ${MAX_REDIRECTS} redirects. ` +
      'Check the guards of these pages and the redirects in app/boot/routes.ts.',
  );
}
