import ko from 'knockout';
import { listen } from 'southpaw/pubsub';
import type { TreeNodeData } from '../../../../components/tree/tree';

export default class TreeDemo {
  readonly selected = ko.observable('nothing');
  private attempts = 0;

  readonly data: TreeNodeData = {
    title: 'Boxing',
    nodes: [
      { title: 'Punches', nodes: [{ title: 'Jab' }, { title: 'Hook' }] },
      { title: 'Stances', expanded: false, nodes: [{ title: 'Southpaw' }] },
      { title: 'Defence (fails once)', load: () => this.fetchNodes() },
    ],
  };

  constructor() {
    ko.lifetime().own(
      listen('tree.selected', (node) => {
        this.selected(ko.unwrap(node.title));
      }),
    );
  }

  /** Stands in for a request to a server. */
  private async fetchNodes(): Promise<TreeNodeData[]> {
    await new Promise((resolve) => setTimeout(resolve, 400));
    if (++this.attempts === 1) throw new Error('the server is busy.');
    return [{ title: 'Slip' }, { title: 'Parry' }];
  }
}
