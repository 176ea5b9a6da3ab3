import ko from 'knockout';
import { href, queryParam } from 'southpaw/router';
import { componentExamples } from './component-examples';
import type { Example } from './example';
import { Pane } from './pane';
import { pluginExamples } from './plugin-examples';

const toNode = ({ name }: Example) => ({ title: name, url: href('/docs', {}, { show: name }) });

export default class Docs {
  readonly pane = new Pane([...componentExamples, ...pluginExamples]);

  readonly contents = {
    title: 'Gallery',
    nodes: [
      { title: 'Components', nodes: componentExamples.map(toNode) },
      { title: 'Plugins', nodes: pluginExamples.map(toNode) },
    ],
  };

  private readonly show = queryParam('show', '');

  /** The URL selects a node, and the tree publishes it. So deep links and Back work as a click does. */
  readonly selected = ko.pureComputed(() => {
    const nodes = this.contents.nodes.flatMap((group) => group.nodes);
    return nodes.find(({ title }) => title === this.show()) ?? nodes[0];
  });
}
