import ko, { type MaybeSubscribable, type Subscribable } from 'knockout';
import { t } from 'southpaw/i18n';
import { queryParam } from 'southpaw/router';
import { Panel } from './panel';

export interface Tab {
  /** Unique among the tabs. The tab's state follows it, and it is what the URL shows. */
  id: string;
  title: MaybeSubscribable<string>;
  /** The component in the panel, loaded when the tab is first opened. The default is the slot named by `id`. */
  component?: string;
  params?: object;
  /** A disabled tab cannot be opened or closed. */
  disabled?: MaybeSubscribable<boolean>;
  /** Makes the tab closable, by its × or by Delete. It removes the tab from the list, now or later, or refuses to. */
  close?: (tab: Tab) => void;
}

export interface TabbedNavigationParams {
  tabs: MaybeSubscribable<readonly Tab[] | undefined>;
  /** The open tab's id. A writable observable is kept in step. */
  selected?: MaybeSubscribable<string | null | undefined>;
  /** Names the tab list for screen readers. */
  label?: MaybeSubscribable<string>;
  /** Keeps the open tab in the URL under this query key: `'tab'` gives `?tab=theme`. */
  query?: string;
}

export default class TabbedNavigation {
  readonly t = t;
  readonly label = ko.pureComputed((): string => ko.unwrap(this.params.label) ?? t('Tabs'));
  readonly panels = ko.observable<Panel[]>([]);
  readonly current = ko.observable<Panel | undefined>();

  private readonly lifetime = ko.lifetime();
  private readonly query?: string;
  /** The id that was asked for last. Its tab may be yet to come. */
  private readonly requested: Subscribable<string | null | undefined>;
  /** The same, but a write to it makes a history entry. */
  private readonly requestedByClick: typeof this.requested;
  /** What shows while the requested tab cannot. It is remembered, so that a tab that arrives in front changes nothing. */
  private fallbackId?: string | null;
  /** The tab that the user asked to close, and the neighbour that follows it. */
  private closing?: { panel: Panel; next?: Panel };
  /** Unlike `current`, it outlasts a time with no tabs. */
  private lastOpen?: Panel;
  private element?: HTMLElement;

  constructor(private readonly params: TabbedNavigationParams) {
    const { selected } = params;
    const query = (this.query = ko.unwrap(params.query));
    this.fallbackId = ko.unwrap(selected);
    if (query) this.requested = queryParam(query, '') as Subscribable;
    else this.requested = ko.isWritableObservable(selected) ? selected : ko.observable(this.fallbackId);
    this.requestedByClick = query ? (queryParam(query, '', { push: true }) as Subscribable) : this.requested;
    if (ko.isObservable(selected) && selected !== this.requested) {
      this.lifetime.own(selected.subscribe((id) => id !== this.current()?.value && this.requested(id ?? '')));
    }

    const state = ko.pureComputed(() => {
      const tabs = ko.unwrap(params.tabs) ?? [];
      return { tabs, id: this.requested(), disabled: tabs.map((tab) => ko.unwrap(tab.disabled)) };
    });
    this.lifetime.own(state.subscribe(({ tabs }) => this.update(tabs)));
    this.update(state().tabs);
  }

  /** Called by the template. A list that was hidden, or wider, may not have had to scroll. */
  start(element: HTMLElement): void {
    this.element = element;
    const width = ko.observable(0);
    width.subscribe(() => this.revealOpenTab());
    const observer = new ResizeObserver(() => width(element.offsetWidth));
    observer.observe(element);
    this.lifetime.own(() => observer.disconnect());
  }

  open(panel: Panel): void {
    if (!panel.isDisabled()) this.requestedByClick(panel.value);
  }

  close(panel: Panel): void {
    if (panel.isDisabled()) return;
    const { before, after } = this.around(panel);
    this.closing = { panel, next: after[0] ?? before.at(-1) };
    panel.tab().close?.(panel.tab());
  }

  /** Returns true to leave the key to the browser. */
  onKey(panel: Panel, event: KeyboardEvent): boolean {
    if (event.altKey || event.ctrlKey || event.metaKey) return true;
    const { before, after } = this.around(panel);
    const others = [...after, ...before];
    const enabled = this.panels().filter((each) => !each.isDisabled());
    const isRtl = getComputedStyle(event.target as Element).direction === 'rtl';
    const [back, forward] = isRtl ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];

