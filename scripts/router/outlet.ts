import ko, { type BindingContext } from 'knockout';
import { showError } from 'southpaw/loader';
import { reportingErrors } from './report';
import type { View } from './view';

interface Outlet {
  /** The element or virtual element whose children the view becomes. */
  container: Node;
  /** The context of the layout that holds the outlet. */
  context: BindingContext | object;
}

export interface Outlets {
  /** The layouts that show, outermost first, and then the page. Each goes into the outlet of the same index. */
  readonly views: readonly View[];
  /** Disposes of the views from `depth` down. */
  remove(depth: number): void;
  /** Renders the first of these views. Each of the others follows when the outlet in the one before it appears. */
  add(added: View[]): void;
}

/** Registers `<router-outlet>`. The first outlet is `root`. */
export function createOutlets(root: Element): Outlets {
  const views: View[] = [];
  const outlets: (Outlet | undefined)[] = [{ container: root, context: {} }];
  const renderAt = (depth: number): void => render(views[depth], outlets[depth]);

  ko.components.register('router-outlet', { template: '<!-- ko routerOutlet --><!-- /ko -->', synchronous: true });
  ko.virtualElements.allowedBindings.routerOutlet = true;
  ko.bindingHandlers.routerOutlet = {
    init(container: Node, _value, _allBindings, _viewModel, context) {
      const depth = ((context as { $outletDepth?: number }).$outletDepth ?? 0) + 1;
      const outlet = { container, context: context.$parentContext!.extend({ $outletDepth: depth }) };
      outlets[depth] = outlet;
      ko.utils.domNodeDisposal.addDisposeCallback(container, () => {
        if (outlets[depth] === outlet) outlets[depth] = undefined;
      });
      renderAt(depth);
      return { controlsDescendantBindings: true };
    },
  };

  return {
    views,
    remove(depth) {
      views.length = depth;
      const outlet = outlets[depth];
      for (const node of outlet ? [...ko.virtualElements.childNodes(outlet.container)] : []) {
        reportingErrors(() => ko.cleanNode(node));
        node.parentNode?.removeChild(node);
      }
    },
    add: (added) => renderAt(views.push(...added) - added.length),
  };
}

function render(view?: View, outlet?: Outlet): void {
  if (!view || !outlet) return;
  if (!view.failure) return mount(view, outlet);
  const { error, report = error, retry } = view.failure;
  const box = document.createElement('div');
  ko.virtualElements.setDomNodeChildren(outlet.container, [box]);
  if (view.component) {
    const shown = error instanceof Error ? error : new Error(String(error), { cause: error });
    const inBox = { ...outlet, container: box };
    showError(box, report, retry, (tryAgain) => mount(view, inBox, { error: shown, retry: tryAgain }));
    return;
  }
  showError(box, report, retry);
  view.host = box;
  view.onRendered?.();
}

function mount(view: View, { container, context }: Outlet, more?: object): void {
  // A virtual element, so that no wrapper stands between the outlet and the page's markup.
  const host = (view.host = document.createComment('ko'));
  ko.virtualElements.setDomNodeChildren(container, [host, document.createComment('/ko')]);
  ko.bindingEvent.subscribe(host, 'childrenComplete', () => view.onRendered?.());
  ko.applyBindingsToNode(host, { component: { name: view.component, params: view.createParams(more) } }, context);
}
