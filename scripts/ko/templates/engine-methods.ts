import type { Context } from '../binding/context';
import { siblingsFrom } from '../dom/node-types';
import { anonymousContent } from './content';
import { findNamed, refuseTemplate } from './engine';
import { templateSources } from './sources';
import { Template } from './template';
import type { TemplateEngine, TemplateOptions, TemplateSource } from './types';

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

/** What every engine inherits. */
export const baseMethods = {
  renderTemplateSource(): never {
    throw new Error('Override renderTemplateSource');
  },
  createJavaScriptEvaluatorBlock(): never {
    throw new Error('Override createJavaScriptEvaluatorBlock');
  },
  makeTemplateSource(template: string | Node, owner?: Document): TemplateSource {
    if (typeof template === 'string')
      return new templateSources.domElement(findNamed(template, owner || document, destination));
    return template?.nodeType ? new templateSources.anonymousTemplate(template) : refuseTemplate(template);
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

/** The native engine's `renderTemplateSource`. */
export function renderNatively(
  source: TemplateSource,
  _context: unknown,
  _settings: unknown,
  owner?: Document,
): Node[] {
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
