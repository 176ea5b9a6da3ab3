import ko from 'knockout';
import { listen } from 'southpaw/pubsub';
import type { Tab } from '../../components/tabbed-navigation/tabbed-navigation';
import type { Example } from './example';

/** Shows the example whose name it hears on the topic. It knows nothing of the tree. */
export class Pane {
  readonly example = ko.observable<Example | undefined>();

  constructor(examples: Example[]) {
    ko.lifetime().own(
      listen('tree.gallery', (node) => {
        const example = examples.find(({ name }) => name === node.title);
        if (example !== this.example()) this.example(example);
      }),
    );
  }

  tabs({ sources }: Example): Tab[] {
    return Object.entries(sources).map(([title, source]) => ({
      id: title,
      title,
      component: 'source-view',
      params: { source },
    }));
  }
}
