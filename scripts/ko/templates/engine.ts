import { anonymousContent, anonymousTemplateOf, elementTemplate } from './content';
import { baseMethods, findNamed, refuseTemplate, renderNatively } from './engine-methods';
import { sourcesAreStock } from './sources';
import type { Template } from './template';
import type { NativeTemplateEngine, TemplateEngine, TemplateOptions } from './types';

export const templateEngine = function () {} as unknown as typeof TemplateEngine;
Object.assign(templateEngine.prototype, baseMethods);

export const nativeTemplateEngine = function (this: TemplateEngine) {
  this.allowTemplateRewriting = false;
} as unknown as typeof NativeTemplateEngine;
Object.setPrototypeOf(nativeTemplateEngine.prototype, templateEngine.prototype);
nativeTemplateEngine.prototype.renderTemplateSource = renderNatively;
nativeTemplateEngine.instance = new nativeTemplateEngine();

let defaultEngine: TemplateEngine | undefined = nativeTemplateEngine.instance;

export function setTemplateEngine(engine: TemplateEngine | undefined): void {
  if (engine && !(engine instanceof templateEngine))
    throw new Error('templateEngine must inherit from ko.templateEngine');
  defaultEngine = engine;
}

/**
 * Knockout's minified build has no `nativeTemplateEngine.instance`, so a binding that passes it for a named template
 * gets the app's engine. For a node's own content it stays the native one, as in `foreach`.
 */
export function engineFor({ templateEngine: given }: TemplateOptions, name: unknown): TemplateEngine {
  const isLeftToApp = !given || (given === nativeTemplateEngine.instance && typeof name === 'string');
  const engine = isLeftToApp ? (defaultEngine ?? given) : given;
  if (!engine) throw new Error('Set a template engine before calling renderTemplate');
  return engine;
}

function isStockEngine(engine: TemplateEngine): boolean {
  return (
    engine.renderTemplateSource === renderNatively &&
    engine.renderTemplate === baseMethods.renderTemplate &&
    engine.makeTemplateSource === baseMethods.makeTemplateSource &&
    engine.isTemplateRewritten === baseMethods.isTemplateRewritten &&
    engine.allowTemplateRewriting === false
  );
}

/** Fast path: the template that the native engine would render, as long as no plugin has changed how it does that. */
export function nativeTemplate(name: unknown, settings: TemplateOptions, container: Node): Template | undefined {
  if (!isStockEngine(engineFor(settings, name)) || !sourcesAreStock()) return;
  const owner = container.ownerDocument!;
  if (typeof name === 'string') {
    const element = findNamed(name, owner, container);
    // An app may have given the element's source other nodes.
    return (anonymousContent.get(element) ? anonymousTemplateOf : elementTemplate)(element, owner).forPlace(container);
  }
  return (name as Node)?.nodeType ? anonymousTemplateOf(name as Node, owner).forPlace(container) : refuseTemplate(name);
}
