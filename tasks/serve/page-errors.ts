import type { PageError, Report } from '../../scripts/dev/protocol';
import type { Manifest } from '../../scripts/loader/manifest-types';
import { positionAt } from '../base/problem';
import { type Project, relativePath } from '../base/project';
import { locate, type Location, stackFrame, type Store } from '../compile';
import { readIfPossible, withExcerpt } from './problems';

/** Finds the file and line of an error that a page has reported: in the app's code if it threw, else in a template. */
export async function locateError(store: Store, manifest: Manifest | undefined, error: PageError): Promise<Report> {
  const { project } = store.resolver;
  const unclosed = /closing comment tag to match: (.*)/.exec(error.message)?.[1];
  const binding = error.binding ?? (unclosed === undefined ? undefined : { name: '', text: unclosed });
  const located = { ...error, binding };
  const place = (await inAppCode(store, located)) ?? (manifest && inTemplates(project, manifest, located));
  return withExcerpt(project, { kind: binding ? 'binding' : 'runtime', message: error.message, ...place });
}

async function inAppCode(store: Store, { stack = '', binding }: PageError): Promise<Location | undefined> {
  const { project, folders } = store.resolver;
  for (const [, url, line, column] of stack.matchAll(stackFrame)) {
    const address = `${decodeURIComponent(url)}.js`;
    const target = store.resolver.address(address);
    // Below a binding's own frames lies whoever wrote to an observable, who is not to blame.
    if (binding && target?.kind === 'runtime') return undefined;
    if (!target?.file || !folders.app.has(target.file)) continue;
    const script = await store.get(address).catch(() => undefined);
    if (script?.kind !== 'script') continue;
    if (script.map) return locate(project, script.map, Number(line), Number(column));
    return { file: relativePath(project.root, target.file), line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** The DOM keeps no lines, so the binding's text is looked for: in the components around it, then in all others. */
function inTemplates({ root }: Project, manifest: Manifest, { binding, components }: PageError): Location | undefined {
  if (!binding?.text) return undefined;
  const patterns = [`${binding.name}:${binding.text}`, binding.text].map(loosePattern);
  for (const names of [components, Object.keys(manifest.components)]) {
    const entries = names.map((name) => manifest.components[name] ?? {});
    const files = entries.flatMap(
      ({ template, module }) => template ?? (module ? [`${module}.html`, `${module}.ts`, `${module}.js`] : []),
    );
    for (const pattern of patterns) {
      for (const file of files) {
        const text = readIfPossible(root, file);
        const offset = text.search(pattern);
        if (offset >= 0) return { file, ...positionAt(text, offset) };
      }
    }
  }
  return undefined;
}

/** Matches the text with any white space, and with or without HTML's escapes. */
function loosePattern(text: string): RegExp {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  const parts = [...text.replace(/\s/g, '').slice(0, 200)].map((character) =>
    character in entities ? `(?:${entities[character]}|${character})` : character.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'),
  );
  return new RegExp(`(?<![\\w$])${parts.join('\\s*')}${text.length < 200 ? '(?![\\w$])' : ''}`);
}
