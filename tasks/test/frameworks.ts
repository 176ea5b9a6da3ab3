/** Southpaw's tests are mocha's. An app that was moved in may bring `*.spec.js` files, written for mocha or jasmine. */
import { createRequire } from 'node:module';
import path from 'node:path';
import type { AnyNode } from 'acorn';
import { full } from 'acorn-walk';
import { problemsOf, TaskError } from '../base/problem';
import type { Project } from '../base/project';
import { findPackage } from '../resolve/installed';
import { plainScript } from '../resolve/plain-script';
import { isNamed, keyOf, parseJavaScript } from '../syntax/tree';
import { findTests, isSpec } from './options';

export type Framework = 'mocha' | 'jasmine';

/** The unit tests in these places, by the framework that runs them. One app's specs are all for the same one. */
export async function testsByFramework(project: Project, places: string[]): Promise<Record<Framework, string[]>> {
  const files = findTests(project, places);
  const specs = files.some(isSpec) ? findTests(project, ['app']).filter(isSpec) : [];
  const isJasmine = (await Promise.all(specs.map((file) => usesJasmine(project, file)))).includes(true);
  const jasmine = isJasmine ? files.filter(isSpec) : [];
  return { mocha: files.filter((file) => !jasmine.includes(file)), jasmine };
}

/** Karma's plugin for jasmine, which is the app's to install. */
export function loadKarmaJasmine({ root, kit }: Project): object {
  const folder = findPackage(root, 'karma-jasmine') ?? findPackage(kit, 'karma-jasmine');
  if (folder) return createRequire(__filename)(path.resolve(folder)) as object;
  throw new TaskError('The *.spec files are written for jasmine. Run "npm install --save-dev karma-jasmine".');
}

async function usesJasmine(project: Project, file: string): Promise<boolean> {
  try {
    const program = parseJavaScript((await plainScript(project, file, 'test')).code);
    let isFound = false;
    if (program) full(program, (node) => (isFound ||= isJasmineOnly(node as AnyNode)));
    return isFound;
  } catch (error) {
    // The run reports it, when it loads the file.
    problemsOf(error);
    return false;
  }
}

/** `jasmine`, `spyOn`, or a matcher as in `expect(a).not.toBe(b)`. chai writes `.to.be`. */
function isJasmineOnly(node: AnyNode): boolean {
  if (isNamed(node, 'jasmine') || isNamed(node, 'spyOn')) return true;
  return node.type === 'MemberExpression' && /^to[A-Z]/.test(keyOf(node) ?? '') && isExpectation(node.object);
}

const isExpectation = (node: AnyNode): boolean =>
  node.type === 'MemberExpression'
    ? isExpectation(node.object)
    : node.type === 'CallExpression' && isNamed(node.callee, 'expect');
