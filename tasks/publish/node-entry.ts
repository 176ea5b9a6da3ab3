import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/**
 * Writes what `import` gives in Node: the object that `require` gives, with named exports.
 * lib/knockout.mjs would be a second runtime, whose computeds do not see the observables of a CommonJS plugin.
 */
export function writeNodeEntry(kit: string): void {
  const ko: object = createRequire(__filename)(path.join(kit, 'lib/knockout.js'));
  const names = Object.keys(ko).filter((name) => name !== 'default');
  const code = `import ko from './knockout.js';\n\nexport default ko;\nexport const { ${names.join(', ')} } = ko;\n`;
  writeFileSync(path.join(kit, 'lib/knockout.node.mjs'), code);
}
