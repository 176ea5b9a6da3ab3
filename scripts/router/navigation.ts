import ko from 'knockout';
import type { PageEntry } from '../loader/manifest-types';
import { viewOfFailure } from './failure';
import { NotFoundError } from './not-found';
import { prepare, type Prepared } from './prepare';
import { startProgress } from './progress';
import { reportingErrors } from './report';
import { route } from './route';
import type { Router } from './router';
import type { Route, Scroll } from './types';
import { isForeign, unknownRoute } from './url';
import { mayLeave, View } from './view';

export type NavigationState =
  /** The address is still to be written, as a new history entry or over the current one. */
  | 'push'
  | 'replace'
  /** As `replace`, for the address that a guard or a route has redirected to. */
  | 'redirect'
  /** The address has been written. */
  | 'written'
  /** The address bar changed first: by Back, Forward, a reload or other code. */
  | 'traverse'
  /** It goes once more to the address that shows. */
  | 'refresh'
  /** As `refresh`, to bring in edited code. No leave guard is asked. */
  | 'hot-swap';

export interface Destination {
  page: PageEntry;
  to: Route;
  /** As it was asked for, before parsing. */
  address: string;
}

/**
 * The steps from an address to a page: leave guards, the address bar, files, entry guards, data, and then the swap.
 * A later navigation aborts this one, which gives up at its next step.
 */
export class Navigation {
  readonly controller = new AbortController();
  private readonly signal = this.controller.signal;
  /** The views whose leave guard has been asked. A redirect does not ask again. */
  private readonly asked: Set<View>;

  constructor(
    private readonly router: Router,
    private state: NavigationState,
    private readonly firstAddress: string,
    private readonly scroll?: Scroll,
  ) {
    this.asked = new Set(state === 'hot-swap' ? router.views : []);
  }

  get isRefresh(): boolean {
    return this.state === 'refresh' || this.state === 'hot-swap';
  }

  /** Resolves to whether a page for the address, or for where it redirects to, now shows. */
  async visit(address: string): Promise<boolean> {
    const { history, redirects, table } = this.router;
    if (history.pendingReturn()) await history.pendingReturn();
    if (this.signal.aborted) return false;

    const { target, to } = table.match(address) ?? { target: table.notFound, to: unknownRoute(address) };
    const notFound = { page: table.notFound, to, address };
    if (redirects.excess() > 0) return this.open(notFound, { error: redirects.loopError() });
    if (!('redirect' in target)) return this.open({ page: target, to, address });
    try {
      redirects.add(to, target.path, this.state === 'redirect');
      return this.redirect(target.redirect(to));
    } catch (error) {
      return this.open(notFound, error instanceof NotFoundError ? undefined : { error });
    }
  }

  private redirect(address: string): Promise<boolean> {
    if (this.state !== 'push') this.state = 'redirect';
    return this.visit(address);
  }

  /** With a `failure`, the page's layouts show it in the page's place. `reusable` are the views that may stay. */
  private async open(destination: Destination, failure?: Prepared['failure'], reusable?: View[]): Promise<boolean> {
    const { router, signal } = this;
    const { page, to, address } = destination;
    const isRedirect = this.state === 'redirect';
    const chain = chainFor(page, to, reusable ?? router.views);
    const guarded = this.guardedFrom(this.countKept(chain));
    // With no guard nothing is awaited, so the address bar has changed when `navigate` returns.
    if (guarded.length && !(await mayLeave(guarded, to, signal))) return this.refuse();
    if (signal.aborted) return false;
    this.writeAddress(address);
    router.stopProgress ??= startProgress();

    // If the loop goes on while its error is being shown, a layout causes it, so the layouts are left out too.
    const layoutsOfFailure = router.redirects.excess() > 1 ? [] : chain.slice(0, -1);
    const outcome = await prepare(
      failure ? layoutsOfFailure : chain,
      to,
      signal,
      () => router.dataVersion,
      () => router.redirects.add(to, page.path, isRedirect),
    );
    if (signal.aborted) return false;
    if (typeof outcome === 'object') return this.show(destination, chain, { failure, ...outcome });
    if (failure) return this.show(destination, chain, { failure, ready: [] });
    if (outcome !== false) return this.redirect(outcome);
    if (router.views.length && !this.isRefresh) return this.refuse();
    // It was refused on the first visit or while it shows, so there is no other page to stay on.
    if (page !== router.table.notFound) return this.showNotFound(destination);
    const error = new Error(`A guard refused both ${to.path} and the not-found page.`);
    return this.showNotFound(destination, { error });
  }

