import ko from 'knockout';
import 'southpaw/plugins/postbox';

declare module 'southpaw/pubsub' {
  interface Topics {
    'demo.message': [text: string];
  }
}

/** The two could as well be in components that never meet. */
export default class PostboxDemo {
  readonly first = ko.observable('Ding').syncWith('demo.message');
  readonly second = ko.observable('Ding').syncWith('demo.message');
}
