/*
 * What the development server's script needs in order to find leaks and the places of errors. Every use stands behind
 * `isDebugBuild`, so the minified build has none of it.
 */

declare const DEBUG: boolean | undefined;

/** The runtime's build defines `DEBUG`. Tests and tasks that import a source file do not. */
export const isDebugBuild: boolean = typeof DEBUG === 'boolean' && DEBUG;

/** Found on `ko` under `Symbol.for('southpaw.debugHooks')`. The script sets the optional members. */
export interface DebugHooks {
  /** How many updates are under way, one inside the other. */
  updateDepth(): number;
  created?(subscribable: object): void;
  subscribed?(source: object, isActive: () => boolean): void;
  /** Tells apart equal markup that was written in different places. */
  originOf?(node: Node): number | undefined;
}

export const debugHooks = {} as DebugHooks;

type ErrorHandler = (error: unknown) => void;

/** That of the binding which is being evaluated. A function that is written in the binding keeps it. */
export let errorHandler: ErrorHandler | undefined;

/** Runs `action`, and shows the handler what it throws. */
export function withErrorHandler<Result>(handler: ErrorHandler | undefined, action: () => Result): Result {
  const outer = errorHandler;
  errorHandler = handler;
  try {
    return action();
  } catch (error) {
    handler?.(error);
    throw error;
  } finally {
    errorHandler = outer;
  }
}
