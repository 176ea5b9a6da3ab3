import { siblingsFrom } from '../dom/node-types';
import type { Context } from '../binding/context';
import { anonymousContent, anonymousTemplateOf, elementTemplate, templateSources } from './sources';
import { Template } from './template';
import type { NativeTemplateEngine, TemplateEngine, TemplateOptions, TemplateSource } from './types';

/** Where the template that an engine is now asked for will land. The engine interface has no argument for it. */
let destination: Node | undefined;

export function renderingInto<Result>(container: Node | undefined, render: () => Result): Result {
  const outer = destination;
  destination = container;
  try {
    return render();
  } finally {
    destination = outer;
  }
}

/** Looks in the shadow trees round the container first, from the innermost out, and then in the document. */
function findNamed(id: string, owner: Document, container = destination): Element {
  let root = container?.getRootNode() as ShadowRoot | undefined;
  for (; root?.host?.nodeType; root = root.host.getRootNode() as ShadowRoot) {
    if (root.getElementById?.(id)) return root.getElementById(id)!;
  }
  const element = owner.getElementById(id);
  if (!element) throw new Error(`Cannot find template with ID ${id}`);
  return element;
}

const baseMethods = {
  renderTemplateSource(): never {
    throw new Error('Override renderTemplateSource');
  },
  createJavaScriptEvaluatorBlock(): never {
    throw new Error('Override createJavaScriptEvaluatorBlock');
  },
  makeTemplateSource(template: string | Node, owner?: Document): TemplateSource {
    if (typeof template === 'string') return new templateSources.domElement(findNamed(template, owner || document));
    if (!template?.nodeType) throw new Error(`Unknown template type: ${template}`);
    return new templateSources.anonymousTemplate(template);
  },
  renderTemplate(
    this: TemplateEngine,
    template: string | Node,
    context: Context,
    settings: TemplateOptions,
    owner?: Document,
  ): Node[] {
    return this.renderTemplateSource(this.makeTemplateSource(template, owner), context, settings, owner);
  },
  isTemplateRewritten(this: TemplateEngine, template: string | Node, owner?: Document): boolean {
    return this.allowTemplateRewriting === false || this.makeTemplateSource(template, owner).data('isRewritten');
  },
  rewriteTemplate(
    this: TemplateEngine,
    template: string | Node,
    rewriter: (markup: string) => string,
    owner?: Document,
  ): void {
    const source = this.makeTemplateSource(template, owner);
    source.text(rewriter(source.text()));
    source.data('isRewritten', true);
  },
};

export const templateEngine = function () {} as unknown as typeof TemplateEngine;
Object.assign(templateEngine.prototype, baseMethods);

function renderNatively(source: TemplateSource, _context: unknown, _settings: unknown, owner?: Document): Node[] {
  owner ||= document;
  // The stock `nodes` only parses `text`, and text can be parsed for the place where it lands.
  const { nodes, domElement } = source as InstanceType<typeof templateSources.domElement>;
  const holdsText =
    nodes === templateSources.domElement.prototype.nodes && typeof anonymousContent.get(domElement) !== 'object';
  const holder = !holdsText && source.nodes?.();
  const template = holder
    ? Template.copy(siblingsFrom(holder.firstChild), owner)
    : Template.parse(source.text() ?? '', owner);
  return (destination ? template.forPlace(destination) : template.prepared()).clone();
}

export const nativeTemplateEngine = function (this: TemplateEngine) {
  this.allowTemplateRewriting = false;
} as unknown as typeof NativeTemplateEngine;
Object.assign(Object.setPrototypeOf(nativeTemplateEngine.prototype, templateEngine.prototype), {
  renderTemplateSource: renderNatively,
});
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
  const stock =
    engine.renderTemplateSource === renderNatively &&
    engine.renderTemplate === baseMethods.renderTemplate &&
    engine.makeTemplateSource === baseMethods.makeTemplateSource &&
    engine.allowTemplateRewriting === false;
  const owner = container.ownerDocument!;
  if (stock && typeof name === 'string') {
    const element = findNamed(name, owner, container);
    // An app may have given the element's source other nodes.
    return (anonymousContent.get(element) ? anonymousTemplateOf : elementTemplate)(element, owner).forPlace(container);
  }
  if (stock && (name as Node)?.nodeType) return anonymousTemplateOf(name as Node, owner).forPlace(container);
}
