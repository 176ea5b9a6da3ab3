import ko, { type Subscribable } from 'knockout';
import { t } from 'southpaw/i18n';
import { safeUrl } from '../safe-url';
import type Tree from '../tree';
import type { TreeItem } from '../tree-item';

interface TreeNodeParams {
  item: Subscribable<TreeItem>;
  tree: Tree;
  element: HTMLElement;
}

/** One row of a `<tree>`. It comes and goes as the tree scrolls, so the tree holds all that has to last. */
export default class TreeNode {
  readonly t = t;
  readonly tree: Tree;
  readonly title = ko.pureComputed((): string => this.item().title());
  private readonly isLoading = ko.observable(false);

  readonly isEditing = ko.pureComputed({
    read: (): boolean => this.tree.outline.editing().some(({ key }) => key === this.item().key),
    write: (isEditing: boolean) => isEditing || this.endEdit(),
  });

  readonly isTicked = ko.pureComputed({
    read: (): boolean => this.tree.checks?.tickOf(this.item()) === true,
    write: () => {
      this.tree.focus(this.item());
      this.tree.checks?.toggle(this.item());
    },
  });

  readonly error = ko.pureComputed((): string => {
    const { isCyclic, state } = this.item();
    if (isCyclic) return t('Cyclic data: this node contains itself.');
    if (this.canRetry()) return t('Did not load: {reason}', { reason: state.failure! });
    const move = this.tree.moves?.failure();
    return move?.state === state ? t('Not moved: {reason}', { reason: move.reason }) : '';
  });

  constructor(private readonly params: TreeNodeParams) {
    this.tree = params.tree;
    const lifetime = ko.lifetime();
    lifetime.own(ko.computed(() => void this.loadIfOpen()));
    lifetime.own(ko.computed(() => this.focusIfAsked()));
  }

  attributes(): object {
    const { tabStop, selection, checks, moves, dragging } = this.tree;
    const item = this.item();
    const place = dragging?.place();
    return {
      href: !this.isEditing() && safeUrl(ko.unwrap(item.node.url)),
      tabindex: tabStop() === item ? 0 : -1,
      'aria-level': item.level,
      'aria-posinset': item.position,
      'aria-setsize': item.setSize,
      'aria-selected': String(selection.has(item)),
      'aria-checked': checks && String(checks.tickOf(item)),
      'aria-expanded': item.isBranch && String(item.isOpen),
      'aria-busy': this.isLoading(),
      'data-held': moves?.held().has(item.state),
      'data-drop': place?.item === item && place.side,
    };
  }

  canRetry(): boolean {
    return this.item().state.failure !== undefined && !this.isLoading();
  }

  readonly validate = (title: string): string | undefined => (title.trim() ? undefined : t('This field is required.'));
  readonly save = (title: string): Promise<void> => this.tree.rename(this.item(), title);

  dispose(): void {
    if (this.hasFocus()) this.tree.recoverFocus();
  }

  /** An item is not observable. Its fields change when the rows are listed again. */
  item(): TreeItem {
    this.tree.outline.rows();
    return this.params.item();
  }

  private async loadIfOpen(): Promise<void> {
    const item = this.item();
    if (!item.isOpen || !item.needsLoad()) return;
    this.isLoading(true);
    await ko.ignoreDependencies(() => this.tree.load(item));
    this.isLoading(false);
  }

  private focusIfAsked(): void {
    const { toFocus } = this.tree;
    if (!toFocus() || toFocus()!.key !== this.params.item().key) return;
    toFocus(undefined);
    ko.ignoreDependencies(() => this.isEditing() || this.row().focus());
  }

  private endEdit(): void {
    const hadFocus = this.hasFocus();
    const { key } = this.params.item();
    this.tree.outline.editing.remove((item) => item.key === key);
    if (hadFocus) this.tree.recoverFocus();
  }

  private hasFocus(): boolean {
    return this.params.element.contains(document.activeElement);
  }

  private row(): HTMLElement {
    return this.params.element.querySelector('.tree-row')!;
  }
}
