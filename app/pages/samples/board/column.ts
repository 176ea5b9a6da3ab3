import ko from 'knockout';

export interface Card {
  title: string;
}

export class Column {
  readonly cards = ko.observableArray<Card>();
  readonly draft = ko.observable('');
  readonly hasRoom = ko.pureComputed(() => this.cards().length < this.limit);
  readonly count = ko.pureComputed((): string => {
    const { length } = this.cards();
    return this.limit === Infinity ? `${length}` : `${length} of ${this.limit}${this.hasRoom() ? '' : ', full'}`;
  });

  constructor(
    readonly title: string,
    titles: string[],
    readonly limit = Infinity,
  ) {
    this.cards(titles.map((title) => ({ title })));
  }

  add(): void {
    const title = this.draft().trim();
    if (!title || !this.hasRoom()) return;
    this.cards.push({ title });
    this.draft('');
  }
}
