import type { Browser } from 'playwright-core';
import type { Figure } from '../figure';
import type { Options } from '../harness/options';
import type { Panel } from '../report/chart';
import type { Table } from '../report/table';

export interface Findings {
  tables?: Table[];
  figures?: Figure[];
  panels?: Panel[];
  /** For a timed suite, the operations in which Southpaw is slower than Knockout beyond noise. */
  slower?: string[];
}

export interface Suite {
  /** Its name on the command line. */
  id: string;
  operations?: string[];
  contenders?: string[];
  measure(browser: Browser, options: Options): Promise<Findings>;
  profile?(browser: Browser, options: Options): Promise<Findings>;
}

export function combine(all: Findings[]): Findings {
  const timed = all.filter(({ slower }) => slower);
  return {
    tables: all.flatMap(({ tables = [] }) => tables),
    figures: all.flatMap(({ figures = [] }) => figures),
    panels: all.flatMap(({ panels = [] }) => panels),
    slower: timed.length ? timed.flatMap(({ slower }) => slower!) : undefined,
  };
}
