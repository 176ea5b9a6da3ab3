import ko from 'knockout';
import { formatNumber } from 'southpaw/i18n';
import { errorMessage } from 'southpaw/plugins/resource';
import { publish } from 'southpaw/pubsub';
import { href, queryParam, route } from 'southpaw/router';
import type { LoadPage } from '../../../components/data-table/data-table';
import { listParts, restock, type Part } from './server';

export default class PartList {
  readonly selected = ko.observableArray<Part>();
  readonly isRestocking = ko.observable(false);
  /** Each change makes the table fetch its page again. */
  readonly version = ko.observable(0);
  readonly onlyLow = queryParam('low', false);

  /** A filter of our own. Each change of it gives a new function, and so the table goes to its first page. */
  readonly load = ko.pureComputed((): LoadPage<Part> => {
    const onlyLow = this.onlyLow();
    return (request) => listParts(request, onlyLow);
  });

  /** The editor gets the list's query, to come back to the same view. */
  linkTo(part: Part): string {
    return href('/samples/table/[code]', { code: part.code }, route().query);
  }

  priceOf(part: Part): string {
    return formatNumber(part.price, { style: 'currency', currency: 'USD' });
  }

  async restockSelected(): Promise<void> {
    const codes = this.selected().map((part) => part.code);
    if (codes.length === 0 || this.isRestocking()) return;
    this.isRestocking(true);
    try {
      await restock(codes);
      this.selected.remove((part) => codes.includes(part.code));
      this.version(this.version() + 1);
      publish('toast', `Parts restocked: ${codes.length}.`, 'success');
    } catch (error) {
      publish('toast', errorMessage(error), 'error');
    } finally {
      this.isRestocking(false);
    }
  }
}
