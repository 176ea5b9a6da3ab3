import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked, type Token } from 'marked';
import { repository } from './scratch';

/** The text of each Markdown page, by its path from the repository's root. */
export type Manual = Record<string, string>;

export interface Example {
  page: string;
  /** Where it goes in an app. */
  file: string;
  code: string;
}

export function readManual(): Manual {
  const docs = readdirSync(path.join(repository, 'docs')).filter((name) => name.endsWith('.md'));
  const pages = ['README.md', ...docs.sort().map((name) => `docs/${name}`)];
  return Object.fromEntries(pages.map((page) => [page, readFileSync(path.join(repository, page), 'utf8')]));
}

function tokensOf<Type extends string>(text: string, type: Type): Extract<Token, { type: Type }>[] {
  const found: Token[] = [];
  marked.walkTokens(marked.lexer(text), (token) => void (token.type === type && found.push(token)));
  return found as Extract<Token, { type: Type }>[];
}

/**
 * The blocks that name their file after the language, and all others of `ts`, `js` and `html`. Of those, a script
 * becomes a module in app/examples/, and markup a component with no view model. Both are named after their place.
 */
export function examplesOf(manual: Manual): Example[] {
  return Object.entries(manual).flatMap(([page, text]) =>
    tokensOf(text, 'code').flatMap(({ lang = '', text: code }, index) => {
      const [language, file] = lang.split(' ');
      const name = `${path.basename(page, '.md').toLowerCase()}-block-${index + 1}`;
      if (file) return { page, file, code };
      if (language === 'html') return { page, file: `app/components/${name}/${name}.html`, code };
      return /^[jt]s$/.test(language) ? { page, file: `app/examples/${name}.${language}`, code } : [];
    }),
  );
}

/** The links and images that lead to no file of the repository, or to no heading in it. */
export function brokenLinks(manual: Manual): string[] {
  return Object.entries(manual).flatMap(([page, text]) =>
    [...tokensOf(text, 'link'), ...tokensOf(text, 'image')]
      .filter(({ href }) => !URL.canParse(href) && !resolves(manual, page, href))
      .map(({ href }) => `${page}: ${href}`),
  );
}

function resolves(manual: Manual, page: string, href: string): boolean {
  const [file, anchor] = href.split('#');
  const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
  if (!(target in manual)) return !anchor && existsSync(path.join(repository, target));
  const slugger = new GithubSlugger();
  return !anchor || tokensOf(manual[target], 'heading').some(({ text }) => slugger.slug(text) === anchor);
}
