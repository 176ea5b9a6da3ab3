import type { PageEntry } from '../../../scripts/loader/manifest-types';
import type { Snippet } from '../markup';
import type { ViewModel } from './view-model';

/** Where markup stands: a whole file, inside the element with an id, or in a string of a script. */
export type MarkupSource = { file: string } | { id: string } | { script: string; markup: Snippet };

/** Markup, and what it is bound to. */
export interface Pair {
  /** Undefined if it cannot be found. */
  source?: MarkupSource;
  /** Undefined for a template alone, and if its type is not known. */
  viewModel?: ViewModel;
  /** The file of the view model. */
  script?: string;
  /** Whether `ko.applyBindings` binds it, which makes the view model its `$root`. */
  isRoot?: boolean;
}

export interface Component extends Pair {
  name: string;
  page?: PageEntry;
}
