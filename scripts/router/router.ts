import { type Arrive, createArrive } from './arrival';
import { findAnchor } from './fragment';
import { createHistory } from './history';
import { type Destination, Navigation, type NavigationState } from './navigation';
import { NotFoundError } from './not-found';
import { createOutlets, type Outlets } from './outlet';
import { createRedirectChain } from './redirect-chain';
import { route } from './route';
import { createScroller } from './scroll';
import type { Table } from './table';
import type { TitleFormat } from './title';
import type { NavigateOptions } from './types';
import { createUnloadGuard } from './unload';
import { href } from './url';
import type { View } from './view';

/** What shows, and the navigation that is under way. `startRouter` makes one. */
export class Router {
  readonly history = createHistory();
  readonly redirects = createRedirectChain();
  // The path is part of the key, as other code may put another page into the same history entry.
  readonly scroller = createScroller(() =>
    [this.history.shownEntryId(), route.peek().path, route.peek().fragment].join(),
  );
  readonly outlets: Outlets;
  readonly views: readonly View[];
  readonly arrive: Arrive;
  readonly updateUnloadGuard: () => void;
  /** Data that was loaded under an earlier number has expired. */
  dataVersion = 0;
  shown?: Destination;
  navigation?: Navigation;
  stopProgress?: () => void;
  private readonly idleActions: Array<() => unknown> = [];

  constructor(
    element: Element,
    readonly table: Table,
    formatTitle?: TitleFormat,
  ) {
    this.outlets = createOutlets(element);
    this.views = this.outlets.views;
    this.arrive = createArrive(this.views, this.scroller, formatTitle);
    this.updateUnloadGuard = createUnloadGuard(this.views);
  }

  navigate(address: string, { replace, scroll }: NavigateOptions): Promise<boolean> {
    return this.begin(replace ? 'replace' : 'push', address, scroll).visit(address);
  }

  /** Shows the page for a hash that is in the address bar already. */
  follow(hash: string): Promise<boolean> {
    // Code that sets `location.hash` to an element's id means the page that shows, so the address gets its route back.
    if (this.views.length && !hash.startsWith('/') && !this.table.match(hash) && findAnchor(hash)) {
      const { path, query } = route.peek();
      return this.navigate(href(`${path}#${hash}`, {}, query), { replace: true });
    }
    return this.begin('traverse', hash).visit(hash);
  }

  /** Runs the guards of what shows again, and loads what has expired. During a navigation, it waits and gives false. */
  async refresh(state: 'refresh' | 'hot-swap' = 'refresh'): Promise<boolean> {
    const visit = (): Promise<boolean> | true =>
      !this.shown || this.begin(state, this.shown.address).visit(this.shown.address);
    // The promise does not wait for the navigation, whose leave guard may itself be waiting for the promise.
    return this.whenIdle(visit) ?? false;
  }

  /** Treats an error from rendering a view as one from its `load`. Returns false if there is no page for it. */
  failRendering(view: View, error: unknown): boolean {
    const { shown, views } = this;
    const depth = views.indexOf(view);
    if (this.navigation || !shown || view.failure) return false;
    const hasErrorPage = shown.page.errors?.some((errorPage) => errorPage.depth <= depth);
    if (!hasErrorPage && !(error instanceof NotFoundError)) return false;
    view.isStale = true;
    const ready = views.slice(0, depth).map((layout) => layout.loaded.peek()!);
    const report = new Error(`Component "${view.component}" did not render: ${error}`, { cause: error });
    void this.begin('refresh', shown.address).show(shown, [...views], { ready, failure: { error, report } });
    return true;
  }

  /** Runs `action` now, or when the navigation to another address has ended. Returns its result, if it ran now. */
  whenIdle<Result>(action: () => Result): Result | undefined {
    if (!this.navigation || this.navigation.isRefresh) return action();
    this.idleActions.push(action);
    return undefined;
  }

  /** The navigation is about to show its page, or has been refused. */
  endNavigation(): void {
    this.stopProgress?.();
    this.navigation = this.stopProgress = undefined;
  }

  /** Runs what waited for the navigation, unless the new page has begun another. */
  settle(): void {
    if (this.navigation) return;
    this.redirects.clear();
    for (const action of this.idleActions.splice(0)) this.whenIdle(action);
  }

  private begin(state: NavigationState, address: string, scroll?: NavigateOptions['scroll']): Navigation {
    const previous = this.navigation;
    const navigation = (this.navigation = new Navigation(this, state, address, scroll));
    previous?.controller.abort();
    return navigation;
  }
}
