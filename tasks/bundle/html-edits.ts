import type { PageElement } from '../resolve/require-config-page';

export type Attributes = PageElement['attributes'];
export type Edit = [start: number, end: number, text: string];

export function applyEdits(html: string, edits: Edit[]): string {
  const inOrder = edits.toSorted(([a, aEnd], [b, bEnd]) => a - b || aEnd - bEnd);
  return inOrder.reduceRight((page, [from, to, text]) => page.slice(0, from) + text + page.slice(to), html);
}

export function startTag(tagName: string, attributes: Attributes): string {
  const written = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`,
  );
  return `<${tagName}${written.join('')}>`;
}
