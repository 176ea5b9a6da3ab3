import ko from 'knockout';

class Task {
  readonly title = ko.observable('');
  readonly hours = ko.observable<number | null>(0);
  readonly due = ko.observable<string | null>('2031-05-12');
  readonly status = ko.observable('Open');
  readonly note = ko.observable('');

  constructor(
    readonly id: string,
    title: string,
  ) {
    this.title(title);
  }
}

export default class ClickToEditDemo {
  readonly tasks = [new Task('Task 1', 'Quarterly report'), new Task('Task 2', 'Stocktaking')];
  readonly task = ko.observable(this.tasks[0]);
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
