import { readdirSync, truncateSync } from 'node:fs';
import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { DiskCache } from './disk-cache';

describe('the disk cache', () => {
  const folder = 'node_modules/.cache/southpaw/words';

  function filled() {
    const app = scratchFolder({ 'node_modules/.keep': '' });
    const open = (version = '1') => new DiskCache(app.root, 'words', version);
    open().set('greeting', 'key', { text: 'hello\nworld' });
    const [entry] = readdirSync(app.path(folder));
    return { app, open, entry: `${folder}/${entry}` };
  }

  it('gives a value to a later command, for the same key and version only', () => {
    const { open } = filled();
    expect(open().get('greeting', 'key')).to.eql({ text: 'hello\nworld' });
    expect([open().get('greeting', 'other'), open('2').get('greeting', 'key')]).to.eql([undefined, undefined]);
  });

  const damages = {
    empty: (app, entry) => truncateSync(app.path(entry), 0),
    'cut short': (app, entry) => truncateSync(app.path(entry), 50),
    'altered, though still JSON': (app, entry) => app.write({ [entry]: app.read(entry).replace('hello', 'hallo') }),
  };
  for (const [name, damage] of Object.entries(damages)) {
    it(`drops an entry that is ${name}, and keeps the next one`, () => {
      const { app, open, entry } = filled();
      damage(app, entry);
      expect(open().get('greeting', 'key')).to.equal(undefined);
      open().set('greeting', 'key', 'again');
      expect(open().get('greeting', 'key')).to.equal('again');
    });
  }
});
