import '../shared/theme';

export default class Layout {
  /** A button and not a link, because the hash belongs to the router. */
  skipToContent(): void {
    document.querySelector('main')?.focus();
  }
}
