import ko from 'knockout';
import Tree, { type TreeNodeData } from '../../../app/components/tree/tree';
import TreeNode from '../../../app/components/tree/tree-node/tree-node';
import rowTemplate from 'text!../../../app/components/tree/tree-node/tree-node.html';
import styles from 'text!../../../app/components/tree/tree.css';
import template from 'text!../../../app/components/tree/tree.html';
import { stage } from '../../page/stage';
import { offerTree } from './operations';

ko.components.register('tree', { viewModel: Tree, template });
ko.components.register('tree-node', { viewModel: TreeNode, template: rowTemplate });

const rows = (): HTMLElement[] => [...stage.querySelectorAll<HTMLElement>('[role=treeitem]')];

offerTree<TreeNodeData>({
  styles,
  endKey: { key: 'End' },
  node: (id, title, nodes) => (nodes ? { id, title, nodes } : { id, title }),
  show(box, nodes) {
    box.innerHTML = '<tree params="data: data"></tree>';
    ko.applyBindings({ data: { title: '', nodes } }, box);
  },
  // Components render in microtasks, each round of which may start another.
  async settled() {
    for (let round = 0; round < 20; round++) await undefined;
  },
  focusFirst: () => rows()[0].focus(),
  titles: () => rows().map((row) => row.textContent.trim()),
  focusedTitle: () => document.activeElement?.closest('[role=treeitem]')?.textContent.trim(),
  remove: () => void ko.cleanNode(stage),
});
