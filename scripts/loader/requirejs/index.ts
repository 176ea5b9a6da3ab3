/** Hardens RequireJS for the whole page. It needs nothing but RequireJS. Import from here, and not from the files beside it. */
import { context } from '../amd';
import { publishedUrl } from './chunks';
import { escapeId } from './escape-id';
import { catchFactoryErrors } from './failures';
import { runImportsInOrder } from './order';
import { watchPlugins } from './plugins';
import { takeOverTimeout } from './request';
import { shareScripts } from './same-script';
import { hardenScripts } from './scripts';
import { dropStrayDefines } from './stray-defines';
import { hardenTexts } from './texts';

// Modules that are already here answer before the next paint, where RequireJS waits for a timer.
// A running script keeps the timer: its nameless `define` must first be claimed by its load event.
context.nextTick = (callback) => (document.currentScript ? setTimeout(callback) : queueMicrotask(callback));

const { nameToUrl } = context;
context.nameToUrl = (id, ...rest) => publishedUrl(nameToUrl(escapeId(id), ...rest));

takeOverTimeout();
hardenScripts();
shareScripts();
hardenTexts();
watchPlugins();
catchFactoryErrors();
dropStrayDefines();
runImportsInOrder();

export { buildName, buildRoot, fromChunk } from './chunks';
export { errorMessage } from '../../plugins/error-message';
export { LoadError, wrongAnswer } from './load-error';
export { workerUrl } from './policy';
export { attempt, uncached } from './request';
