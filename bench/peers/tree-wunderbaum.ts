import { Wunderbaum } from 'wunderbaum';
import styles from 'text!../node_modules/wunderbaum/dist/wunderbaum.css';
import { offerTree } from '../workloads/tree/operations';

let tree: Wunderbaum | undefined;

offerTree<object>({
  styles,
  endKey: { key: 'End', ctrlKey: true },
  node: (key, title, children) => (children ? { key, title, children, expanded: true } : { key, title }),
  show(element, source) {
    tree = new Wunderbaum({ element: element as HTMLDivElement, source: source as never, debugLevel: 0 });
  },
  async settled() {
    await tree?.ready;
    // It would draw after a timer, whose wait is no work of its own.
    tree?.updatePendingModifications();
  },
  focusFirst() {
    tree!.element.focus();
    tree!.getFirstChild()!.setFocus();
  },
  titles: () => [...document.querySelectorAll('.wb-node-list .wb-title')].map((title) => title.textContent),
  focusedTitle: () => tree?.getFocusNode()?.title,
  remove() {
    tree?.destroy();
    tree = undefined;
  },
});
