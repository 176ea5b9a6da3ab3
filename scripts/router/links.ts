import { prefetch } from 'southpaw/loader';
import { enterAnchor, findAnchor } from './fragment';
import type { Router } from './router';
import type { Scroll } from './types';

export function watchLinks(router: Router): void {
  addEventListener('click', (event) => followLink(event, router));
  for (const type of ['pointerover', 'focusin']) {
    addEventListener(type, (event) => {
      const address = linkOf(event)?.getAttribute('href');
      const page = address?.startsWith('#/') && router.table.match(address)?.target;
      if (page && 'component' in page) for (const name of [...page.layouts, page.component]) prefetch(name);
    });
  }
}

/** Left to the browser, a link would change history before a leave guard is asked, and obey <base href>. */
function followLink(event: MouseEvent, router: Router): void {
  const link = linkOf(event);
  if (!link || event.defaultPrevented || event.button) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.matches('[download], [target]:not([target=""], [target=_self])')) return;

  const address = link.getAttribute('href')!;
  if (address.startsWith('#/')) {
    event.preventDefault();
    const scroll = link.closest('[data-scroll=keep], [data-scroll=reset]')?.getAttribute('data-scroll');
    void router.navigate(address, { scroll: scroll as Scroll | undefined });
    return;
  }
  const anchor = findAnchor(address.slice(1));
  // A route may be written without its slash.
  if (!anchor && router.table.match(address)) return;
  event.preventDefault();
  if (!anchor) return;
  enterAnchor(anchor);
  anchor.scrollIntoView();
}

/** A click on a link that is being edited places the caret. */
const linkOf = (event: Event): Element | undefined =>
  event
    .composedPath()
    .find(
      (node): node is Element =>
        node instanceof Element && node.matches(':is(a, area)[href^="#"]') && !(node as HTMLElement).isContentEditable,
    );
