/** One measured number, with the target that it is held to. */
export interface Figure {
  /** What was measured, as the results show it: 'Gzipped script before the home page shows'. */
  name: string;
  value: number;
  /** 'kB', 'ms', 'round trips', '×' and so on. */
  unit: string;
  /** The target. A figure with neither bound is only reported. */
  atMost?: number;
  atLeast?: number;
  /** A harder target that is hoped for, in the same direction. */
  aim?: number;
  /** Makes the bound itself an aim: it is hoped for, and not required. */
  isAim?: boolean;
  /** Its name in docs/performance.md, if it stands there. */
  headline?: string;
  /** How it was measured, in a sentence. */
  method?: string;
}
