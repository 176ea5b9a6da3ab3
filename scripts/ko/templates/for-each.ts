import { childrenComplete } from '../binding/completion';
import { KEYED, plainChildContext, ROW, type Context } from '../binding/context';
import { parentFor } from '../dom/virtual-elements';
import { untracked } from '../reactive/graph';
import { isObservable, isObservableArray, unwrap } from '../reactive/identify';
import { nodeOf } from '../reactive/notify';
import { options } from '../reactive/overridable';
import { nativeTemplate } from './engine';
import { toItems, withoutDestroyed } from './items';
import { listIn, type RowRenderer } from './list';
import { activate, callAfterRender, createRendering } from './render';
import type { Row } from './row';
import type { TemplateForeachOptions, TemplateName } from './types';

function keysOf(items: unknown[], key: NonNullable<TemplateForeachOptions['key']>): unknown[] {
  const positions = new Map<unknown, number>();
  return items.map((raw, position) => {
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

function contextForRow(row: Row, parent: Context, { as, noChildContext, key }: TemplateForeachOptions): Context {
  const addIndex = (context: Context): void => {
    context[ROW] = row;
    if (key) context[KEYED] = true;
    if (as) context[`${as}Index`] = row.index;
  };
  const aliasOnly = as && noChildContext;
  const plain = key || aliasOnly ? undefined : plainChildContext(parent, row.item);
  if (!plain) {
    // A keyed row's `$rawData` is an observable of its item, which a component can take as a param and follow.
    const keyedData = (): unknown => (isObservable(row.liveItem()) || aliasOnly ? row.item : row.liveItem);
    return parent.createChildContext(key ? keyedData : row.item, {
      as,
      noChildContext,
      extend: addIndex as () => void,
    });
  }
  if (as) plain[as] = row.item;
  addIndex(plain);
  return plain;
}

function rowRenderer(
  name: TemplateName,
  parent: Context,
  settings: TemplateForeachOptions,
  container: Node,
  isEmpty: boolean,
): RowRenderer {
  // Fast path: with a fixed name and the native engine, every row is a clone of one template.
  const fixed = typeof name === 'function' || isEmpty ? undefined : nativeTemplate(name, settings, container);
  return {
    name: 'foreach',
    isStatic: !!fixed,
    create(row) {
      const context = (row.context = contextForRow(row, parent, settings));
      if (fixed) return (row.template = fixed).clone();
      const { nodes, template } = createRendering(name, context, settings, container);
      row.template = template;
      return nodes;
    },
    activate(row) {
      activate(row.nodes, row.template, row.context!);
      if (settings.afterRender) callAfterRender(settings, row.nodes, row.item, parentFor(container));
    },
  };
}

/** Renders a template for each item of an array or an observable one, and returns how many there are. */
export function renderForEach(
  name: TemplateName,
  array: unknown,
  context: Context,
  settings: TemplateForeachOptions,
  container: Node,
): number {
  const { includeDestroyed, key } = settings;
  const source = isObservableArray(array) ? nodeOf(array) : undefined;
  let items: unknown[];
  let version: number | undefined;
  // A row's bindings may change the array, and the effect that this runs in does not hear its own writes.
  do {
    items = toItems(unwrap(array));
    version = source?.version;
    if (includeDestroyed === false || (options.foreachHidesDestroyed && !includeDestroyed))
      items = withoutDestroyed(items);
    listIn(container).update(
      items,
      key ? keysOf(items, key) : items,
      rowRenderer(name, context, settings, container, !items.length),
      settings,
    );
  } while (source?.version !== version);
  untracked(() => childrenComplete(container));
  return items.length;
}
