import ko from 'knockout';
import type { PageEntry } from '../loader/manifest-types';
import { arrive } from './arrival';
import { markShown, pendingReturn, returnToShown, writeHash } from './history';
import { addViews, removeViews, views } from './outlet';
import { prepare, type Prepared } from './prepare';
import { startProgress, stopProgress } from './progress';
import { reportingErrors } from './report';
import { route } from './route';
import { rememberScroll } from './scroll';
import type { Table } from './table';
import { extendTrail, forgetTrail, redirectsLeft, loopError } from './trail';
import type { Route } from './types';
import { parseAddress } from './url';
import { mayLeave, View } from './view';

/** What is still to be done to the address bar. Nothing, when a navigation follows a change there. */
export type Write = 'push' | 'replace' | undefined;

let latest: AbortController | undefined;

/**
 * One way from an address to a page: leave guards, the address bar, files, entry guards, data, and then the swap.
 * Making one aborts the one before, which gives up at its next step.
 */
export class Navigation {
  private readonly signal: AbortSignal;
  /** The views whose leave guard has been asked. A redirect does not ask again. */
  private readonly asked = new Set<View>();
  private followsHistory: boolean;

  constructor(
    private readonly table: Table,
    private write: Write,
  ) {
    const previous = latest;
    this.signal = (latest = new AbortController()).signal;
    this.followsHistory = !write;
    previous?.abort();
  }

  /** Resolves to whether a page for the address, or for where it redirects to, now shows. */
  async visit(address: string): Promise<boolean> {
    if (pendingReturn()) await pendingReturn();
    if (this.signal.aborted) return false;

    const { match, notFound } = this.table;
    const { target, to } = match(address) ?? { target: notFound, to: parseAddress(address).route };
    if (redirectsLeft() < 0) return this.open(notFound, to, address, { error: loopError() });
    if (!('redirect' in target)) return this.open(target, to, address);
    try {
      extendTrail(to);
      return this.redirect(target.redirect(to));
    } catch (error) {
      return this.open(notFound, to, address, { error });
    }
  }

  private redirect(address: string): Promise<boolean> {
    this.write ??= 'replace';
    this.followsHistory = false;
    return this.visit(address);
  }

  /** With a `failure`, the page's layouts show it in the page's place. */
  private async open(page: PageEntry, to: Route, address: string, failure?: Prepared['failure']): Promise<boolean> {
    const chain = chainFor(page, to);
    const guarded = this.guardedFrom(countKept(chain));
    // With no guard nothing is awaited, so the address bar has changed when `navigate` returns.
    if (guarded.length && !(await mayLeave(guarded, to, this.signal))) return this.refuse();
    if (this.signal.aborted) return false;
    if (this.write) writeHash(address, this.write === 'replace');
    this.write = undefined;
    startProgress();

    // A loop that outlasts its own error message comes from a layout.
    const wanted = !failure ? chain : redirectsLeft() < -1 ? [] : chain.slice(0, -1);
    const outcome = await prepare(wanted, to, this.signal);
    if (this.signal.aborted) return false;
    if (typeof outcome === 'object') return this.show(page, chain, to, { failure, ...outcome });
    if (failure) return this.show(page, chain, to, { failure, ready: [] });
    if (outcome !== false) return this.redirect(outcome);
    if (views.length) return this.refuse();
    // Refused on the first visit, with no page to stay on.
    const { notFound } = this.table;
    const error = page === notFound && new Error(`A guard refused both ${to.path} and the not-found page.`);
    await this.open(notFound, to, address, error ? { error } : undefined);
    return false;
  }

  private async show(page: PageEntry, wanted: View[], to: Route, { ready, failure }: Prepared): Promise<boolean> {
    const chain = wanted.slice(0, ready.length);
    if (failure) {
      const retry = (): Promise<boolean> => new Navigation(this.table, undefined).visit(location.hash);
      chain.push(Object.assign(new View('', '', to), { failure: { ...failure, retry } }));
    }
    // A failure takes away views that were to live on, so their guards have a say too.
    const kept = countKept(chain);
    if (!(await mayLeave(this.guardedFrom(kept), to, this.signal))) return this.refuse();

    latest = undefined;
    stopProgress();
    rememberScroll();
    markShown();
    const arrival = arrive(chain.at(-1)!, {
      title: failure ? 'Error' : page.title,
      isFirst: !views.length,
      isKept: kept === chain.length,
      pathChanged: to.path !== route.peek().path,
      followsHistory: this.followsHistory,
    });
    // The old views go first and the new ones come last, so that none sees a route that is not its own.
    removeViews(kept);
    reportingErrors(() =>
      ko.batch(() => {
        ready.forEach((loaded, index) => chain[index].loaded.peek() === loaded || chain[index].loaded(loaded));
        if (JSON.stringify(to) !== JSON.stringify(route.peek())) route(to);
      }),
    );
    addViews(chain.slice(kept));

    await arrival;
    if (!latest) forgetTrail();
    return !failure;
  }

  private async refuse(): Promise<false> {
    if (this.signal.aborted) return false;
    stopProgress();
    forgetTrail();
    await returnToShown();
    return false;
  }

  /** The views from `depth` down whose leave guard is still to be asked. They count as asked from here on. */
  private guardedFrom(depth: number): View[] {
    const guarded = views.slice(depth).filter((view) => view.instance?.canLeave && !this.asked.has(view));
    for (const view of guarded) this.asked.add(view);
    return guarded;
  }
}

/** The layouts and the page for an address, using those that show for as long as they can live on. */
function chainFor(page: PageEntry, to: Route): View[] {
  let living = true;
  return [...page.layouts, page.component].map((component, depth) => {
    living &&= views[depth]?.livesOn(component, to) ?? false;
    return living ? views[depth] : new View(component, page.path, to);
  });
}

const countKept = (chain: View[]): number => chain.filter((view, depth) => view === views[depth]).length;
