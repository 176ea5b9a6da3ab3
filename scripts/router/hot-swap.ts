import type { Router } from './router';

/** The detail of the event `southpaw:swap`, which the development server's script sends when files have changed. */
export interface SwapNotice {
  /** The components whose code has changed, or that of a module that they use. */
  replaced: ReadonlySet<string>;
  /** The router adds the hosts of the views that it makes anew, for the script to leave alone. */
  claimed: Node[];
}

/** A page or layout with new code goes through its guards and `load` again. One that failed gets another try. */
export function watchSwaps(router: Router): void {
  addEventListener('southpaw:swap', (event) => {
    const { replaced, claimed } = (event as CustomEvent<SwapNotice>).detail;
    const affected = () => router.views.filter((view) => replaced.has(view.component) || view.isStandIn);
    claimed.push(...affected().flatMap((view) => view.host ?? []));
    router.whenIdle(() => {
      for (const view of affected()) view.isStale = true;
      if (affected().length) void router.refresh('hot-swap');
    });
  });
}
