import ko, { type Observable } from 'knockout';
import { uniqueId } from '../../shared/unique-id';
import { LiveParams } from './live-params';
import type { Tab } from './tabbed-navigation';

/** What lasts of a tab for as long as its id is in the list, whichever object describes it. */
export class Panel {
  readonly tabId = uniqueId('tab');
  readonly panelId = uniqueId('tab-panel');
  readonly tab: Observable<Tab>;
  /** A panel is rendered when it is first opened, and only hidden after that, so it keeps its state. */
  readonly isUsed = ko.observable(false);
  readonly isDisabled = ko.pureComputed((): boolean => !!ko.unwrap(this.tab().disabled));
  readonly component = ko.observable<{ name: string; params?: object } | undefined>();
  private params?: LiveParams;

  constructor(
    readonly id: string,
    tab: Tab,
  ) {
    this.tab = ko.observable(tab);
    this.update(tab);
  }

  /** The id as the app has it, which may be a number. */
  get value(): string {
    return ko.unwrap(this.tab().id);
  }

  /** The component is made anew only if it is another one, or is given other data. */
  update(tab: Tab): void {
    const { component: name, params } = tab;
    if (tab !== this.tab()) this.tab(tab);
    if (name === this.component()?.name && this.params?.follow(params)) return;
    this.params = new LiveParams(params);
    this.component(name ? { name, params: this.params.forComponent() } : undefined);
  }
}
