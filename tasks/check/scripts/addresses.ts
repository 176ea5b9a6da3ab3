import ts from 'typescript';
import { parsePattern } from '../../../scripts/router/url';
import { forEachNode } from '../../syntax/typescript-tree';
import { exportOf, originOf } from '../compiler';
import { NO_ROUTE_ADVICE, type Routes } from '../facts/routes';
import type { Scripts } from '../facts/scripts';
import type { Code, Fault, Remedy } from '../findings';
import { bare } from '../literals';

/** Checks the addresses and patterns that a script writes out for `navigate` and `href`. */
export function checkAddresses(scripts: Scripts, routes: Routes | undefined, source: ts.SourceFile): Fault[] {
  const { program, checker } = scripts;
  const router = scripts.fileOf('southpaw/router');
  const [navigate, href] = ['navigate', 'href'].map((name) => exportOf(program, router, name));
  if (!navigate || !/navigate|href/.test(source.text)) return [];
  const faults: Fault[] = [];

  function report(code: Code, node: ts.Node, cause: string, remedy?: Remedy): void {
    faults.push({ file: source.fileName, start: node.getStart(), end: node.end, code, cause, remedy });
  }

  function checkRoute(node: ts.Expression, pattern: string, isPattern: boolean): void {
    if (!routes || (isPattern ? routes.hasPattern(pattern) : routes.has(pattern))) return;
    const [, hash, path] = /^(#?)([^?#]*)/.exec(pattern)!;
    const meant = ts.isStringLiteralLike(node) && routes.closestTo(path);
    const start = node.getStart() + 1 + hash.length;
    const remedy = meant ? { replacement: meant, range: { start, end: start + path.length } } : NO_ROUTE_ADVICE;
    report(
      'unknown-route',
      node,
      `No route matches ${ts.isTemplateExpression(node) ? node.getText() : `"${hash}${path}"`}.`,
      remedy,
    );
  }

  function checkNavigation(node: ts.Expression, address: string): void {
    const param = parsePattern(address).find(({ kind }) => kind !== 'fixed');
    if (!/^#?\//.test(address)) {
      report('unknown-route', node, `"${address}" is no address in the app.`, 'Start it with "/" or "#/".');
    } else if (param) {
      const remedy = `Fill it in with href('${address}', { ${param.text} }).`;
      report('missing-param', node, `"${address}" is a pattern, and lacks a value for "${param.text}".`, remedy);
    } else {
      checkRoute(node, address, false);
    }
  }

  function checkLink(node: ts.Expression, pattern: string, params: ts.Expression | undefined): void {
    checkRoute(node, pattern, true);
    const type = params && checker.getTypeAtLocation(params).getNonNullableType();
    if (type && (type.flags & ts.TypeFlags.Any || type.isUnion() || type.getStringIndexType())) return;
    for (const { kind, text } of parsePattern(pattern)) {
      if (kind === 'required' && !type?.getProperty(text))
        report('missing-param', params ?? node, `A link to "${pattern}" needs a value for "${text}".`);
    }
  }

  function checkArgument(argument: ts.Expression, isLink: boolean, params: ts.Expression | undefined): void {
    const node = bare(argument);
    const text = scripts.textOf(node);
    if (ts.isConditionalExpression(node)) {
      for (const branch of [node.whenTrue, node.whenFalse]) checkArgument(branch, isLink, params);
    } else if (text !== undefined) {
      if (isLink) checkLink(node, text, params);
      else checkNavigation(node, text);
    } else if (ts.isTemplateExpression(node) && /^#?\//.test(node.head.text)) {
      // What is filled in may hold any number of segments, so only those before it are known.
      const { text: head } = node.head;
      checkRoute(node, /.[?#]/.test(head) ? head : head.replace(/[^/]*$/, '[...rest]'), true);
    }
  }

  forEachNode(source, (node) => {
    if (!ts.isCallExpression(node) || !node.arguments.length) return;
    const callee = originOf(checker, checker.getSymbolAtLocation(node.expression));
    if (callee && (callee === navigate || callee === href))
      checkArgument(node.arguments[0], callee === href, node.arguments[1]);
  });
  return faults;
}
