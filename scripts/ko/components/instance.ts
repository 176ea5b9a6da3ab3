import { awaitContent, DESCENDANTS_COMPLETE, onCompletion } from '../binding/completion';
import { addToPlace, plainChildContext, type Context } from '../binding/context';
import { bindContent } from '../binding/entry-points';
import { addCleanup } from '../dom/disposal';
import { NodeField } from '../dom/node-state';
import { childNodes, emptyNode, setDomNodeChildren } from '../dom/virtual-elements';
import { throwLater } from '../reactive/errors';
import { untracked } from '../reactive/graph';
import type { Subscription } from '../reactive/types';
import { nodesTemplate } from '../templates/content';
import type { Template } from '../templates/template';
import { Lifetime } from './lifetime';
import { components } from './namespace';

type Component = components.Component;
type ViewModel = components.ViewModel;

const instances = new NodeField<ComponentInstance>();

export function mountedOn(node: Node): components.MountedComponent | undefined {
  const instance = instances.get(node);
  // Not the instance itself, whose fields would show when a model that keeps it is saved.
  return (
    instance &&
    Object.defineProperties({} as components.MountedComponent, {
      name: { get: () => instance.name, enumerable: true },
      viewModel: { get: () => instance.viewModel },
      reload: { value: instance.reload.bind(instance) },
    })
  );
}

function templateOf(name: string, definition: Component, owner: Document): Template {
  if (!definition.template) throw new Error(`Component '${name}' has no template`);
  const nodes = definition.template;
  return nodesTemplate(definition, Array.isArray(nodes) ? nodes : Array.from(nodes), owner);
}

/** The place of a component on the page. It shows one component at a time, and the last one asked for wins. */
export class ComponentInstance implements components.MountedComponent {
  name = '';
  viewModel: ViewModel | undefined;
  params: unknown;
  /** The markup that the caller wrote inside the component. */
  readonly templateNodes: Node[];
  private lifetime: Lifetime | undefined;
  /** The view model that a factory has promised, until it arrives. */
  private promised: Promise<ViewModel> | undefined;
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
    const template = templateOf(this.name, definition, element.ownerDocument!).forPlace(element);
    setDomNodeChildren(element, template.clone());
    if (keepViewModel && this.promised) return this.awaitViewModel(this.promised, request);
    if (keepViewModel) return this.bind(this.viewModel);
    const lifetime = new Lifetime();
    this.lifetime = lifetime;
    if (!definition.createViewModel) return this.bind(params);

    let created: unknown;
    try {
      created = lifetime.run(() => definition.createViewModel!(params, { element, templateNodes }));
    } catch (error) {
      this.endViewModel();
      throw error;
    }
    if (created instanceof Promise) this.awaitViewModel(created, request);
    else if (request === this.request) this.bind(created);
    // The page has moved on while it was being made.
    else (created as ViewModel | undefined)?.dispose?.();
  }

  private awaitViewModel(promised: Promise<ViewModel>, request: number): void {
    const { element } = this;
    // Unbound markup is not for showing.
    const content = childNodes(element);
    for (const node of content) (node as ChildNode).remove();
    // A reload that keeps the view model takes over from this call, and so may one that is still loading its template.
    const isFirst = this.promised !== promised;
    this.promised = promised;
    const arrive = (viewModel: ViewModel): void => {
      if (isFirst && this.promised !== promised) return viewModel?.dispose?.();
      if (isFirst) {
        this.promised = undefined;
        this.viewModel = viewModel;
      }
      this.attempt(request, () => {
        setDomNodeChildren(element, content);
        this.bind(viewModel);
      });
    };
    const fail = (error: unknown): void =>
      this.attempt(request, () => {
        this.endViewModel();
        throw error;
      });
    promised.then(arrive, fail).catch(throwLater);
  }

  private bind(viewModel: unknown): void {
    const { element, callerContext } = this;
    const model = viewModel as ViewModel | undefined;
    this.viewModel = model;
    const extend = (context: Context): void => {
      context.$component = model;
      context.$componentTemplateNodes = this.templateNodes;
      addToPlace(context, { waitingAncestor: element, instance: this });
    };
    const plain = plainChildContext(callerContext, model);
    if (plain) extend(plain);
    this.completion?.dispose();
    if (model?.koDescendantsComplete)
      this.completion = onCompletion(element, DESCENDANTS_COMPLETE, model.koDescendantsComplete, model);
    bindContent(element, plain ?? callerContext.createChildContext(model, { extend: extend as () => void }));
  }

  private endViewModel(): void {
    const { viewModel, lifetime } = this;
    this.completion?.dispose();
    this.viewModel = this.promised = this.lifetime = this.completion = undefined;
    try {
      if (typeof viewModel?.dispose === 'function') viewModel.dispose();
    } finally {
      lifetime?.dispose();
    }
  }
}
