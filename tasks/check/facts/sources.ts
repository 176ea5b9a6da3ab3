import { existsSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { listFiles } from '../../files';
import { type Problem, problemsOf } from '../../problem';
import type { Project } from '../../project';
import { readText } from '../../read-text';
import { keyOf, stringIn } from '../literals';

/** What the app's scripts, typed or not, register when they run. It is read from their text. */
export interface Sources {
  /** The names of the plugins that they load. */
  plugins: Set<string>;
  /** Each binding handler, with the text of the file that registers it. */
  bindings: Map<string, string>;
  components: Set<string>;
  webComponents: Set<string>;
}

export function readSources({ root }: Project, problems: Problem[]): Sources {
  const sources: Sources = { plugins: new Set(), bindings: new Map(), components: new Set(), webComponents: new Set() };
  const folder = path.join(root, 'app');
  for (const file of existsSync(folder) ? listFiles(folder) : []) {
    if (!/(?<!\.test)\.[jt]s$/.test(file)) continue;
    try {
      const text = readText(file, root);
      if (/southpaw\/plugins|bindingHandlers|register|customElements/.test(text)) scan(sources, file, text);
    } catch (error) {
      problems.push(...problemsOf(error));
    }
  }
  return sources;
}

/** The name in `a.name`, `a['name']` or `name`. */
function lastName(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node)) return stringIn(node.argumentExpression);
  return ts.isIdentifier(node) ? node.text : undefined;
}

/** The last two names of a path such as `ko.components.register`. */
function ownerAndName(node: ts.Node): Array<string | undefined> {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)
    ? [lastName(node.expression), lastName(node)]
    : [];
}

function scan(sources: Sources, file: string, text: string): void {
  const visit = (node: ts.Node): void => {
    const plugin = /^southpaw\/plugins\/([\w-]+)$/.exec(stringIn(node) ?? '')?.[1];
    if (plugin) sources.plugins.add(plugin);

    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const [owner, name] = ownerAndName(node.left);
      if (owner === 'bindingHandlers' && name) sources.bindings.set(name, text);
    } else if (ts.isCallExpression(node) && node.arguments.length > 1) {
      const [first, second] = node.arguments;
      const callee = ownerAndName(node.expression).join('.');
      const name = stringIn(first);
      if (callee === 'components.register' && name) sources.components.add(name);
      if (callee === 'customElements.define' && name) sources.webComponents.add(name);
      // As in `Object.assign(ko.bindingHandlers, { a, b })`.
      if (lastName(first) === 'bindingHandlers' && ts.isObjectLiteralExpression(second)) {
        for (const key of second.properties.map(keyOf)) if (key) sources.bindings.set(key, text);
      }
    }
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
}
