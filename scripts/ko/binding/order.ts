import type { Binding } from './binding-text';
import type { BindingHandler } from './types';

/** The positions of a node's bindings in the order to apply them: as written, but each after those that its handler names. */
export function applicationOrder(bindings: Binding[], handlers: Array<BindingHandler | undefined>): number[] {
  const order: number[] = [];
  const path: string[] = [];
  const place = (position: number): void => {
    if (position < 0 || order.includes(position)) return;
    const { name } = bindings[position];
    if (path.includes(name))
      throw new Error(
        `Cannot combine the following bindings, because they have a cyclic dependency: ${path.join(', ')}`,
      );
    path.push(name);
    for (const earlier of handlers[position]?.after ?? [])
      place(bindings.findIndex((binding) => binding.name === earlier));
    path.pop();
    order.push(position);
  };
  bindings.forEach((_binding, position) => place(position));
  return order;
}
