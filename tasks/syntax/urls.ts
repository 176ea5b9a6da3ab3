/** The places where a module goes by its own URL. */
import type { AnyNode, NewExpression, Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import type MagicString from 'magic-string';
import type { Env } from './env';
import { isNamed, keyOf } from './tree';

const isMetaUrl = (node: AnyNode | undefined): boolean =>
  node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && keyOf(node) === 'url';

/** `new URL(..., import.meta.url)` */
export const isOwnUrl = (node: AnyNode | null | undefined): node is NewExpression =>
  node?.type === 'NewExpression' && isNamed(node.callee, 'URL') && isMetaUrl(node.arguments[1]);

/**
 * Replaces `import.meta`, and tells whether there was any.
 *
 * @param ownUrl An expression for the URL of the module's file.
 */
export function replaceMeta(program: Program, edits: MagicString, ownUrl: string, env?: Env): boolean {
  let isFound = false;
  ancestor(program, {
    MetaProperty(node, _, ancestors) {
      if (node.meta.name !== 'import') return;
      isFound = true;
      const parent = ancestors.at(-2) as AnyNode;
      if (isMetaUrl(parent)) edits.update(parent.start, parent.end, ownUrl);
      else edits.update(node.start, node.end, `({ url: ${ownUrl}, env: ${JSON.stringify(env)} })`);
    },
  });
  return isFound;
}

/** The arguments by which workers are started from files beside the module. Trusted Types must be told to allow them. */
export function workerUrls(program: Program): AnyNode[] {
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
      const isRegister = callee.type === 'MemberExpression' && keyOf(callee) === 'register';
      if (url && isRegister && keyOf(callee.object) === 'serviceWorker') urls.push(url);
    },
  });
  return urls.filter((url) => {
    const value = withoutHref(url);
    return value?.type === 'Identifier' ? variables.has(value.name) : isOwnUrl(value);
  });
}

const withoutHref = (node: AnyNode | null | undefined): AnyNode | null | undefined =>
  node?.type === 'MemberExpression' && keyOf(node) === 'href' ? node.object : node;
