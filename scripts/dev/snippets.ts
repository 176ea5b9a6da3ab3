/**
 * A snippet is a piece of a template that holds bindings: an attribute's value, a comment or a text. The page and the
 * server list a template's snippets alike, so that the place of one in the list leads to its place in the file.
 */

/** How a snippet is read: as `name: value` pairs, or as text with `{{ }}`. */
export type SnippetKind = 'bindings' | 'interpolation';

export function kindOfText(text: string): SnippetKind | undefined {
  return text.includes('{{') ? 'interpolation' : undefined;
}

export function kindOfAttribute(name: string, value: string): SnippetKind | undefined {
  return name === 'data-bind' || name === 'params' ? 'bindings' : kindOfText(value);
}

/** Where the bindings of a virtual element begin in its comment. Nothing for any other comment. */
export function bindingsInComment(text: string): number | undefined {
  return /^\s*ko\s/.exec(text)?.[0].length;
}
