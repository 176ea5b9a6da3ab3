import fs from 'node:fs';
import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { scratchFolder } from '../../test/support/scratch';
import { remove, rename } from './retry';

/** Has a function of `fs` fail with each of these codes in turn, and then work. */
function failing(name, codes) {
  const original = fs[name];
  defer(() => (fs[name] = original));
  fs[name] = (...args) => {
    if (!codes.length) return original(...args);
    throw Object.assign(new Error(codes[0]), { code: codes.shift() });
  };
}

describe('a file that another program holds', () => {
  it('is renamed and removed once it is let go', () => {
    const folder = scratchFolder({ 'a/b.txt': 'text' });
    failing('renameSync', ['EPERM', 'EACCES', 'EBUSY']);
    rename(folder.path('a'), folder.path('c'));
    expect(folder.read('c/b.txt')).to.equal('text');
    failing('rmSync', ['EBUSY', 'ENOTEMPTY']);
    remove(folder.path('c'));
    expect(fs.readdirSync(folder.root)).to.eql([]);
  });

  it('is given up in the end, and at once for any other fault', () => {
    const folder = scratchFolder({ a: '' });
    failing('renameSync', ['ENOSPC', ...Array(9).fill('EPERM')]);
    expect(() => rename(folder.path('a'), folder.path('b'))).to.throw('ENOSPC');
    expect(() => rename(folder.path('a'), folder.path('b'), 20)).to.throw('EPERM');
  });
});
