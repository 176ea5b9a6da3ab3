/** The pairs of paths that Windows and macOS take for one, among these files and the folders that hold them. */
export function findCaseClashes(files: string[]): Array<[first: string, second: string]> {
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
