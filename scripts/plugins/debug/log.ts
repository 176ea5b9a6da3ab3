import ko, { type BindingHandler } from 'knockout';
import { describeNode } from './describe';

const counts = new WeakMap<Node, number>();

/** Logs a value, with how often it has been evaluated here, each time that anything observable within it changes. */
export const log: BindingHandler<unknown> = {
  update(node: Node, value) {
    const count = (counts.get(node) ?? 0) + 1;
    counts.set(node, count);
    console.log('%s', `log #${count} on ${describeNode(node)}`, ko.toJS(value()), node);
  },
};
