import { ProblemError } from '../base/problem';
import { relativePath } from '../base/project';
import type { Resolver } from '../resolve';
import type { Output } from './output';

/** Throws if two paths of the site differ only in case. It is an error on every system, as a site moves between them. */
export function refuseCaseClashes(resolver: Resolver, { files, copies }: Output): void {
  const nameOf = (address: string): string => {
    const file = resolver.address(address)?.file;
    return file ? relativePath(resolver.project.root, file) : `the build's ${address}`;
  };
  const problems = findCaseClashes([...files.keys(), ...copies.keys()]).map(([first, second]) => ({
    file: nameOf(second),
    message: `and ${nameOf(first)} are published under names that differ only in case, which Windows and macOS take for one. Rename one of them.`,
  }));
  if (problems.length) throw new ProblemError(problems);
}

/** One pair of files for each clash, be it of their own names or of their folders'. */
function findCaseClashes(files: string[]): Array<[first: string, second: string]> {
  const spellings = new Map<string, { path: string; file: string }>();
  const clashes = new Map<string, [string, string]>();
  for (const file of files) {
    const parts = file.split('/');
    for (let length = 1; length <= parts.length; length++) {
      const path = parts.slice(0, length).join('/');
      const key = path.normalize().toLowerCase();
      const known = spellings.get(key) ?? { path, file };
      spellings.set(key, known);
      if (known.path === path) continue;
      if (!clashes.has(key)) clashes.set(key, [known.file, file]);
      break;
    }
  }
  return [...clashes.values()];
}
