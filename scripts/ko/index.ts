import * as api from './api';
import * as debugNames from './debug-names';
import { debugHooks, isDebugBuild } from './reactive/debug-hooks';
import { ko } from './reactive/namespace';
import { updateDepth } from './reactive/settling';

if (isDebugBuild)
  Object.defineProperty(ko, Symbol.for('southpaw.debugHooks'), { value: Object.assign(debugHooks, { updateDepth }) });

/** One plain, mutable object: plugins add to it and replace its members. */
export default Object.assign(ko, debugNames, api) as typeof ko & typeof api;
