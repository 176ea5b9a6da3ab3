import ko, { type MaybeSubscribable, type PureComputed } from 'knockout';
import { t } from 'southpaw/i18n';
import { navLinks, type NavLink } from 'southpaw/router';

export interface NavBarParams {
  /** The app's name. It leads where the first link does. */
  brand: MaybeSubscribable<string>;
  /** Names the bar for screen readers. */
  label?: MaybeSubscribable<string>;
  /** The default is every page whose page.json has a `nav` rank. */
  links?: MaybeSubscribable<readonly NavLink[]>;
}

export default class NavBar {
  readonly t = t;
  readonly brand: MaybeSubscribable<string>;
  readonly label: PureComputed<string>;
  readonly links: PureComputed<readonly NavLink[]>;
  /** Only matters on narrow screens, where the links fold away. */
  readonly open = ko.observable(false);

  constructor({ brand, label, links = navLinks }: NavBarParams) {
    this.brand = brand;
    this.label = ko.pureComputed(() => ko.unwrap(label) ?? t('Main'));
    this.links = ko.pureComputed(() => ko.unwrap(links));
  }

  /** Of the bar's content, only a link to a page folds the links away. */
  closeAfterLink({ target }: Event): boolean {
    return !(target as Element).closest('a[href^="#/"]') || this.close();
  }

  /** Returns true so that the link is still followed. */
  close(): boolean {
    this.open(false);
    return true;
  }
}
