import { childrenComplete } from '../binding/completion';
import { addToPlace, giveIndex, plainChildContext, type Context } from '../binding/context';
import { effect } from '../binding/effect';
import type { BindingContext } from '../binding/types';
import { addCleanup, removeCleanup } from '../dom/disposal';
import { parentFor } from '../dom/virtual-elements';
import { copyOf } from '../reactive/collections';
import { followArray } from '../reactive/follow-array';
import { Flag, untracked } from '../reactive/graph';
import { isObservable, isObservableArray, unwrap } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import { ko } from '../reactive/namespace';
import type { ItemChanges, ObservableArray } from '../reactive/types';
import { nativeTemplate } from './engine';
import { toItems, withoutDestroyed } from './items';
import { listIn, type RowRenderer } from './list';
import { currentRange } from './range';
import { activate, createNodes, lastingName } from './render';
import type { Row } from './row';
import type { Template } from './template';
import type { TemplateForeachOptions, TemplateName } from './types';

/** Keeps something rendered up to date, until it is stopped or its node is cleaned. */
export interface Follower {
  stop(): void;
}

function keysOf(items: unknown[], key: NonNullable<TemplateForeachOptions['key']>): unknown[] {
  const positions = new Map<unknown, number>();
  return copyOf(items).map((raw, position) => {
    const item = unwrap(raw) as Record<string, unknown>;
    const value = unwrap(typeof key === 'function' ? key(item) : item?.[key]);
    if (positions.has(value)) {
      throw new Error(
        `Duplicate key ${String(value)} in foreach: items ${positions.get(value)} and ${position} both have it. Each needs its own.`,
      );
    }
    positions.set(value, position);
    return value;
  });
}

function addRow(context: Context, row: Row, { as, key }: TemplateForeachOptions): void {
  giveIndex(context, row);
  if (as) context[`${as}Index`] = row.index;
  if (key) addToPlace(context, { keyed: true });
  if (isObservable(row.item)) addToPlace(context, { editedItem: row.item });
}

function contextForRow(row: Row, parent: Context, settings: TemplateForeachOptions): Context {
  const { as, noChildContext, key } = settings;
  const aliasOnly = as && noChildContext;
  const plain = key || aliasOnly ? undefined : plainChildContext(parent, row.item);
  if (plain) {
    if (as) plain[as] = row.item;
    addRow(plain, row, settings);
    return plain;
  }
  // A keyed row's `$rawData` is an observable of its item, which a component can take as a param and follow.
  const keyedData = (): unknown => (isObservable(row.liveItem()) || aliasOnly ? row.item : row.liveItem);
  const extend = (context: BindingContext): void => addRow(context as Context, row, settings);
  return parent.createChildContext(key ? keyedData : row.item, { as, noChildContext, extend });
}

/** Renders a template for each row of one update. */
class TemplateRenderer implements RowRenderer {
  readonly name = 'foreach';
  /** Fast path: with a fixed name and the native engine, every row is a clone of one template. */
  private fixed: Template | undefined = undefined;

  constructor(
    private readonly template: TemplateName,
    private readonly parent: Context,
    private readonly settings: TemplateForeachOptions,
    private readonly container: Node,
  ) {}

  /** Looked up only when a row is to be made, as a named template need not outlive its rows. */
  get isStatic(): boolean {
    const { template, settings, container } = this;
    if (typeof template !== 'function') this.fixed ??= nativeTemplate(template, settings, container);
    return !!this.fixed;
  }

  create(row: Row): Node[] {
    const { template, settings, fixed } = this;
    const context = contextForRow(row, this.parent, settings);
    row.context = context;
    if (fixed) return fixed.clone();
    return createNodes(lastingName(template, context), context, settings, this.container);
  }

  activate({ nodes, context, item }: Row): void {
    activate(nodes, context!);
    this.settings.afterRender?.(currentRange(nodes, parentFor(this.container)), item);
  }
}

type Show = (items: unknown[], changes?: ItemChanges) => void;

/** Updates when the array raises `arrayChange`, as Knockout does: subscribers before and after it count on that. */
function followChanges(array: ObservableArray, container: Node, show: Show): Follower {
  const subscription = followArray(array, { node: container, binding: 'foreach' }, (changes) => {
    const items = toItems(array.peek());
    if (changes || !listIn(container).shows(items)) show(items, changes);
  });
  addCleanup(container, subscription);
  untracked(() => show(toItems(array.peek())));
  return {
    stop() {
      removeCleanup(container, subscription);
      subscription.dispose();
    },
  };
}

function followValue(array: unknown, hidesDestroyed: boolean, container: Node, show: Show): Follower {
  const source = isObservableArray(array) ? nodeOf(array) : undefined;
  return effect(container, 'foreach', () => {
    let version: number | undefined;
    // A row's bindings may change the array, and an effect does not hear its own writes.
    do {
      const items = toItems(unwrap(array));
      version = source?.version;
      show(hidesDestroyed ? withoutDestroyed(items) : items);
    } while (source?.version !== version);
  });
}

/** Renders a template for each item of an array or an observable one. `rendered` hears how many there are, each time. */
export function renderForEach(
  name: TemplateName,
  array: unknown,
  settings: TemplateForeachOptions,
  container: Node,
  context: Context,
  rendered?: (count: number) => void,
): Follower {
  const { includeDestroyed, beforeRemove, key } = settings;
  const hidesDestroyed = includeDestroyed === false || (ko.options.foreachHidesDestroyed && !includeDestroyed);
  const show: Show = (items, changes) => {
    const renderer = new TemplateRenderer(name, context, settings, container);
    listIn(container).update(items, key ? keysOf(items, key) : items, renderer, settings, changes);
    untracked(() => childrenComplete(container));
    rendered?.(items.length);
  };
  const raisesChanges = isObservableArray(array) && nodeOf(array).flags & Flag.List;
  return raisesChanges && !hidesDestroyed && !beforeRemove && !key
    ? followChanges(array as ObservableArray, container, show)
    : followValue(array, hidesDestroyed, container, show);
}
