const TAGS: Record<string, string> = { tbody: 'tr', thead: 'tr', tfoot: 'tr', table: 'tr', ul: 'li', ol: 'li' };

/** An empty element that stands in for the rows that are left out. It is in the page only while it has a height. */
export class Spacer {
  private element: HTMLElement | undefined;

  /** @param watcher Hears when the spacer comes into view. */
  constructor(
    private readonly after: ChildNode,
    private readonly watcher: IntersectionObserver,
  ) {}

  resize(height: number): void {
    if (height <= 0) return this.remove();
    this.element ??= this.insert();
    this.element.style.height = `${height}px`;
  }

  remove(): void {
    if (!this.element) return;
    this.watcher.unobserve(this.element);
    this.element.remove();
    this.element = undefined;
  }

  is(node: Node): boolean {
    return node === this.element;
  }

  bounds(): DOMRect | undefined {
    return this.element?.getBoundingClientRect();
  }

  private insert(): HTMLElement {
    const element = document.createElement(TAGS[this.after.parentElement!.localName] ?? 'div');
    const plain = 'padding: 0; border: 0; margin: 0; background: none; box-shadow: none;';
    element.style.cssText = `${plain} flex: none; list-style: none; pointer-events: none`;
    element.ariaHidden = 'true';
    if (element instanceof HTMLTableRowElement) element.insertCell().style.cssText = plain;
    this.after.after(element);
    this.watcher.observe(element);
    return element;
  }
}
