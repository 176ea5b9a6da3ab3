import ko from 'knockout';

/** Reports a failure that has no caller left to throw to: to `ko.onError` if it is set, else as an uncaught error. */
export function reportFailure(what: string, cause: unknown): void {
  const error = new Error(`${what}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  if (ko.onError) ko.onError(error);
  else reportError(error);
}
