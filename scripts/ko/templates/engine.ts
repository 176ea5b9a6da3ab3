import type { Context } from '../binding/context';
import { anonymousContent, anonymousTemplateOf, elementTemplate } from './content';
import type { Template } from './template';
import type { NativeTemplateEngine, TemplateEngine, TemplateOptions } from './types';

/** The general way to render, which only a plugin's engine needs. engine-rendering.ts fills it in. */
export const throughEngine = {} as {
  /** The native engine's methods, as long as no plugin has replaced them. */
  stock?: Pick<TemplateEngine, 'renderTemplateSource' | 'renderTemplate' | 'makeTemplateSource'>;
  render(name: string | Node, context: Context, settings: TemplateOptions, container: Node): Node[];
  /** Does what the engine has left for when its nodes are bound. */
  finish(nodes: Node[], context: Context): void;
};

export function refuseTemplate(template: unknown): never {
  throw new Error(`Unknown template type: ${template}`);
}

/** Looks in the shadow trees round the container first, from the innermost out, and then in the document. */
export function findNamed(id: string, owner: Document, container: Node | undefined): Element {
  let root = container?.getRootNode() as ShadowRoot | undefined;
  for (; root?.host?.nodeType; root = root.host.getRootNode() as ShadowRoot) {
    if (root.getElementById?.(id)) return root.getElementById(id)!;
  }
  const element = owner.getElementById(id);
  if (!element) throw new Error(`Cannot find template with ID ${id}`);
  return element;
}

export const templateEngine = function () {} as unknown as typeof TemplateEngine;

export const nativeTemplateEngine = function (this: TemplateEngine) {
  this.allowTemplateRewriting = false;
} as unknown as typeof NativeTemplateEngine;
Object.setPrototypeOf(nativeTemplateEngine.prototype, templateEngine.prototype);
nativeTemplateEngine.instance = new nativeTemplateEngine();

let defaultEngine: TemplateEngine | undefined = nativeTemplateEngine.instance;

export function setTemplateEngine(engine: TemplateEngine | undefined): void {
  if (engine && !(engine instanceof templateEngine))
    throw new Error('templateEngine must inherit from ko.templateEngine');
  defaultEngine = engine;
}

export function engineFor(settings: TemplateOptions): TemplateEngine {
  const engine = settings.templateEngine ?? defaultEngine;
  if (!engine) throw new Error('Set a template engine before calling renderTemplate');
  return engine;
}

/** Fast path: the template that the native engine would render, as long as no plugin has changed how it does that. */
export function nativeTemplate(name: unknown, settings: TemplateOptions, container: Node): Template | undefined {
  const engine = engineFor(settings);
  const { stock } = throughEngine;
  const isStock =
    engine.renderTemplateSource === stock?.renderTemplateSource &&
    engine.renderTemplate === stock?.renderTemplate &&
    engine.makeTemplateSource === stock?.makeTemplateSource &&
    engine.allowTemplateRewriting === false;
  if (!isStock) return;
  const owner = container.ownerDocument!;
  if (typeof name === 'string') {
    const element = findNamed(name, owner, container);
    // An app may have given the element's source other nodes.
    return (anonymousContent.get(element) ? anonymousTemplateOf : elementTemplate)(element, owner).forPlace(container);
  }
  return (name as Node)?.nodeType ? anonymousTemplateOf(name as Node, owner).forPlace(container) : refuseTemplate(name);
}
