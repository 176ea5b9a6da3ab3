import type { Figure } from '../figure';
import type { Findings } from '../suites/suite';
import { formatNumber, type Table } from './table';

export function withUnit(value: number, unit: string): string {
  if (unit === '×' || !unit) return formatNumber(value) + unit;
  return `${formatNumber(value)} ${value === 1 ? unit.replace(/trips$/, 'trip') : unit}`;
}

function rowOf({ name, value, unit, atLeast, atMost, aim, isAim }: Figure): string[] {
  const bound = atLeast ?? atMost;
  if (bound === undefined) return [name, withUnit(value, unit), '', ''];
  const reaches = (goal: number): boolean => (atLeast === undefined ? value <= goal : value >= goal);
  const target = `${atLeast === undefined ? 'at most' : 'at least'} ${withUnit(bound, unit)}`;
  if (isAim) return [name, withUnit(value, unit), `aim: ${target}`, `aim ${reaches(bound) ? 'met' : 'missed'}`];
  const verdict = reaches(bound) ? 'met' : '**missed**';
  if (aim === undefined) return [name, withUnit(value, unit), target, verdict];
  return [
    name,
    withUnit(value, unit),
    `${target}, aim ${withUnit(aim, unit)}`,
    `${verdict}, aim ${reaches(aim) ? 'met' : 'missed'}`,
  ];
}

/** Each figure beside its target, and whether it is met. */
export function targetsTable({ figures = [], slower }: Findings): Table {
  const rows = figures.map(rowOf);
  if (slower)
    rows.push(rowOf({ name: "Operations slower than Knockout's", value: slower.length, unit: '', atMost: 0 }));
  const note = slower?.length ? `Slower than Knockout: ${slower.join('; ')}.` : undefined;
  return { title: 'Targets', head: ['Figure', 'Measured', 'Target', 'Result'], rows, note };
}
