import path from 'node:path';
import type { AnyNode } from 'acorn';
import { simple } from 'acorn-walk';
import { renamePackageFolders } from '../../scripts/loader/requirejs/package-folder';
import { workerSuffix } from '../resolve';
import { stringOf } from '../syntax/tree';
import { isOwnUrl, replaceMeta } from '../syntax/urls';
import type { Unit } from './unit';

const encodePath = (address: string): string => address.split('/').map(encodeURIComponent).join('/');

/** The URL of the address `to`, relative to the folder `from`. */
export const relativeUrl = (from: string, to: string): string =>
  `./${encodePath(path.posix.relative(path.posix.join('/', from), `/${to}`))}`;

/**
 * Replaces `import.meta`, and leads each `new URL('./x.ts', import.meta.url)` to the worker that is made of the file.
 *
 * @param ownUrl An expression for the URL of the unit's file.
 */
export function linkReferences(unit: Unit, ownUrl: string): void {
  replaceMeta(unit.program, unit.edits, ownUrl, unit.source.env);
  simple(unit.program, { NewExpression: (node) => isOwnUrl(node) && linkUrl(unit, node.arguments[0]) });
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
