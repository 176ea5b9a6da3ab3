import ko, { type BindingHandler, type MaybeObservable } from 'knockout';
import { route } from './route';
import { parseAddress } from './url';

type Options = { exact?: MaybeObservable<boolean> } | undefined;

/** Marks a link with `aria-current` and the class `active` while the route is its address, or lies below it. */
export const activeLink: BindingHandler<Options> = {
  after: ['attr'],
  init(link: Element, options: () => Options) {
    const address = ko.observable(link.getAttribute('href'));
    const observer = new MutationObserver(() => address(link.getAttribute('href')));
    observer.observe(link, { attributeFilter: ['href'] });

    const marking = ko.computed(() => {
      const active = isActive(address(), ko.unwrap(ko.unwrap(options())?.exact));
      link.classList.toggle('active', active);
      if (active) link.setAttribute('aria-current', 'page');
      else link.removeAttribute('aria-current');
    });

    ko.utils.domNodeDisposal.addDisposeCallback(link, () => {
      observer.disconnect();
      marking.dispose();
    });
  },
};

function isActive(address: string | null, exact?: boolean): boolean {
  if (!address?.startsWith('#/')) return false;
  const { path, query } = parseAddress(address).route;
  const current = route();
  return (
    (current.path === path || (!exact && current.path.startsWith(`${path}/`))) &&
    [...query].every(([name, value]) => current.query.getAll(name).includes(value))
  );
}
