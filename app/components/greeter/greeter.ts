import ko, { type MaybeSubscribable, type PureComputed } from 'knockout';

export default class Greeter {
  readonly greeting: PureComputed<string>;

  constructor({ name }: { name: MaybeSubscribable<string> }) {
    this.greeting = ko.pureComputed(() => `Hello, ${ko.unwrap(name) || 'stranger'}!`);
  }
}
