import { Computation } from '../reactive/computation';
import { untracked } from '../reactive/graph';
import { Binding, BindingList } from './binding-text';
import { versionOf, type Context } from './context';
import type { BindingAccessors } from './types';

/* Providers and apps deal in objects of accessors, and the runtime in lists of bindings. */

/** Accessors that the stock provider has made, and what from. */
interface StockAccessors {
  readonly list: BindingList;
  readonly context: Context;
  readonly node: Node;
  readonly accessors: Array<() => unknown>;
}

type Supply = () => BindingAccessors | null | undefined;

/** The supplier that is asking now. */
let asking: Supplier | undefined;

export function toAccessors(list: BindingList, context: Context, node: Node): BindingAccessors {
  const byName: BindingAccessors = {};
  const accessors = list.bindings.map((binding) => {
    const accessor = binding.showIn(() => binding.read(context, node));
    byName[binding.name] = accessor;
    return accessor;
  });
  if (asking) asking.stockAccessors = { list, context, node, accessors };
  return byName;
}

/** Accessors for the values of an object that is made anew for each read. */
export function accessorsFor(getValues: () => object | null | undefined): BindingAccessors {
  const names = Object.keys(untracked(getValues) ?? {});
  return Object.fromEntries(names.map((name) => [name, () => (getValues() as Record<string, unknown>)[name]]));
}

function isUnchanged({ list, accessors }: StockAccessors, supplied: BindingAccessors): boolean {
  let index = 0;
  for (const name in supplied) {
    if (supplied[name] !== accessors[index] || name !== list.bindings[index].name) return false;
    index++;
  }
  return index === accessors.length;
}

/** Asks for a node's accessors, and again when the context changes, or an observable that the answer read. */
class Supplier {
  /** The last that the stock provider made for the answer. */
  stockAccessors: StockAccessors | undefined = undefined;
  answer: Computation<ReturnType<Supply>>;
  private version: number | undefined;

  constructor(
    private readonly supply: Supply,
    private readonly context: Context,
  ) {
    this.version = versionOf(context);
    this.answer = ask(this, supply);
  }

  /** Whether it will never ask again. */
  isFinal(): boolean {
    return this.version === undefined && !this.answer.firstSource;
  }

  /** The caller depends on the context already. */
  read(name: string): unknown {
    if (this.version !== versionOf(this.context)) {
      this.version = versionOf(this.context);
      this.answer = ask(this, this.supply);
    }
    return this.answer.read()![name]();
  }
}

function ask(supplier: Supplier, supply: Supply): Computation<ReturnType<Supply>> {
  const answer = new Computation(supply, true);
  const outer = asking;
  asking = supplier;
  try {
    answer.evaluate();
  } finally {
    asking = outer;
  }
  return answer;
}

/** Bindings from the accessors that a function supplies. */
export function suppliedBindings(supply: Supply, context: Context, node: Node): BindingList | undefined {
  const supplier = new Supplier(supply, context);
  const accessors = supplier.answer.value;
  if (!accessors) return;

  // Fast path: if a provider returns the stock provider's accessors unchanged, the parsed bindings behind them are used.
  const { stockAccessors } = supplier;
  if (
    stockAccessors?.node === node &&
    stockAccessors.context === context &&
    supplier.isFinal() &&
    isUnchanged(stockAccessors, accessors)
  )
    return stockAccessors.list;

  const toBinding = (name: string): Binding => {
    const binding = new Binding(name, undefined, () => supplier.read(name));
    binding.source = () => String(accessors[name]);
    return binding;
  };
  return new BindingList(Object.keys(accessors).map(toBinding));
}
