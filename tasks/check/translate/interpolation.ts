import { splitInterpolation } from '../../../scripts/plugins/interpolation/split';
import { assertShort } from '../limits';
import { rangeOf, slice, type Snippet } from '../markup';
import { checkValue } from './bindings';
import { addHalfTyped, readValue } from './read';
import { noteNeed, offsetInFile, type Site } from './site';

/** Braces that are empty, or not closed on their line. They show as text, but one who is typing wants completion. */
const UNFINISHED = /\{\{([^{}\n]{0,200})(?=\}\}|$)/gm;

export function checkInterpolation(site: Site, content: Snippet): void {
  if (!site.interpolates || !site.faults || !content.text.includes('{{')) return;
  const parts = splitInterpolation(content.text).filter((part) => 'expression' in part);
  for (const { expression, offset } of parts) {
    assertShort(expression, offsetInFile(site, content.offsetOf(offset)));
    const source = slice(content, offset, expression.length);
    noteNeed(site, rangeOf(source), '{{ }}', site.app.vocabulary.interpolators);
    const value = readValue(site, source);
    if (value) checkValue(site, value, '{{ }}', { uses: ['shown'] });
  }
  const starts = new Set(parts.map(({ offset }) => offset));
  for (const { 1: inner, index } of content.text.matchAll(UNFINISHED)) {
    const start = index + '{{'.length;
    if (!starts.has(start + inner.length - inner.trimStart().length))
      addHalfTyped(site, slice(content, start, inner.length));
  }
}
