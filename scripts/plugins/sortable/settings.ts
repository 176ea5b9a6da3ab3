/* eslint-disable @typescript-eslint/no-explicit-any -- a binding's type cannot be generic in its items */
import type { Observable, ObservableArray } from 'knockout';
import type Sortable from 'sortablejs';
import type { Readable } from '../binding-options';

/** A move that is about to be made, or was. The indexes are into the arrays. */
export interface Move<Item = any> {
  readonly item: Item;
  readonly sourceParent: ObservableArray<Item>;
  readonly sourceParentNode: HTMLElement;
  readonly sourceIndex: number;
  readonly targetParent: ObservableArray<Item>;
  /** Where the item stands after the move. */
  readonly targetIndex: number;
  /** Set it in `beforeMove` to refuse the move. */
  cancelDrop: boolean;
}

/** What can be set for one list in its binding, or for all on `ko.bindingHandlers.sortable`. */
export interface SortableSettings {
  /** Lists with the same class exchange items. `false` connects to none. */
  connectClass?: string | false | Readable<string | false>;
  /** Whether items from other lists may be dropped here. */
  allowDrop?: boolean | ((list: ObservableArray<any>) => unknown) | Readable<unknown>;
  isEnabled?: boolean | Readable<unknown>;
  beforeMove?: (this: HTMLElement, move: Move, event: Event) => void;
  afterMove?: (this: HTMLElement, move: Move, event: Event) => void;
  /** For SortableJS. */
  options?: Sortable.Options;
}

export interface SortableOptions extends SortableSettings {
  data: Readable<any[] | null | undefined>;
  /** The name of the rows' template. The default is the element's own markup. */
  template?: string;
  as?: string;
  key?: string | ((item: any) => unknown);
  includeDestroyed?: boolean;
  afterAdd?: (node: any, index: number, item: any) => void;
  beforeRemove?: (node: any, index: number, item: any) => void;
  afterRender?: (nodes: any[], item: any) => void;
  /** Receives the SortableJS instance. */
  widget?: Observable<Sortable | undefined>;
}

export type SortableValue = SortableOptions | SortableOptions['data'];
