import { Computation } from '../reactive/computation';
import { untracked } from '../reactive/graph';
import { Binding, BindingList } from './binding-text';
import { versionOf, type Context } from './context';
import type { BindingAccessors } from './types';

/* Providers and apps deal in objects of accessors, and the runtime in lists of bindings. */

type Supply = () => BindingAccessors | null | undefined;

/** Accessors that the stock provider has made, and what it made them from. */
interface StockAccessors {
  readonly accessors: BindingAccessors;
  readonly list: BindingList;
  readonly context: Context;
  readonly node: Node;
}

/** While a provider is being asked: those that the stock provider has made meanwhile. */
let madeByStock: StockAccessors[] | undefined;

export function toAccessors(list: BindingList, context: Context, node: Node): BindingAccessors {
  const accessors: BindingAccessors = {};
  for (const binding of list.bindings) accessors[binding.name] = binding.showIn(() => binding.read(context, node));
  madeByStock?.push({ accessors: { ...accessors }, list, context, node });
  return accessors;
}

/** Accessors for the values of an object that is made anew for each read. */
export function accessorsFor(getValues: () => object | null | undefined): BindingAccessors {
  const names = Object.keys(untracked(getValues) ?? {});
  return Object.fromEntries(names.map((name) => [name, () => (getValues() as Record<string, unknown>)[name]]));
}

function isUnchanged(supplied: BindingAccessors, { accessors, list: { bindings } }: StockAccessors): boolean {
  let index = 0;
  for (const name in supplied) if (supplied[name] !== accessors[name] || name !== bindings[index++]?.name) return false;
  return index === bindings.length;
}

/** Bindings from the accessors that a function supplies. It is asked again when the context, or an observable that it read, changes. */
export function suppliedBindings(supply: Supply, context: Context, node: Node): BindingList | undefined {
  let version = versionOf(context);
  let answer = new Computation(supply, true);
  const outer = madeByStock;
  const made: StockAccessors[] = [];
  madeByStock = made;
  try {
    answer.evaluate();
  } finally {
    madeByStock = outer;
  }
  const accessors = answer.value;
  if (!accessors) return;

  // Fast path: if a provider returns the stock provider's accessors unchanged, and will never be asked again, the
  // parsed bindings behind them are used.
  const stock = made.pop();
  const isFinal = version === undefined && !answer.firstSource;
  if (isFinal && stock?.context === context && stock.node === node && isUnchanged(accessors, stock)) return stock.list;

  const toBinding = (name: string): Binding => {
    // The reader depends on the context already.
    const binding = new Binding(name, undefined, () => {
      if (version !== versionOf(context)) answer = new Computation(supply, true);
      version = versionOf(context);
      return answer.read()![name]();
    });
    binding.source = () => String(accessors[name]);
    return binding;
  };
  return new BindingList(Object.keys(accessors).map(toBinding));
}
