import ko, { type ObservableArray } from 'knockout';
import type { TreeNodeData } from '../../../../components/tree/tree';

interface Topic extends TreeNodeData {
  title: string;
  nodes?: ObservableArray<Topic>;
}

const leaves = (...titles: string[]): Topic[] => titles.map((title) => ({ title }));
const branch = (title: string, nodes: Topic[]): Topic => ({ title, nodes: ko.observableArray(nodes) });

export default class TreeDemo {
  readonly filter = ko.observable('');
  readonly selected = ko.observableArray<Topic>();
  readonly checked = ko.observableArray<Topic>();
  private attempts = 0;

  readonly data = branch('Boxing', [
    branch('Punches', leaves('Jab', 'Hook')),
    { ...branch('Stances', leaves('Southpaw')), expanded: false },
    { ...branch('Defence (fails once)', []), load: () => this.fetchNodes() },
    branch(
      'Bouts',
      Array.from({ length: 10_000 }, (_, index) => ({ title: `Bout ${index + 1}` })),
    ),
  ]);

  readonly rename = (node: Topic, title: string): void => {
    node.title = title;
  };

  readonly move = (node: Topic, parent: Topic, index: number): void => {
    const remove = ({ nodes }: Topic): unknown => nodes?.remove(node).length || nodes?.().some(remove);
    remove(this.data);
    parent.nodes!.splice(index, 0, node);
  };

  /** Stands in for a request to a server. */
  private async fetchNodes(): Promise<Topic[]> {
    await new Promise((resolve) => setTimeout(resolve, 400));
    if (++this.attempts === 1) throw new Error('the server is busy.');
    return leaves('Slip', 'Parry');
  }
}
