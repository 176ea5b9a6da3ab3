import ko from 'knockout';
import { moduleBinding } from './module-binding';
import { fetchNamedTemplates } from './named-templates';
import { templateSettings } from './templates';

export type { ModuleOptions } from './module-binding';

declare module 'knockout' {
  const amdTemplateEngine: typeof templateSettings;

  interface BindingHandlers {
    module: typeof moduleBinding;
  }
}

Object.assign(ko, { amdTemplateEngine: templateSettings });
fetchNamedTemplates();
ko.bindingHandlers.module = moduleBinding;
ko.virtualElements.allowedBindings['module'] = true;
