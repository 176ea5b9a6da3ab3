import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { builds } from '../harness/contenders';
import { formatNumber } from '../report/table';
import type { Suite } from './suite';

function kilobytes(file: string): [minified: number, gzipped: number] {
  const bytes = readFileSync(file);
  return [bytes.length / 1000, gzipSync(bytes, { level: 9 }).length / 1000];
}

export const size: Suite = {
  id: 'size',
  async measure() {
    const sizes = { Knockout: kilobytes(builds.knockout), Southpaw: kilobytes(builds.southpaw) };
    const rows = Object.entries(sizes).map(([title, both]) => [title, ...both.map((value) => formatNumber(value))]);
    return {
      tables: [{ title: 'Size of the runtime', head: ['kB', 'Minified', 'Gzipped'], rows }],
      figures: [{ name: 'Runtime, gzipped', value: sizes.Southpaw[1], unit: 'kB', atMost: 46 }],
    };
  },
};
