import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5';
import { type LocatedBinding, locateBindings } from '../../scripts/ko/syntax/split';
import { descendantsOf } from '../syntax/html';

/** What the build needs to know of a template. */
export interface Markup {
  tagNames: string[];
  /** Those of elements and of virtual elements. */
  bindings: LocatedBinding[];
  params: LocatedBinding[];
}

export function readMarkup(text: string): Markup {
  const markup: Markup = { tagNames: [], bindings: [], params: [] };
  const nodesIn = (html: string): Html.Node[] => descendantsOf(parseFragment(html), { inTemplates: true });
  const nodes = nodesIn(text);
  for (const node of nodes) {
    if ('data' in node) markup.bindings.push(...pairsIn(/^\s*ko\s+([^]*)/.exec(node.data)?.[1]));
    if ('tagName' in node) {
      const attribute = (wanted: string): string | undefined => node.attrs.find(({ name }) => name === wanted)?.value;
      markup.tagNames.push(node.tagName);
      markup.bindings.push(...pairsIn(attribute('data-bind')));
      markup.params.push(...pairsIn(attribute('params')));
      const [content] = node.childNodes;
      if (attribute('type') === 'text/html' && content && 'value' in content) nodes.push(...nodesIn(content.value));
    }
  }
  return markup;
}

export function pairsIn(text = ''): LocatedBinding[] {
  try {
    return locateBindings(text);
  } catch (error) {
    // Reporting a binding that does not parse is the checker's job.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}
