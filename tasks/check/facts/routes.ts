import ts from 'typescript';
import { createTable } from '../../../scripts/router/table';
import { parsePattern } from '../../../scripts/router/url';
import { keyOf, stringIn } from '../literals';
import { closest } from '../suggest';
import { fullPath } from '../workspace';
import type { Scripts } from './scripts';

export interface Routes {
  paths: string[];
  has(address: string): boolean;
  /** Whether some values for a pattern's params give an address that has a route. */
  hasPattern(pattern: string): boolean;
  /** The path that was likely meant, with the given values of its params. Both are without `#` and query. */
  closestTo(path: string): string | undefined;
}

export const NO_ROUTE_ADVICE = 'Add a page folder for it, or a route in app/boot/routes.ts.';

const isParam = (segment: string): boolean => /^[[:]/.test(segment);

/**
 * The routes of the page folders and of app/boot/routes, which is read and never run. Undefined if that file computes
 * its routes, as any address might then be one, and in an app that does not use our router.
 */
export function readRoutes({ usesFolders, workspace, discovery: { manifest } }: Scripts): Routes | undefined {
  if (!usesFolders || !manifest.pages.length) return undefined;
  const explicit: string[] = [];
  let isComputed = false;
  const visit = (node: ts.Node): void => {
    if (ts.isSpreadElement(node) || ts.isExportDeclaration(node)) isComputed = true;
    if ((ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) && keyOf(node) === 'path') {
      const literal = ts.isPropertyAssignment(node) ? stringIn(node.initializer) : undefined;
      if (literal === undefined) isComputed = true;
      else explicit.push(literal);
    }
    // What a redirect's function does is no route.
    if (!ts.isPropertyAssignment(node)) node.forEachChild(visit);
  };
  for (const file of ['routes.ts', 'routes.js'].map((name) => fullPath(workspace.root, 'app/boot', name))) {
    visit(ts.createSourceFile(file, workspace.read(file) ?? '', ts.ScriptTarget.Latest));
  }
  if (isComputed) return undefined;

  const paths = [...manifest.pages.map((page) => page.path), ...explicit];
  const table = createTable(
    manifest,
    explicit.map((route) => ({ path: route, redirect: '/' })),
  );
  const has = (address: string): boolean => !!table.match(address);
  return {
    paths,
    has,
    hasPattern: (pattern) => paths.some((route) => spellingsOf(pattern, route).some(has)),
    closestTo(path) {
      const given = path.split('/');
      const fill = (segment: string, index: number): string => (isParam(segment) ? (given[index] ?? segment) : segment);
      return closest(
        path,
        paths.map((route) => route.split('/').map(fill).join('/')),
      );
    },
  };
}

/** The addresses that a pattern gives if its params take the text of a route's segments, or are left out. */
function spellingsOf(pattern: string, route: string): string[] {
  const values = parsePattern(route).map(({ text }) => text);
  const spellings = parsePattern(pattern).reduce<string[][]>(
    (heads, { kind, text }) =>
      heads.flatMap((head) => {
        if (kind === 'fixed') return [[...head, text]];
        const filled = [...head, values[head.length] ?? text];
        if (kind === 'required') return [filled];
        return kind === 'optional' ? [head, filled] : [head, filled, [...head, ...values.slice(head.length)]];
      }),
    [[]],
  );
  return spellings.map((segments) => `/${segments.join('/')}`);
}
