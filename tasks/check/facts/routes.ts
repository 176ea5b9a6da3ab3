import path from 'node:path';
import ts from 'typescript';
import type { Manifest } from '../../../scripts/loader/manifest-types';
import { createTable } from '../../../scripts/router/table';
import { isFile } from '../../files';
import type { Project } from '../../project';
import { keyOf, stringIn } from '../literals';

export interface Routes {
  paths: string[];
  has(address: string): boolean;
}

/**
 * The routes of the page folders and of app/boot/routes, which is read and never run.
 * Undefined if that file computes its routes, as any address might then be one.
 */
export function readRoutes({ root }: Project, manifest: Manifest): Routes | undefined {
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
  for (const file of ['routes.ts', 'routes.js'].map(name => path.join(root, 'app/boot', name)).filter(isFile)) {
    visit(ts.createSourceFile(file, ts.sys.readFile(file) ?? '', ts.ScriptTarget.Latest));
  }
  if (isComputed) return undefined;

  const table = createTable(
    manifest,
    explicit.map(route => ({ path: route, redirect: '/' })),
  );
  return { paths: [...manifest.pages.map(page => page.path), ...explicit], has: address => !!table.match(address) };
}
