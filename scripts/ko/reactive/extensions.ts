import type { Source } from './graph';
import type { Observable } from './types';

/** What the graph needs only for `deferUpdates` and `arrayChange`. extenders.ts, which is among the extras, fills it in. */
export const extensions = {} as {
  defer(node: Source): void;
  arrayChangeChannelFor(array: Observable): Source;
};
