import { prefetch } from 'southpaw/loader';
import { moveFocus } from './focus';
import { navigate } from './navigate';
import type { Table } from './table';

export function watchLinks(table: Table): void {
  addEventListener('click', followLink);
  for (const type of ['pointerover', 'focusin']) {
    addEventListener(type, (event) => {
      const address = linkOf(event)?.getAttribute('href');
      const page = address?.startsWith('#/') && table.match(address)?.target;
      if (page && 'component' in page) for (const name of [...page.layouts, page.component]) prefetch(name);
    });
  }
}

/** Left to the browser, a link would change history before a leave guard is asked, and obey <base href>. */
function followLink(event: MouseEvent): void {
  const link = linkOf(event);
  if (!link || event.defaultPrevented || event.button) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.matches('[download], [target]:not([target=""], [target=_self])')) return;

  const address = link.getAttribute('href')!;
  const anchor = document.getElementById(address.slice(1));
  if (address.startsWith('#/')) {
    event.preventDefault();
    void navigate(address);
  } else if (anchor) {
    event.preventDefault();
    anchor.scrollIntoView();
    moveFocus(anchor);
  }
}

const linkOf = (event: Event): Element | undefined =>
  event.composedPath().find((node): node is Element => node instanceof Element && node.matches('a[href^="#"]'));
