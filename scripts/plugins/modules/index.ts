import ko from 'knockout';
import { engine } from './engine';
import { moduleBinding } from './module-binding';

export type { ModuleOptions } from './module-binding';

declare module 'knockout' {
  const amdTemplateEngine: typeof engine;

  interface BindingHandlers {
    module: typeof moduleBinding;
  }
}

Object.assign(ko, { amdTemplateEngine: engine });
ko.setTemplateEngine(engine);
ko.bindingHandlers.module = moduleBinding;
ko.virtualElements.allowedBindings['module'] = true;
