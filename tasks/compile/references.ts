import path from 'node:path';
import type { AnyNode, NewExpression } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import { renamePackageFolders } from '../../scripts/loader/requirejs/package-folder';
import { workerSuffix } from '../resolve';
import { isNamed, stringOf } from '../syntax/tree';
import type { Unit } from './unit';

const encodePath = (address: string): string => address.split('/').map(encodeURIComponent).join('/');

/** The URL of the address `to`, relative to the folder `from`. */
export const relativeUrl = (from: string, to: string): string =>
  `./${encodePath(path.posix.relative(path.posix.join('/', from), `/${to}`))}`;

const isMetaUrl = (node: AnyNode | undefined): boolean =>
  node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && isNamed(node.property, 'url');

const isOwnUrl = (node: AnyNode | null | undefined): node is NewExpression =>
  node?.type === 'NewExpression' && isNamed(node.callee, 'URL') && isMetaUrl(node.arguments[1]);

/**
 * Replaces `import.meta`, and leads each `new URL('./x.ts', import.meta.url)` to the worker that is made of the file.
 *
 * @param ownUrl An expression for the URL of the unit's file.
 */
export function linkReferences(unit: Unit, ownUrl: string): void {
  ancestor(unit.program, {
    MetaProperty(node, _, ancestors) {
      if (node.meta.name !== 'import') return;
      const parent = ancestors.at(-2) as AnyNode;
      if (isMetaUrl(parent)) unit.edits.update(parent.start, parent.end, ownUrl);
      else unit.edits.update(node.start, node.end, `({ url: ${ownUrl}, env: ${JSON.stringify(unit.source.env)} })`);
    },
    NewExpression(node) {
      if (isOwnUrl(node)) linkUrl(unit, node.arguments[0]);
    },
  });
}

function linkUrl(unit: Unit, argument: AnyNode): void {
  const [, reference, query] = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(.*)/i.exec(stringOf(argument) ?? '') ?? [];
  if (!reference) return;
  const found = unit.inquiry.ask('reference', unit.name, decode(reference));
  if (found) {
    unit.refers.push(found.address);
    const address = unit.source.env['PROD'] ? renamePackageFolders(found.address) : found.address;
    const url = relativeUrl(path.posix.dirname(unit.name), address) + query;
    unit.edits.update(argument.start, argument.end, JSON.stringify(url));
  } else if (/\.[cm]?ts$/.test(reference) || reference.endsWith(workerSuffix)) {
    const message = `Cannot make a worker of "${reference}": app/ has no such file. Check the spelling of the path.`;
    unit.problems.push(unit.problemAt(reference, message));
  }
}

function decode(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

/** The arguments by which workers are started from the app's own files. Trusted Types must be told to allow them. */
export function workerUrls({ program }: Unit): AnyNode[] {
  const variables = new Set<string>();
  const urls: AnyNode[] = [];
  simple(program, {
    VariableDeclarator({ id, init }) {
      if (id.type === 'Identifier' && isOwnUrl(withoutHref(init))) variables.add(id.name);
    },
    NewExpression({ callee, arguments: [url] }) {
      if (url && (isNamed(callee, 'Worker') || isNamed(callee, 'SharedWorker'))) urls.push(url);
    },
    CallExpression({ callee, arguments: [url] }) {
      const isRegister = callee.type === 'MemberExpression' && isNamed(callee.property, 'register');
      if (
        url &&
        isRegister &&
        callee.object.type === 'MemberExpression' &&
        isNamed(callee.object.property, 'serviceWorker')
      )
        urls.push(url);
    },
  });
  return urls.filter((url) => {
    const value = withoutHref(url);
    return value?.type === 'Identifier' ? variables.has(value.name) : isOwnUrl(value);
  });
}

const withoutHref = (node: AnyNode | null | undefined): AnyNode | null | undefined =>
  node?.type === 'MemberExpression' && isNamed(node.property, 'href') ? node.object : node;
