import { t } from 'southpaw/i18n';
import { viewportOf } from 'southpaw/plugins/virtual';
import type Tree from './tree';
import type { TreeItem } from './tree-item';
import { TypeAhead } from './type-ahead';

/** The keys of the WAI-ARIA tree pattern, and those of a file manager. Each method returns whether it took the key. */
export class Keyboard {
  private readonly typeAhead = new TypeAhead();

  constructor(private readonly tree: Tree) {}

  handle(item: TreeItem, event: KeyboardEvent): boolean {
    if (event.altKey) return false;
    if (this.travel(item, event)) return true;
    return event.ctrlKey || event.metaKey ? this.shortcut(item, event) : this.plainKey(item, event);
  }

  /** Up and down. Among several, Shift selects on the way, and Ctrl leaves the start of the range where it is. */
  private travel(item: TreeItem, event: KeyboardEvent): boolean {
    const { selection, outline } = this.tree;
    const withCtrl = event.ctrlKey || event.metaKey;
    const step = stepOf(event);
    if (!step || (withCtrl && !selection.isMultiple)) return false;
    const rows = outline.rows();
    const target = rows[Math.max(0, Math.min(rows.length - 1, item.index + step))];
    if (event.shiftKey && selection.isMultiple) {
      selection.anchor ??= item;
      selection.extendTo(target, withCtrl);
    } else if (!withCtrl) selection.anchor = target;
    this.tree.focus(target);
    return true;
  }

  private shortcut(item: TreeItem, { key, code, shiftKey }: KeyboardEvent): boolean {
    const { selection, moves, status } = this.tree;
    // On a Greek or Russian keyboard, the key's place counts.
    const letter = (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
    if (letter === 'a' && selection.isMultiple) selection.all();
    else if (letter === ' ' && selection.isMultiple) selection.toggle(item);
    else if (letter === 'x' && moves) {
      moves.hold(item);
      status(t('Cut. Go to its new place and press Ctrl+V.'));
    } else if (letter === 'v' && moves) {
      void moves.drop({ item, side: shiftKey ? 'before' : item.isFolder() ? 'into' : 'after' });
    } else return false;
    return true;
  }

  private plainKey(item: TreeItem, event: KeyboardEvent): boolean {
    const { tree, typeAhead } = this;
    const { outline, selection, checks, moves } = tree;
    const { key } = event;
    const row = event.target as HTMLElement;
    const isRtl = getComputedStyle(row).direction === 'rtl';
    const [outward, inward] = isRtl ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
    const go = (target: TreeItem | undefined): void => {
      if (!target?.parent) return;
      selection.anchor = target;
      tree.focus(target);
    };

    const below = outline.rows()[item.index + 1];
    if (key === inward && below?.parent === item) go(below);
    else if (key === inward && item.isBranch) outline.setOpen(item, true);
    else if (key === outward && item.isOpen) outline.setOpen(item, false);
    else if (key === outward) go(item.parent);
    else if (key === 'F2' && tree.renameNode()) tree.startRename(item);
    else if (key === 'Escape' && (moves?.held().size || moves?.failure())) moves.release();
    else if (typeAhead.takes(event)) go(typeAhead.find(outline.rows(), item.index));
    else if (key === ' ' && checks) checks.toggle(item);
    else if (key === ' ' && selection.isMultiple && event.shiftKey) selection.extendTo(item, false);
    else if (key === ' ' && selection.isMultiple) selection.toggle(item);
    else if (key === 'Enter' || key === ' ') row.click();
    else return false;
    return true;
  }
}

/** How many rows down a key goes. */
function stepOf({ key, target }: KeyboardEvent): number | undefined {
  if (key !== 'PageUp' && key !== 'PageDown') return { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity }[key];
  const row = target as HTMLElement;
  const { top, bottom } = viewportOf(row);
  const page = Math.max(1, Math.floor((bottom - top) / row.offsetHeight) - 1);
  return key === 'PageUp' ? -page : page;
}
