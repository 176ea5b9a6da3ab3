import type { Rows } from '../row';

const answerOf = (worker: string): string =>
  `new Promise((resolve, reject) => Object.assign(${worker}, { onmessage: ({ data }) => resolve(data), onerror: reject }))`;

export default {
  'import = require(), export =, amd-dependency and define()': {
    files: {
      '~/main.ts': `/// <amd-dependency path="text!./note.html" name="note" />
        import ko = require('knockout');
        import Shape = require('./shape');
        import size = require('./size');
        declare const note: string;
        export = [ko.unwrap(note), new Shape().name, size];`,
      '~/note.html': '<p>',
      '~/shape.ts': "export = class { name = 'shape'; };",
      '~/size.ts': "declare const define: any; define(['./shape'], (Shape: any) => new Shape().name.length);",
    },
    gives: ['<p>', 'shape', 5],
  },
  'a comment does not change what a hand-written module gives': {
    files: {
      '~/main.ts': "import old from './old'; export default old.answer;",
      '~/old.js': '/*\nexport default {};\n*/ define({ answer: 42 });',
    },
    gives: 42,
  },
  'files without imports share their namespaces': {
    files: {
      '~/main.ts': "import './one'; import './two'; export default [Ledger.one, Ledger.two];",
      '~/one.ts': 'namespace Ledger { export const one = 1; }',
      '~/two.ts': 'namespace Ledger { export const two = 2; }',
    },
    gives: [1, 2],
  },
  "tsconfig.json's aliases, decorators and class fields": {
    files: {
      // The other rows are compiled under it too.
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          experimentalDecorators: true,
          useDefineForClassFields: false,
          paths: { '@own/*': ['./~/*'] },
        },
      }),
      '~/main.ts': `import { marked, mark } from '@own/marks';
        import * as marks from './marks';
        class Page { @mark title = this.name; constructor(private name: string) {} }
        export default [new Page('given').title, marked, marks.marked === marked];`,
      '~/marks.ts': 'export const marked = []; export const mark = (_, key: string) => void marked.push(key);',
    },
    gives: ['given', ['title'], true],
  },
  'import.meta.env': {
    files: {
      '.env': 'PUBLIC_SHOP=Corner\nTOKEN=hidden',
      '.env.development': 'PUBLIC_MODE=development',
      '.env.production': 'PUBLIC_MODE=production',
      '~/main.ts': `const { DEV, PROD, MODE, PUBLIC_MODE, ...rest } = import.meta.env;
        export default [rest, DEV === (MODE === 'development'), PROD === (location.pathname === '/site/'), MODE === PUBLIC_MODE];`,
    },
    gives: [{ PUBLIC_SHOP: 'Corner' }, true, true, true],
  },
  'JSON, by a fixed and by a composed path': {
    files: {
      '~/main.ts': `import { language } from './settings.json';
        export default import(\`./words/\${language}.json\`).then((words) => words.default);`,
      '~/settings.json': '{ "language": "fr" }',
      '~/words/fr.json': '["été"]',
    },
    gives: ['été'],
  },
  "files named by import.meta.url: fixed, composed and a package's": {
    packages: { icons: { 'dot.svg': 'dot' } },
    files: {
      '~/main.ts': `const name = 'two';
        const urls = [new URL('./c%23.svg', import.meta.url), new URL(\`\${name}.svg\`, import.meta.url), new URL('icons/dot.svg', import.meta.url)];
        export default Promise.all(urls.map(async (url) => (await fetch(url)).text()));`,
      '~/c#.svg': 'one',
      '~/two.svg': 'two',
    },
    gives: ['one', 'two', 'dot'],
  },
  'workers in TypeScript: classic, module and shared': {
    files: {
      '~/main.ts': `const shared = new URL('./shared.ts', import.meta.url);
        export default Promise.all([
          ${answerOf("new Worker(new URL('./classic.ts', import.meta.url))")},
          ${answerOf("new Worker(new URL('./module.ts', import.meta.url), { type: 'module' })")},
          ${answerOf('new SharedWorker(shared).port')},
        ]);`,
      '~/classic.ts':
        "import { rgb } from 'd3-color'; import { name } from './name'; postMessage(rgb(name).formatHex());",
      '~/module.ts': "postMessage(await (await fetch(new URL('./note.txt', import.meta.url))).text());",
      '~/shared.ts':
        'onconnect = ({ ports }: MessageEvent) => ports[0].postMessage(import.meta.env.DEV !== import.meta.env.PROD);',
      '~/name.ts': "export const name: string = 'red';",
      '~/note.txt': 'note',
    },
    gives: ['#ff0000', 'note', true],
  },
} satisfies Rows;
