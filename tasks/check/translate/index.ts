import path from 'node:path';
import type { App, Component } from '../facts/app';
import type { Findings } from '../findings';
import type { Template } from '../markup';
import { Block, render, type Translation } from './code';
import { anyInstance } from './components';
import { componentScope, type Scope, untypedScope } from './scope';
import type { Site } from './site';
import { walk } from './walk';

/** Writes the TypeScript module that stands for a template, and reports what can be seen without types. */
export function translate(app: App, component: Component, template: Template, findings: Findings): Translation {
  const imports = new Map([[path.join(__dirname, '../template-types'), '_$']]);
  const importOf = (module: string): string => {
    if (!imports.has(module)) imports.set(module, `_$module${imports.size}`);
    return imports.get(module)!;
  };
  const block = new Block();
  const site: Site = {
    app,
    block,
    scope: untypedScope,
    guards: [],
    interpolates: app.interpolates,
    findings,
    trail: [],
    importOf,
  };

  for (const { offset, message } of template.faults) findings.report(offset, message);
  // Which context a binding is in depends on how the virtual elements pair up.
  walk(template.faults.length ? site : { ...site, scope: scopeOf(site, component) }, template.nodes);

  const header = [...imports].map(([module, name]) => `import * as ${name} from ${JSON.stringify(module)};\n`);
  return render([header, 'async () => {\n', block.statements, '};\n']);
}

/** A page's `$parent` is the layout around it. */
function scopeOf(site: Site, component: Component): Scope {
  const layout = site.app.component(component.page?.layouts.at(-1) ?? '');
  return {
    ...componentScope(anyInstance(site, component)),
    parent: layout && componentScope(anyInstance(site, layout)),
  };
}
