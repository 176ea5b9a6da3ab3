/** Prints warnings. A vendored library can cause a thousand of one kind, so only the first few of each are shown. */
import { taskFlags } from './flags';
import { formatProblem, type Problem } from './problem';

const shownOfEachKind = 3;

/** The lines of the present batch, by kind. */
const lines = new Map<string, Set<string>>();
let openBatches = 0;

/** @param kind Ends the sentence "12 more warnings about…". */
export function warn(kind: string, ...problems: Problem[]): void {
  if (!problems.length) return;
  // Outside `withWarningsSummedUp`, a batch is what one turn of the event loop brings.
  if (!lines.size) setImmediate(sumUp);
  const known = lines.get(kind) ?? new Set();
  lines.set(kind, known);
  const shown = shownCount();
  for (const line of problems.map(formatProblem)) {
    if (!known.has(line) && known.add(line).size <= shown) console.warn(line);
  }
}

/** Takes all the warnings that `work` causes as one batch. */
export async function withWarningsSummedUp<Result>(work: () => Promise<Result>): Promise<Result> {
  sumUp();
  openBatches++;
  try {
    return await work();
  } finally {
    openBatches--;
    sumUp();
  }
}

const shownCount = (): number => (taskFlags()['all-warnings'] ? Infinity : shownOfEachKind);

function sumUp(): void {
  if (openBatches) return;
  for (const [kind, known] of lines) {
    const rest = [...known].slice(shownCount());
    if (rest.length === 1) console.warn(rest[0]);
    else if (rest.length) console.warn(`${rest.length} more warnings about ${kind}. --all-warnings lists them.`);
  }
  lines.clear();
}
