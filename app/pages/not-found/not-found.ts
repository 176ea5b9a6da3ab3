import { navLinks, route } from 'southpaw/router';

export default class NotFound {
  readonly route = route;
  readonly links = navLinks;
}
