import { htmlTagNames } from 'html-tag-names';

/** Besides HTML's own elements: the hyphenated names that SVG and MathML reserve. */
const browserElements = new Set([
  ...htmlTagNames,
  ...['annotation-xml', 'color-profile', 'font-face', 'missing-glyph'],
  ...['src', 'uri', 'format', 'name'].map((suffix) => `font-face-${suffix}`),
]);

/** Why `name` cannot be a component's, with the fix; nothing if it can. */
export function componentNameFault(name: string): string | undefined {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    const words =
      name
        .replace(/([a-z0-9])([A-Z])/g, '$1-$2')
        .toLowerCase()
        .match(/[a-z][a-z0-9]*/g) ?? [];
    const suggestion = words.join('-');
    const example = suggestion && !browserElements.has(suggestion) ? suggestion : 'user-card';
    return `cannot be an element's name. Use lower-case letters, digits and hyphens, and start with a letter, as in ${example}.`;
  }
  if (browserElements.has(name))
    return `would take over HTML's own <${name}> element. Choose another name, such as app-${name}.`;
  if (name === 'router-outlet') return "would take over the router's <router-outlet>. Choose another name.";
  return undefined;
}

export interface Segment {
  kind: 'fixed' | 'parameter' | 'optional' | 'rest';
  /** Without brackets and dots, as the folder's files are named. */
  name: string;
}

const segmentPatterns: Array<[Segment['kind'], RegExp]> = [
  ['optional', /^\[\[([A-Za-z_][\w-]*)\]\]$/],
  ['rest', /^\[\.\.\.([A-Za-z_][\w-]*)\]$/],
  ['parameter', /^\[([A-Za-z_][\w-]*)\]$/],
  // RequireJS takes an id that ends in .js for a URL.
  ['fixed', /^(?!.*\.js$)([\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]*)$/u],
];

export const segmentRule =
  'Use letters, digits, "-", "_" and "." (but no final ".js"), or one of [name], [[name]] and [...name].';

/** What a page folder's name stands for in a route; nothing if it breaks `segmentRule`. */
export function parseSegment(folderName: string): Segment | undefined {
  for (const [kind, pattern] of segmentPatterns) {
    const name = pattern.exec(folderName)?.[1];
    if (name) return { kind, name };
  }
  return undefined;
}
