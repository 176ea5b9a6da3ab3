import ts from 'typescript';
import { TaskError } from '../base/problem';
import { isInside } from '../base/project';
import type { Location, Range } from '../check/findings';
import type { Origin } from '../check/position-map';
import { isInstalled } from '../check/workspace';
import { TRANSLATION } from '../check/compiler';
import { definitionsAt } from './definition';
import { isContextName, isName, keyOf, NAME_CHARACTER, namesAt, originOf } from './expressions';
import { wordAt } from './markup-place';
import { placeAt } from './place';
import type { Cursor } from './session';

/** A place where a name stands, and what has to go around a new name there, as `{ a }` becomes `{ a: b }`. */
export interface Use extends Location {
  prefix?: string;
  suffix?: string;
  isInTemplate?: boolean;
}

/** The name at the cursor, and all its uses in scripts and templates. Undefined if no name is there. */
export function usesAt(cursor: Cursor): { name: Range; uses: Use[] } | undefined {
  const name = wordAt(cursor.text, cursor.offset, NAME_CHARACTER);
  const text = cursor.text.slice(name.start, name.end);
  if (!isName(text)) return undefined;
  return { name, uses: usesOfAlias(cursor, name, text) ?? usesOfSymbol(cursor, text) };
}

/** As `usesAt`, but throws the reason if the name is not the app's to change. */
export function renamableAt(cursor: Cursor): { name: Range; uses: Use[] } {
  const found = usesAt(cursor);
  if (!found) throw new TaskError('There is no name here to rename.');
  const { checker, file, text } = cursor;
  const { name, uses } = found;
  const quoted = `"${text.slice(name.start, name.end)}"`;
  // A global, or a member of untyped data, has uses and no declaration to rename with them.
  const isAlias = checker.usesOf({ file, ...name }).length > 0;
  if (!uses.length || (namesAt(cursor).length > 0 && !isAlias && !definitionsAt(cursor).length)) {
    throw new TaskError(`${quoted} cannot be renamed: no view model, "as" or "let" is known to declare it.`);
  }
  const { root, kit } = checker.project;
  const isForeign = (use: Use): boolean =>
    isInstalled(use.file) || (isInside(kit, use.file) && !isInside(root, use.file));
  if (uses.some(isForeign)) throw new TaskError(`${quoted} cannot be renamed: a package declares it.`);
  return found;
}

export function rename(cursor: Cursor, newName: string): Array<Location & { text: string }> {
  if (!isName(newName)) throw new TaskError(`"${newName}" is not a name that a binding can read.`);
  return renamableAt(cursor).uses.map(({ file, start, end, prefix = '', suffix = '' }) => ({
    file,
    start,
    end,
    text: prefix + newName + suffix,
  }));
}

/** For a name that `as`, `let` or a slot gives, whether the cursor is on a use or on the declaration. */
function usesOfAlias(cursor: Cursor, name: Range, text: string): Use[] | undefined {
  const { checker, file } = cursor;
  const declaration = namesAt(cursor).find((one) => one.declaration)?.declaration ?? { file, ...name };
  const uses = checker.usesOf(declaration);
  if (!uses.length) return undefined;
  const declared = checker.textOf(declaration.file)!.slice(declaration.start, declaration.end);
  if (declared !== text) throw new TaskError(`"${text}" is named after "${declared}". Rename that, and it follows.`);
  // Only the start of `itemIndex` is the alias.
  return [declaration, ...uses].map((use) => ({ ...inTemplate(cursor, use), end: use.start + text.length }));
}

/** A place from which one of the two language services is to search. */
interface Start {
  service: ts.LanguageService;
  file: string;
  offset: number;
}

/** One service sees templates and AMD modules. The other sees what TypeScript's own server does, tests included. */
function startsAt(cursor: Cursor): Start[] {
  const { checker, file, offset } = cursor;
  const { languageService, scriptService } = checker;
  const names = namesAt(cursor);
  if (names.length)
    return names.filter((name) => !isContextName(name)).map((name) => ({ ...name, service: languageService }));
  const asWritten = scriptService.getProgram()!.getSourceFile(file) ? [{ service: scriptService, file, offset }] : [];
  return [...asWritten, ...checker.toScripts(file, offset).map((place) => ({ ...place, service: languageService }))];
}

/**
 * A template that is shown for several view models names a member of each, and each service knows uses that the other
 * does not. So the search goes on from every use that it finds.
 */
function usesOfSymbol(cursor: Cursor, text: string): Use[] {
  const { checker } = cursor;
  const starts = startsAt(cursor);
  const searched: Start[] = [];
  const uses = new Map<string, Use>();

  for (const { service, file, offset } of starts) {
    const covers = (one: Start): boolean =>
      one.service === service && one.file === file && one.offset <= offset && offset <= one.offset + text.length;
    if (searched.some(covers)) continue;
    const found =
      service.findRenameLocations(file, offset, false, false, { providePrefixAndSuffixTextForRename: true }) ?? [];
    searched.push(...found.map(({ fileName, textSpan }) => ({ service, file: fileName, offset: textSpan.start })));

    for (const location of found) {
      const origin = originOf(checker, location);
      if (!origin || checker.textOf(origin.file)?.slice(origin.start, origin.end) !== text) continue;
      const use: Use = location.fileName.endsWith(TRANSLATION)
        ? inTemplate(cursor, origin)
        : { ...origin, prefix: location.prefixText, suffix: location.suffixText };
      const earlier = uses.get(keyOf(use));
      // Both the key and the value of `{ title }`, which then stays a shorthand.
      if (use.isInTemplate && earlier && earlier.prefix !== use.prefix)
        uses.set(keyOf(use), { ...origin, isInTemplate: true });
      if (earlier) continue;
      uses.set(keyOf(use), use);
      // In a shorthand, the other name at this place is not the one being renamed.
      if (!use.prefix && !use.suffix) starts.push(...startsAt({ ...cursor, file: use.file, offset: use.start }));
    }
  }
  return [...uses.values()];
}

function inTemplate({ checker }: Cursor, { file, start, end, isShorthand }: Origin): Use {
  const text = checker.textOf(file)!;
  const name = text.slice(start, end);
  const use = { file, start, end, isInTemplate: true };
  if (isShorthand) return { ...use, prefix: `${name}: ` };
  const code = /^\s*[,}]/.test(text.slice(end)) ? placeAt(text, start)?.code : undefined;
  return code?.earlierKeys && code.path.length ? { ...use, suffix: `: ${name}` } : use;
}