    if (event.key === forward) this.moveTo(others[0]);
    else if (event.key === back) this.moveTo(others.at(-1));
    else if (event.key === 'Home') this.moveTo(enabled[0]);
    else if (event.key === 'End') this.moveTo(enabled.at(-1));
    else if (event.key === 'Delete' && panel.tab().close) this.close(panel);
    else return true;
    return false;
  }

  /** Makes no history entry, so that Back does not step through every tab that the arrows passed. */
  private moveTo(panel: Panel | undefined): void {
    if (!panel) return;
    this.buttonOf(panel)?.focus();
    this.requested(panel.value);
  }

  /** The enabled tabs on either side of one. */
  private around(panel: Panel): { before: Panel[]; after: Panel[] } {
    const panels = this.panels().filter((each) => each === panel || !each.isDisabled());
    const index = panels.indexOf(panel);
    return { before: panels.slice(0, index), after: panels.slice(index + 1) };
  }

  private update(tabs: readonly Tab[]): void {
    const [oldPanels, old] = [this.panels(), this.current()];
    const hadFocus = this.element?.contains(document.activeElement);
    const ids = tabs.map((tab) => String(ko.unwrap(tab.id)));
    const panels = tabs.map((tab, index) => {
      const id = ids[index];
      if (ids.indexOf(id) < index) throw new Error(`Two tabs have the id "${id}".`);
      const panel = oldPanels.find((each) => each.id === id) ?? new Panel(id, tab);
      panel.update(tab);
      return panel;
    });
    const next = this.choose(panels);
    const hasMoved = next !== old || panels.indexOf(next!) !== oldPanels.indexOf(old!);
    this.panels(panels);
    if (next !== old) this.current(next);
    next?.isUsed(true);
    if (next) this.report(next);
    // Once the page has caught up, which it does later in a batch or with deferred updates.
    queueMicrotask(() => {
      if (hadFocus) this.keepFocus();
      if (hasMoved) this.revealOpenTab();
    });
  }

  private choose(panels: Panel[]): Panel | undefined {
    const old = this.current();
    // A tab that is disabled while it is open stays open.
    const available = panels.filter((panel) => panel === old || !panel.isDisabled());
    const find = (id: unknown): Panel | undefined => available.find((panel) => panel.id === String(id));
    const requested = find(this.requested());
    if (requested) return requested;
    if (old && !panels.includes(old)) this.fallbackId = old === this.closing?.panel ? this.closing.next?.id : undefined;
    const fallback = find(this.fallbackId) ?? available[0];
    this.fallbackId = fallback?.id ?? this.fallbackId;
    return fallback;
  }

  /** Writes back a tab that opened without being asked for. An id whose tab may be yet to come is left alone. */
  private report(next: Panel): void {
    const old = this.lastOpen;
    this.lastOpen = next;
    const [query, selected] = [this.query, this.params.selected];
    const id = next.value;
    const requested = this.requested();
    const hasGone = next.id !== old?.id && String(requested) === old?.id;
    if (query ? hasGone && old === this.closing?.panel : hasGone || requested == null) this.requested(id);
    if (query && next !== old && ko.isWritableObservable(selected)) selected(id);
  }

  /** Takes over the focus from a tab or a panel that has gone, or is hidden now. */
  private keepFocus(): void {
    const focused = document.activeElement;
    if (focused !== document.body && focused?.checkVisibility()) return;
    const tab = this.buttonOf(this.current());
    // With no tab left, the next press of Tab still goes on from here.
    if (!tab) this.element!.tabIndex = -1;
    (tab ?? this.element!).focus();
  }

  /** Scrolls the list alone: `scrollIntoView` would move the page too. */
  private revealOpenTab(): void {
    const tab = this.buttonOf(this.current());
    if (!tab) return;
    const list = tab.parentElement!;
    const [inner, outer] = [tab.getBoundingClientRect(), list.getBoundingClientRect()];
    // The margin shows a little of the neighbour, as a sign that there are more.
    const margin = Math.max(0, Math.min(32, (outer.width - inner.width) / 2));
    list.scrollLeft += Math.max(0, inner.right + margin - outer.right) + Math.min(0, inner.left - margin - outer.left);
  }

  private buttonOf(panel: Panel | undefined): HTMLElement | null | undefined {
    return panel && this.element?.querySelector(`#${panel.tabId}`);
  }
}
