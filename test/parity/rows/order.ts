import { amd, type Rows } from '../row';

/** Code that notes `name` in the row's list. */
const note = (name: string): string => `(globalThis.ran ??= []).push('${name}');`;

export default {
  'imports of every kind run in the order written, depth first': {
    packages: {
      'in-order': {
        'index.js': `import './first.js'; import './shared.js'; ${note('package')}`,
        'other.js': `import './shared.js'; ${note('other entry')}`,
        'first.js': `export {}; ${note('first part')}`,
        'shared.js': `export {}; ${note('shared part')}`,
      },
    },
    files: {
      '~/main.ts': `import './slow'; import './plain'; import old = require('./old'); import 'in-order';
        import 'in-order/other'; import './amd'; import './last-plain'; import './quick'; export default [...ran, old];`,
      '~/slow.ts': `import './deep'; ${note('slow')}`,
      '~/deep.ts': `import './deeper'; import 'text!./deep.html'; ${note('deep')}`,
      '~/deep.html': '',
      '~/deeper.ts': note('deeper'),
      '~/plain.js': note('plain'),
      '~/old.ts': `${note('old')} export = 1;`,
      '~/amd.js': amd({}, note('amd')),
      '~/last-plain.ts': note('last plain'),
      '~/quick.ts': `${note('quick')} export {};`,
    },
    gives: [
      ...['deeper', 'deep', 'slow', 'plain', 'old', 'first part', 'shared part', 'package', 'other entry', 'amd'],
      ...['last plain', 'quick', 1],
    ],
  },
  'a cycle has functions and re-exports from the start, and constants from their declaration': {
    files: {
      '~/main.ts':
        "import { seen } from './shop'; import { Square } from './index'; export default [...seen, new Square().sides];",
      '~/shop.ts': `import $ from 'jquery'; import { early, readRate } from './tax'; import './index';
        export function price() { return typeof $; } export const rate = 7; export const seen = [early, readRate()];`,
      '~/tax.ts': `import { price, rate } from './shop';
        export const early = price(); export const readRate = () => rate;`,
      '~/index.ts': "export * from './shape'; export { Square } from './square';",
      '~/shape.ts': 'export class Shape { sides = 4; }',
      '~/square.ts': "import { Shape } from './index'; export class Square extends Shape {}",
    },
    gives: ['function', 7, 4],
  },
  'a cycle may pass through hand-written AMD': {
    files: {
      '~/main.ts': "export { default } from './typed';",
      '~/typed.ts':
        "import read from './by-hand'; export const word = 'late'; export default Promise.resolve().then(read);",
      '~/by-hand.js': amd({ typed: './typed' }, 'return () => typed.word;'),
    },
    gives: 'late',
  },
} satisfies Rows;
