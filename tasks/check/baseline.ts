import { writeFileSync } from 'node:fs';
import { isFile } from '../base/files';
import { ProblemError } from '../base/problem';
import { relativePath } from '../base/project';
import { readJson } from '../base/read-text';
import type { Finding } from './findings';

export const DEFAULT_BASELINE = 'southpaw-baseline.json';

/** By file, how often each finding is accepted. */
type Counts = Record<string, Record<string, number>>;

/** Gives the text that a finding points at. */
export type TextOf = (finding: Finding) => string | undefined;

/** The findings that an app has decided to live with. They are known by kind and text, so their lines may move. */
export class Baseline {
  constructor(
    private readonly file: string,
    private readonly root: string,
    private readonly textOf: TextOf,
  ) {}

  get exists(): boolean {
    return isFile(this.file);
  }

  write(findings: Finding[]): void {
    const files: Counts = {};
    for (const [file, key] of findings.map((finding) => [finding.file, this.keyOf(finding)]).sort()) {
      files[file] = { ...files[file], [key]: (files[file]?.[key] ?? 0) + 1 };
    }
    writeFileSync(this.file, `${JSON.stringify({ version: 1, files }, null, 2)}\n`);
  }

  /** Takes out the accepted findings, and counts the entries that nothing matches any more. */
  apply(findings: Finding[]): { fresh: Finding[]; accepted: number; mended: number } {
    const left = new Map(this.read());
    const fresh = findings.filter((finding) => {
      const key = `${finding.file} ${this.keyOf(finding)}`;
      const count = left.get(key);
      if (count) left.set(key, count - 1);
      return !count;
    });
    const mended = [...left.values()].reduce((sum, count) => sum + count, 0);
    return { fresh, accepted: findings.length - fresh.length, mended };
  }

  private keyOf(finding: Finding): string {
    const text = finding.code === 'typescript' || finding.code === 'missing-param' ? '' : this.textOf(finding);
    return `${finding.code}: ${(text || finding.message).replace(/\s+/g, ' ')}`;
  }

  private read(): Array<[string, number]> {
    const { version, files } = readJson(this.file, this.root);
    const entries = Object.entries(files ?? {}).flatMap(([file, counts]) =>
      Object.entries(counts ?? {}).map(([key, count]) => [`${file} ${key}`, count] as [string, number]),
    );
    if (version === 1 && files && entries.every(([, count]) => Number.isInteger(count))) return entries;
    const message = 'is no baseline that this version can read. Write it anew with --update-baseline.';
    throw new ProblemError([{ file: relativePath(this.root, this.file), message }]);
  }
}
