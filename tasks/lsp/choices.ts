import type { App } from '../check/facts/app';
import type { Range } from '../check/findings';
import { isMarkupFile } from '../check/workspace';
import { wordAt } from './markup-place';
import * as names from './names';
import { type Place, placeAt } from './place';
import type { Cursor } from './session';

/** The names that can stand at a place, and the stretch of text that is one or is to become one. */
export interface Choices {
  names: names.Name[];
  range: Range;
  /** The one that stands there. */
  current?: names.Name;
}

const KEY = /[\p{ID_Continue}$-]/u;
const ADDRESS = /[^\s"'`<>?]/;
const ROUTER_CALL = /\b(navigate|href)\(\s*['"`]([^\s"'`?]*)$/;

/** Undefined where an expression stands, or nothing of ours. */
export function choicesAt(cursor: Cursor): Choices | undefined {
  const { file, text, offset } = cursor;
  const call = ROUTER_CALL.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset));
  if (call) return routeChoices(cursor, call[2].startsWith('#') ? '#' : '', call[1] === 'href');
  const place = placeAt(cursor.markup, offset);
  // A script may have bindings in a string, but a `<` there is seldom a tag.
  if (!place || !(place.code || isMarkupFile(file))) return undefined;

  const { markup, code } = place;
  const isLink = code
    ? code.kind === 'bindings' && code.path.join() === 'attr,href' && code.stringStart !== undefined
    : markup.kind === 'attribute' && markup.name === 'href';
  if (isLink)
    return /^(#\/.*|#?)$/.test(text.slice(code?.stringStart ?? markup.start, offset))
      ? routeChoices(cursor, '#')
      : undefined;

  const found = namesFor(cursor, place);
  if (!found) return undefined;
  const range = wordAt(text, offset, KEY);
  const word = text.slice(range.start, range.end);
  const isFree = ({ label }: names.Name): boolean => label === word || !code?.earlierKeys?.includes(label);
  return { names: found.filter(isFree), range, current: found.find(({ label }) => label === word) };
}

function namesFor({ checker, text }: Cursor, { markup, code }: Place): names.Name[] | undefined {
  const app = (): App => checker.app;
  if (markup.kind === 'tag') return names.components(app());
  const tag = markup.kind === 'attribute' ? markup.tag : undefined;
  if (!code)
    return markup.kind === 'attribute' && markup.name === 'slot' ? names.slots(app(), tag?.parent?.name) : undefined;

  const path = code.path.join('.');
  if (code.kind === 'params') return code.earlierKeys && !path ? names.params(app(), tag?.name) : undefined;
  if (code.kind !== 'bindings') return undefined;
  if (code.stringStart !== undefined) {
    if (/^component(\.name)?$/.test(path)) return names.components(app());
    return /^template(\.name)?$/.test(path) ? names.namedTemplates(app()) : undefined;
  }
  if (!code.earlierKeys) return undefined;
  if (!path) return names.bindings(app());
  if (path !== 'component.params') return undefined;
  const name = /\bcomponent\s*:\s*\{[^>]*?\bname\s*:\s*['"]([\w-]+)/.exec(text.slice(markup.start))?.[1];
  return names.params(app(), name);
}

function routeChoices({ checker, text, offset }: Cursor, prefix: string, takesPattern = false): Choices {
  const range = wordAt(text, offset, ADDRESS);
  const address = text.slice(range.start, range.end);
  const found = names.routes(checker.app, prefix, takesPattern);
  const labelled = (wanted: string): names.Name | undefined => found.find(({ label }) => label === wanted);
  const current =
    address && found.length ? (labelled(address) ?? labelled(prefix + names.routeOf(checker.app, address))) : undefined;
  return { names: found, range, current };
}
