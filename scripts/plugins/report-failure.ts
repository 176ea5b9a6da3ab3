import ko from 'knockout';
import { errorMessage } from './error-message';

/** Reports a failure that has no caller left to throw to: to `ko.onError` if it is set, else as an uncaught error. */
export function reportFailure(what: string, cause: unknown): void {
  const error = new Error(`${what}: ${errorMessage(cause)}`, { cause });
  if (ko.onError) ko.onError(error);
  else reportError(error);
}
