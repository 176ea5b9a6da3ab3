import { gzipSync } from 'node:zlib';
import type { Output } from './output';
import { assetFolder } from './wiring';

export const gzippedSize = (content: string | Uint8Array): number => gzipSync(content, { level: 9 }).length;

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`.padStart(10);

/** A table of the chunks and hashed style sheets, largest first, with the sums that every visit starts with. */
export function describeSizes({ files }: Output, folder = 'dist'): string {
  const page = String(files.get('index.html'));
  const rows = [...files]
    .filter(([file]) => file.startsWith(`${assetFolder}/`) && /\.(js|css)$/.test(file))
    .map(([file, content]) => ({ file, raw: Buffer.byteLength(content), gzipped: gzippedSize(content) }))
    .sort((a, b) => b.gzipped - a.gzipped);
  const width = Math.max(...rows.map(({ file }) => file.length), 30);
  const line = (label: string, group: typeof rows): string => {
    const sum = (key: 'raw' | 'gzipped'): string => kilobytes(group.reduce((total, row) => total + row[key], 0));
    return label.padEnd(width) + sum('raw') + sum('gzipped');
  };
  const linked = (extension: string): typeof rows =>
    rows.filter(({ file }) => file.endsWith(extension) && page.includes(file));

  return [
    `${`${folder}/`.padEnd(width)}${'size'.padStart(10)}${'gzipped'.padStart(10)}`,
    ...rows.map((row) => line(row.file, [row])),
    '',
    ...(files.has('index.html')
      ? [line('Scripts that index.html links', linked('.js')), line('Styles that index.html links', linked('.css'))]
      : []),
    line('All of the above files', rows),
  ].join('\n');
}
