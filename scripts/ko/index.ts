import * as api from './api';
import * as debugNames from './debug-names';
import { ko } from './reactive/namespace';

/** One plain, mutable object: plugins add to it and replace its members. */
export default Object.assign(ko, debugNames, api) as typeof ko & typeof api;