  private writeAddress(address: string): void {
    const { state } = this;
    if (state !== 'push' && state !== 'replace' && state !== 'redirect') return;
    // What a sign-in server put in the address bar stays there, for the app's sign-in code to read and remove.
    const holdsAnswer = isForeign(this.firstAddress) && isForeign(location.hash);
    if (!holdsAnswer) this.router.history.write(address, state !== 'push');
    this.state = 'written';
  }

  private async showNotFound(refused: Destination, failure?: Prepared['failure'], reusable?: View[]): Promise<false> {
    await this.open({ ...refused, page: this.router.table.notFound }, failure, reusable);
    return false;
  }

  async show(destination: Destination, wanted: View[], { ready, failure }: Prepared): Promise<boolean> {
    const { router } = this;
    const { page, to } = destination;
    let chain = wanted.slice(0, ready.length);
    if (failure?.error instanceof NotFoundError && page !== router.table.notFound) {
      // The layouts that the two pages share need not load their data again.
      for (const [depth, view] of chain.entries()) if (view !== router.views[depth]) view.loaded(ready[depth]);
      return this.showNotFound(destination, undefined, chain);
    }
    if (failure) {
      const [view, depth] = await viewOfFailure(page, to, { ...failure, retry: () => router.refresh() }, ready.length);
      chain = [...chain.slice(0, depth), view];
    }
    // A failure removes views that were to stay, so their leave guards are asked too.
    if (!(await mayLeave(this.guardedFrom(this.countKept(chain)), to, this.signal))) return this.refuse();
    await this.swap(destination, chain, ready);
    router.settle();
    return !failure;
  }

  /** Puts `chain` in the place of the views that show. Resolves once the page has had its turn to render. */
  private swap(destination: Destination, chain: View[], ready: Prepared['ready']): Promise<void> {
    const { router, state } = this;
    const { page, to, address } = destination;
    const view = chain.at(-1)!;
    const kept = this.countKept(chain);
    const isKept = kept === chain.length;
    // Only the data is new, and all else stays as the user has it.
    const isInPlace = this.isRefresh && isKept;
    view.isStandIn = !!view.failure || page !== (router.table.match(address)?.target ?? page);
    router.endNavigation();
    router.shown = destination;
    if (!isInPlace) router.scroller.remember();
    router.history.markShown();
    const arrival = router.arrive(view, {
      title: page.title,
      isFirst: !router.views.length,
      isKept,
      isQuiet: isInPlace || state === 'hot-swap',
      pathChanged: to.path !== route.peek().path,
      followsHistory: state === 'traverse',
      scroll: this.scroll,
      fragment: to.fragment,
    });
    // The old views go first and the new ones come last, so that none sees a route that is not its own.
    router.outlets.remove(kept);
    reportingErrors(() =>
      ko.batch(() => {
        for (const [depth, { loaded, failure }] of chain.entries()) {
          if (!failure && loaded.peek() !== ready[depth]) loaded(ready[depth]);
        }
        if (JSON.stringify(to) !== JSON.stringify(route.peek())) route(to);
      }),
    );
    router.outlets.add(chain.slice(kept));
    router.updateUnloadGuard();
    return arrival;
  }

  private async refuse(): Promise<false> {
    const { router } = this;
    if (this.signal.aborted) return false;
    router.endNavigation();
    router.redirects.clear();
    await router.history.returnToShown();
    router.settle();
    return false;
  }

  /** The views from `depth` down whose leave guard is still to be asked. They count as asked from here on. */
  private guardedFrom(depth: number): View[] {
    const guarded = this.router.views.slice(depth).filter((view) => view.instance?.canLeave && !this.asked.has(view));
    for (const view of guarded) this.asked.add(view);
    return guarded;
  }

  private countKept(chain: View[]): number {
    return chain.filter((view, depth) => view === this.router.views[depth]).length;
  }
}

/** The layouts and the page for an address. From the outside in, each of `reusable` stays until one cannot. */
function chainFor(page: PageEntry, to: Route, reusable: readonly View[]): View[] {
  let isReused = true;
  return [...page.layouts, page.component].map((component, depth) => {
    isReused &&= reusable[depth]?.canBeReused(component, to) ?? false;
    return isReused ? reusable[depth] : new View(component, page.path, to);
  });
}
