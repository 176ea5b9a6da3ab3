/** Something in a user's file that they have to fix. */
export interface Problem {
  /** From the app's root, with forward slashes. */
  file: string;
  /** Counted from 1, like `column`. */
  line?: number;
  column?: number;
  /** The cause and the way out. */
  message: string;
}

/** `file:line:column message`, which terminals and editors turn into a link. */
export function formatProblem({ file, line, column, message }: Problem): string {
  return `${[file, line, column].filter((part) => part !== undefined).join(':')} ${message}`;
}

/** A failure whose message says it all, so that it is printed without a stack. */
export class TaskError extends Error {
  /** Read by gulp. */
  readonly showStack = false;

  override toString(): string {
    return this.message;
  }
}

export class ProblemError extends TaskError {
  constructor(readonly problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'));
  }
}

/** The problems that `error` carries. Any other error is a fault of ours, and is thrown again. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof ProblemError) return error.problems;
  throw error;
}

/** The line and column of a character. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}
