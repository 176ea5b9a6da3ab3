import { positionAt, type Problem } from '../problem';
import type { Template } from './markup';

const IGNORE_COMMENT = /<!--\s*check-ignore\b.*?-->|\/\*\s*check-ignore\b.*?\*\/|\/\/\s*check-ignore\b.*/;

/** What has been found in one template, but for the lines that its comments silence. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  private readonly silenced = new Set<number>();

  constructor(private readonly template: Template) {
    template.text.split('\n').forEach((line, index) => {
      if (!IGNORE_COMMENT.test(line)) return;
      const standsAlone = !line.replace(IGNORE_COMMENT, '').trim();
      this.silenced.add(index + (standsAlone ? 2 : 1));
    });
  }

  report(offset: number, message: string): void {
    this.add(this.problems, offset, message);
  }

  warn(offset: number, message: string): void {
    this.add(this.warnings, offset, message);
  }

  private add(list: Problem[], offset: number, message: string): void {
    const { file, text } = this.template;
    const { line, column } = positionAt(text, offset);
    if (!this.silenced.has(line)) list.push({ file, line, column, message });
  }
}
