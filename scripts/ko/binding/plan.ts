import { markBound } from '../dom/node-state';
import { isElement } from '../dom/node-types';
import { isStart, virtualElements } from '../dom/virtual-elements';
import { applyToNode } from './apply';
import { parseBindings, type Binding } from './binding-text';
import { childrenComplete, DESCENDANTS_COMPLETE } from './completion';
import type { Context } from './context';
import { bindingProvider, bindingStringOf, customElements, isStockProvider } from './provider';
import { findHandler, isBuiltIn } from './registry';
import { after, bindChildren, bindTree, HOLDS_NO_BINDINGS } from './walk';

/** Besides those that virtual elements allow, the bindings that replace a node's content or change its context. */
const AFFECTS_CONTENT = ['html', 'options', DESCENDANTS_COMPLETE];

/** Analysis recurses, so markup below this depth is left to the plain walk. */
const MAX_DEPTH = 100;

/** What the plan knows of one element or virtual element of a template. */
export interface Step {
  /** Its place in the list of an instance's nodes. */
  readonly slot: number;
  /** How many nodes lie between the step before it, or the start of its parent, and itself. */
  readonly skip: number;
  readonly bindings: Binding[] | undefined;
  /** Decided for each instance by the plain walk: it may be a component, or its bindings do not parse. */
  readonly unplanned: boolean;
  /** Absent if its content is left to a handler, or failing that to the plain walk. */
  readonly children: Level | undefined;
  readonly isEmpty: boolean;
  readonly isVirtual: boolean;
}

interface Level {
  readonly steps: Step[];
  /** Every step is an element. Going by elements spares the browser a script object for each text node. */
  readonly elementsOnly: boolean;
}

/** The step whose built-in handlers are running, on a node whose content is still just as the template has it. */
export let pristine: { readonly node: Node; readonly step: Step } | undefined;

/** A plan stands in for the stock provider, so it holds only while that is in charge. */
export function plansApply(): boolean {
  const provider = bindingProvider.instance;
  return !provider.preprocessNode && isStockProvider(provider) && customElements.goByTagName();
}

export function mayBeComponent(element: Element): boolean {
  return element.localName.includes('-') || element[Symbol.toStringTag as never] === 'HTMLUnknownElement';
}

/** A template, analysed once: where its nodes are, and their parsed bindings. An instance is a clone and a run. */
export class Plan {
  private size = 0;
  private readonly top: Level;

  constructor(content: Node) {
    this.top = this.analyseLevel(content, 0);
  }

  /** Binds a fresh clone, whose first node is `first`. */
  run(first: Node, context: Context): void {
    // All nodes are found before any binding runs, so that no handler can lead the search astray.
    const nodes = new Array<Node>(this.size);
    locate(this.top, first, nodes);
    runLevel(this.top, nodes, context);
  }

  private analyseLevel(parent: Node, depth: number): Level {
    const steps: Step[] = [];
    let elementsOnly = depth > 0;
    let skip = 0;
    for (let node: Node | null = parent.firstChild, counted = node; node; node = after(node)) {
      if (!isElement(node) && !isStart(node)) continue;
      for (; counted !== node; counted = counted!.nextSibling) skip++;
      elementsOnly &&= isElement(node);
      steps.push(this.analyse(node, skip, depth));
      skip = 0;
    }
    return { steps, elementsOnly };
  }

  private analyse(node: Node, skip: number, depth: number): Step {
    const slot = this.size++;
    const text = bindingStringOf(node);
    let unplanned =
      depth > MAX_DEPTH || (isElement(node) && (mayBeComponent(node) || HOLDS_NO_BINDINGS.test(node.localName)));
    let bindings: Binding[] | undefined;
    try {
      if (text && !unplanned) bindings = parseBindings(text, node);
    } catch {
      // The plain walk throws it again when it gets there, after the bindings before it have run.
      unplanned = true;
    }
    const leavesContent = ({ name }: Binding): boolean =>
      !virtualElements.allowedBindings[name] && !AFFECTS_CONTENT.includes(name) && isBuiltIn(findHandler(name));
    const planContent = !unplanned && isElement(node) && (bindings ?? []).every(leavesContent);
    const children = planContent ? this.analyseLevel(node, depth + 1) : undefined;
    return {
      slot,
      skip,
      bindings,
      unplanned,
      children,
      isEmpty: isElement(node) && !node.firstChild,
      isVirtual: !isElement(node),
    };
  }
}

function locate({ steps, elementsOnly }: Level, first: Node, nodes: Node[]): void {
  let node = first;
  for (let index = 0; index < steps.length; index++) {
    const { slot, skip, children } = steps[index];
    if (!elementsOnly) for (let hops = skip; hops--;) node = node.nextSibling!;
    else if (index) node = (node as Element).nextElementSibling!;
    nodes[slot] = node;
    if (children?.steps.length)
      locate(children, children.elementsOnly ? (node as Element).firstElementChild! : node.firstChild!, nodes);
  }
}

function runLevel({ steps }: Level, nodes: Node[], context: Context): void {
  for (const step of steps) {
    const { bindings, children } = step;
    const node = nodes[step.slot];
    if (step.unplanned) {
      bindTree(node, context);
      continue;
    }
    markBound(node, context);
    let inner: Context | undefined = context;
    let untouched = true;
    if (bindings) {
      const handlers = bindings.map(({ name }) => findHandler(name));
      // Fast path: an empty element has no content to plan for, whatever its handlers are.
      untouched = !step.isEmpty && handlers.every(isBuiltIn);
      pristine = untouched && !children ? { node, step } : undefined;
      try {
        inner = applyToNode(node, bindings, context, step.isVirtual, handlers);
      } finally {
        pristine = undefined;
      }
    }
    if (!inner) continue;
    if (children && untouched) runLevel(children, nodes, inner);
    if ((children && untouched) || (step.isEmpty && !node.firstChild)) childrenComplete(node);
    else bindChildren(node, inner);
  }
}
