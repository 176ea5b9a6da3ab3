/**
 * Runs right after RequireJS, under the development server and in a build alike, so that the first module of any app
 * loads as all the others do. `southpaw/loader` then finds this copy defined.
 */
import { context } from './amd';
import * as hardened from './requirejs';

context.defined['southpaw/loader/requirejs'] = hardened;

// A page that has loaded the runtime by a tag must not get a second one.
const { ko, define } = globalThis as unknown as {
  ko?: { southpawVersion?: string };
  define(...parts: unknown[]): void;
};
if (ko?.southpawVersion) define('knockout', [], () => ko);
