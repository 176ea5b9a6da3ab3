import { awaitContent, DESCENDANTS_COMPLETE, onCompletion, WAITING_ANCESTOR } from '../binding/completion';
import { plainChildContext, type Context } from '../binding/context';
import { addCleanup } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { childNodes, emptyNode, setDomNodeChildren } from '../dom/virtual-elements';
import { throwLater } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import type { Subscription } from '../reactive/types';
import { bindContent, Template } from '../templates/template';
import { constructorFactories } from './default-loader';
import { Lifetime } from './lifetime';
import { components } from './namespace';

type Component = components.Component;
type ViewModel = components.ViewModel;

/** On a component's context: the instance, through which slots reach the caller's markup and context. */
export const INSTANCE = Symbol();

const instances = new NodeField<ComponentInstance>();
const templates = new WeakMap<Component, Template>();

export function mountedOn(node: Node): components.MountedComponent | undefined {
  return instances.get(node);
}

function templateOf(name: string, definition: Component, owner: Document): Template {
  if (!definition.template) throw new Error(`Component '${name}' has no template`);
  if (!templates.has(definition)) {
    const nodes = definition.template;
    templates.set(definition, Template.copy(Array.isArray(nodes) ? nodes : Array.from(nodes), owner));
  }
  return templates.get(definition)!;
}

/** The place of a component on the page. It shows one component at a time, and the last one asked for wins. */
export class ComponentInstance implements components.MountedComponent {
  name = '';
  viewModel: ViewModel | undefined;
  params: unknown;
  /** The markup that the caller wrote inside the component. */
  readonly templateNodes: Node[];
  private lifetime: Lifetime | undefined;
  private completion: Subscription | undefined;
  /** Counts requests, so that the answer to an older one is ignored. */
  private request = 0;

  constructor(
    private readonly element: Node,
    readonly callerContext: Context,
  ) {
    this.templateNodes = childNodes(element);
    emptyNode(element);
    instances.set(element, this);
    addCleanup(element, () => {
      this.request++;
      this.endViewModel();
    });
  }

  show(name: string, params: unknown): void {
    this.name = name;
    this.params = params;
    this.reload();
  }

  reload(settings?: { keepViewModel?: boolean }): void {
    const request = ++this.request;
    const { name } = this;
    if (instances.get(this.element) !== this) return;
    awaitContent(this.element, this.callerContext);
    components.get(name, (definition, _config, error) =>
      this.attempt(request, () => {
        const keep = settings?.keepViewModel && this.lifetime;
        if (!keep) this.endViewModel();
        if (!definition) throw error ?? new Error(`Unknown component '${name}'`);
        this.render(definition, request, !!keep);
      }),
    );
  }

  /** Runs a step of a request that is still wanted. If it throws, the app's error hook takes over. */
  private attempt(request: number, step: () => void): void {
    if (request !== this.request) return;
    try {
      untracked(step);
    } catch (error) {
      if (!components.onError) throw error;
      const { name, element } = this;
      emptyNode(element);
      components.onError({ name, element, error, retry: () => this.reload() });
    }
  }

  private render(definition: Component, request: number, keepViewModel: boolean): void {
    const { element, params, templateNodes } = this;
    const { createViewModel } = definition;
    const template = templateOf(this.name, definition, element.ownerDocument!).forPlace(element);
    setDomNodeChildren(element, template.clone());
    if (keepViewModel) return this.bind(this.viewModel, template);
    const lifetime = (this.lifetime = new Lifetime());
    if (!createViewModel) return this.bind(params, template);

    let created: unknown;
    try {
      created = lifetime.run(() => definition.createViewModel!(params, { element, templateNodes }));
    } catch (error) {
      this.endViewModel();
      throw error;
    }
    // A factory is handed the element, and may have changed the markup, for which no plan holds then.
    const planned = constructorFactories.has(createViewModel) ? template : undefined;
    if (!(created instanceof Promise)) return this.adopt(created as ViewModel, request, planned);
    // Unbound markup is not for showing.
    const content = childNodes(element);
    for (const node of content) (node as ChildNode).remove();
    created
      .then(
        (viewModel: ViewModel) => {
          if (request === this.request) setDomNodeChildren(element, content);
          this.adopt(viewModel, request, planned);
        },
        (error: unknown) =>
          this.attempt(request, () => {
            this.endViewModel();
            throw error;
          }),
      )
      .catch(throwLater);
  }

  /** Binds a new view model, or disposes it if the page has moved on while it was being made. */
  private adopt(viewModel: ViewModel, request: number, template: Template | undefined): void {
    if (request === this.request) this.attempt(request, () => this.bind(viewModel, template));
    else viewModel?.dispose?.();
  }

  private bind(viewModel: unknown, template: Template | undefined): void {
    const { element, callerContext } = this;
    const model = (this.viewModel = viewModel as ViewModel | undefined);
    const extend = (context: Context): void => {
      context.$component = model;
      context.$componentTemplateNodes = this.templateNodes;
      context[WAITING_ANCESTOR] = element;
      context[INSTANCE] = this;
    };
    const plain = plainChildContext(callerContext, model);
    if (plain) extend(plain);
    this.completion?.dispose();
    if (model?.koDescendantsComplete)
      this.completion = onCompletion(element, DESCENDANTS_COMPLETE, model.koDescendantsComplete, model);
    bindContent(element, plain ?? callerContext.createChildContext(model, { extend: extend as () => void }), template);
  }

  private endViewModel(): void {
    const { viewModel, lifetime } = this;
    this.completion?.dispose();
    this.viewModel = this.lifetime = this.completion = undefined;
    try {
      if (typeof viewModel?.dispose === 'function') viewModel.dispose();
    } finally {
      lifetime?.dispose();
    }
  }
}
