import ko from 'knockout';

export default class ConfirmButtonDemo {
  readonly messages = ko.observable(12);
  readonly keepNewest = ko.observable(false);
  readonly doomed = ko.pureComputed(() => Math.max(0, this.messages() - (this.keepNewest() ? 1 : 0)));

  clear(): void {
    this.messages(this.messages() - this.doomed());
  }
}
