import remapping from '@jridgewell/remapping';
import type { Program } from 'acorn';
import MagicString from 'magic-string';
import { positionAt, type Problem, ProblemError } from '../base/problem';
import { relativePath, sourceName } from '../base/project';
import type { Inquiry } from '../resolve/questions';
import { type Compiled, type Source, stripTypes } from '../syntax/strip';
import { parseJavaScript } from '../syntax/tree';

/** One source file on its way to the browser: its JavaScript, the edits to that, and what was found in it. */
export class Unit {
  /** Such as `app/boot/startup.ts`. */
  readonly name: string;
  readonly edits: MagicString;
  readonly problems: Problem[] = [];
  /** Imports that may well fail to load. */
  readonly doubts: Problem[] = [];
  /** The addresses of the files and workers that it names. */
  readonly refers: string[] = [];

  static read(inquiry: Inquiry, source: Source, options?: { mayAwait: boolean }): Unit {
    const { project } = inquiry.resolver;
    const stripped = stripTypes(project, source, options);
    const program = parseJavaScript(stripped.code);
    if (program) return new Unit(inquiry, source, stripped, program);
    const message = 'This is valid neither as a script nor as a module. "npm run check" may say more.';
    throw new ProblemError([{ file: relativePath(project.root, source.file), message }]);
  }

  private constructor(
    readonly inquiry: Inquiry,
    readonly source: Source,
    private readonly stripped: Required<Compiled>,
    readonly program: Program,
  ) {
    this.name = sourceName(inquiry.resolver.project, source.file)!;
    this.edits = new MagicString(stripped.code);
  }

  /** A problem at the place where the source has the string `subject`, or else that word. */
  problemAt(subject: string, message: string): Problem {
    const { file, text } = this.source;
    const spellings = [...["'", '"', '`'].map((quote) => quote + subject + quote), subject];
    const offset = spellings.map((spelling) => text.indexOf(spelling)).find((index) => index >= 0) ?? 0;
    return { file: relativePath(this.inquiry.resolver.project.root, file), ...positionAt(text, offset), message };
  }

  /** The edited code. Throws the problems. */
  result(): Required<Compiled> {
    if (this.problems.length) throw new ProblemError(this.problems);
    if (!this.edits.hasChanged()) return this.stripped;
    const edited = this.edits.generateMap({ hires: 'boundary' }).toString();
    return { code: this.edits.toString(), map: remapping([edited, this.stripped.map], () => null).toString() };
  }
}
