import ko from 'knockout';
import 'southpaw/plugins/modules';

// The defaults are app/modules and app/templates.
const folder = 'app/pages/docs/_modules';
ko.bindingHandlers.module.baseDir = folder;
ko.amdTemplateEngine.defaultPath = folder;

export default class ModulesDemo {}
