import { offer } from '../../page/probe';
import { stage } from '../../page/stage';
import type { Action } from '../../page/workload';

/** One library's tree, in a box of 400 by 600 pixels. */
export interface TreeUnderTest<Node> {
  styles: string;
  /** The key that goes to the last row. */
  endKey: KeyboardEventInit;
  node(id: string, title: string, children?: Node[]): Node;
  show(box: HTMLElement, nodes: Node[]): void;
  /** Resolves once all the work so far is in the page. */
  settled(): Promise<void>;
  focusFirst(): void;
  /** The titles of the rows in the page, from the top. */
  titles(): string[];
  focusedTitle(): string | undefined;
  remove(): void;
}

/** Branches of 99 leaves each, all open. */
function nodesFor<Node>({ node }: TreeUnderTest<Node>, size: number): Node[] {
  return Array.from({ length: size / 100 }, (_, branch) => {
    const leaves = Array.from({ length: 99 }, (_, leaf) => node(`${branch}.${leaf}`, `File ${branch}.${leaf}`));
    return node(`${branch}`, `Folder ${branch}`, leaves);
  });
}

export function offerTree<Node>(tree: TreeUnderTest<Node>): void {
  document.head.appendChild(document.createElement('style')).textContent = tree.styles;

  function showing(size: number): Action {
    const box = stage.appendChild(document.createElement('div'));
    box.style.cssText = 'width: 400px; height: 600px; overflow: auto';
    const nodes = nodesFor(tree, size);
    return { run: () => tree.show(box, nodes) };
  }

  async function pressing(...keys: KeyboardEventInit[]): Promise<Action> {
    showing(100_000).run(0);
    await tree.settled();
    tree.focusFirst();
    const press = (key: KeyboardEventInit): boolean =>
      document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { ...key, bubbles: true, cancelable: true }));
    return { run: (repeat) => press(keys[repeat]), repeats: keys.length };
  }

  offer({
    operations: {
      'show-1000': () => showing(1000),
      'show-10000': () => showing(10_000),
      'show-100000': () => showing(100_000),
      // Enough presses to scroll.
      'key-down': () => pressing(...Array<KeyboardEventInit>(40).fill({ key: 'ArrowDown' })),
      'key-end': () => pressing(tree.endKey),
      'key-shut': () => pressing({ key: 'ArrowLeft' }),
    },
    state: () => {
      const focused = tree.focusedTitle();
      // Rows differ in height between the two, so a tree that has scrolled shows others.
      const isAtTop = !focused || focused === 'Folder 0';
      return JSON.stringify([focused, isAtTop && tree.titles().slice(0, 20)]);
    },
    settled: () => tree.settled(),
    reset() {
      tree.remove();
      stage.replaceChildren();
    },
  });
}
