import ko, { type Observable } from 'knockout';

export default class Rounds {
  readonly count: Observable<number>;

  constructor(start: number) {
    this.count = ko.observable(start);
  }
}
