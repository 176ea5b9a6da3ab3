import { trustedPolicy } from './trusted-types';

/** Whether the page has refused to compile text. It is asked only once, since each refusal is reported as a violation. */
export let compilerIsBlocked = false;

/** Evaluates code in the global scope. Gives undefined if the code is not valid, or if the page forbids it. */
export function evaluateGlobally<Result>(code: string): Result | undefined {
  try {
    // Not `new Function`, which Chromium refuses under Trusted Types even when given trusted script.
    if (!compilerIsBlocked) return globalThis.eval(trustedPolicy().createScript(code));
  } catch (error) {
    compilerIsBlocked = error instanceof EvalError;
  }
}
