import { blank } from '../literals';
import { maskServerCode } from './server-code';

const SCRIPT = /<!--[^]*?-->|(<script\b[^>]*>)([^]*?)(?=<\/script|$)/gi;
const OTHER_LANGUAGE = /\stype\s*=(?!\s*["']?(?:\w+\/javascript|module))/i;

/** The code of a page's scripts, each at its own offset, with all else left blank. */
export function inlineScriptsOf(file: string, page: string): string {
  if (!/<script/i.test(page)) return '';
  const { text } = maskServerCode(file, page, false);
  let code = '';
  for (const { 1: tag, 2: content, index } of text.matchAll(SCRIPT)) {
    if (!content?.trim() || OTHER_LANGUAGE.test(tag)) continue;
    code += `${blank(text.slice(code.length, index + tag.length))}${content}\n;`;
  }
  return code;
}
