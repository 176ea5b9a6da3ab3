import ko from 'knockout';
import { makeReadable } from './describe';
import { log } from './log';
import { tracing } from './recorder';

export { label } from './names';
export { tracing } from './recorder';
export { whatRuns, why, type Link } from './reports';

declare module 'knockout' {
  interface BindingHandlers {
    log: typeof log;
  }
}

ko.bindingHandlers.log = log;
ko.virtualElements.allowedBindings['log'] = true;
makeReadable();
tracing(true);
