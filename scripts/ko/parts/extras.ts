import * as api from '../api';
import ko from './core';
import { EXTRA_MEMBERS } from './extra-names';

/* Completes the `ko` of a production build. Importing the API also adds the other bindings, extenders and engines. */

for (const name of EXTRA_MEMBERS) Object.assign(ko, { [name]: api[name] });
