export interface Table {
  title: string;
  head: string[];
  rows: string[][];
  note?: string;
}

/** Rounds to a few significant digits, but keeps every digit before the point. */
export function formatNumber(value: number, digits = 3): string {
  return value.toLocaleString(
    'en',
    value >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

/** Markdown with its columns lined up, so that it also reads in a terminal. */
export function formatTable({ title, head, rows, note }: Table): string {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const lines = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line);
  return `### ${title}\n\n${lines.join('\n')}\n${note ? `\n${note}\n` : ''}`;
}
