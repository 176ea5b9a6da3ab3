import ko from 'knockout';

export default class ClickToEditDemo {
  readonly title = ko.observable('Quarterly report');
  readonly note = ko.observable('');
  readonly offline = ko.observable(false);

  requireText(text: string): string | undefined {
    return text.trim() ? undefined : 'Enter a title.';
  }

  /** Stands in for a request to a server. */
  async save(text: string): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, 400));
    if (this.offline()) throw new Error(`“${text}” was not sent.`);
  }
}
