import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';
import { repository, scratchFolder } from '../../test/support/scratch';

describe('a test that runs in Node', () => {
  it("imports the app's files by alias, by the emitted name and as ES modules, under the app's tsconfig.json", () => {
    const app = scratchFolder({
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "paths": { "@/*": ["./app/*"] } } }',
      'app/a.ts': `import { b } from '@/b';
        import c from './c.js';
        const named = (_: object, name: string) => console.log(b, c, name, import.meta.url.split('/').pop());
        class A { @named method() {} }`,
      'app/b/index.js': `export { b } from './value';`,
      'app/b/value.ts': `export const b: string = 'b';`,
      'app/c.ts': `export default 'c';`,
    });
    const preloads = ['typescript.js', 'test/app-imports.ts'].flatMap((file) => [
      '-r',
      path.join(repository, 'tasks', file),
    ]);
    const printed = execFileSync(process.execPath, [...preloads, '-e', "require('./app/a.ts')"], { cwd: app.root });
    expect(String(printed).trim()).to.equal('b c method a.ts');
  });
});
