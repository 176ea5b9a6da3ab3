import ko from 'knockout';
import { navLinks } from 'southpaw/router';

export default class NavBar {
  readonly brand: string;
  readonly label: string;
  readonly links = navLinks;
  /** Only matters on narrow screens, where the links fold away. */
  readonly open = ko.observable(false);

  constructor({ brand, label = 'Main' }: { brand: string; label?: string }) {
    this.brand = brand;
    this.label = label;
  }

  /** Returns true so that the link is still followed. */
  close(): boolean {
    this.open(false);
    return true;
  }
}
