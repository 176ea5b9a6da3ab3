/** One measured number, with the target that it is held to. */
export interface Figure {
  /** What was measured, as the manual shows it: 'Gzipped script before the home page shows'. */
  name: string;
  value: number;
  /** 'kB', 'ms', 'round trips', '×' and so on. */
  unit: string;
  /** The target. A figure with neither bound is only reported. */
  atMost?: number;
  atLeast?: number;
  /** A harder target that is hoped for, in the same direction. */
  aim?: number;
  /** How it was measured, in a sentence. */
  method?: string;
}
