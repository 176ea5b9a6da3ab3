import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../scripts/test-support/random';
import { assetPath, pack, unpack, type Wiring } from './wiring';

describe('the packed wiring', () => {
  it('unpacks to what was packed, whatever the folders are called', () => {
    const folder = fc.string({ unit: fc.constantFrom(...'ab[].-_$&*?#é '), minLength: 1, maxLength: 6 });
    const property = fc.property(
      fc.uniqueArray(fc.tuple(folder, fc.boolean()), { selector: ([name]) => name }),
      (folders) => {
        const wiring: Wiring = { manifest: { components: { early: { module: 'app/early' } }, pages: [] }, chunks: [] };
        folders.forEach(([folder, hasModule], index) => {
          const name = `app/${folder}/${folder}`;
          const addresses = [...(hasModule ? [`${name}.js`, `${name}/${name}.js`] : []), `${name}.html`];
          wiring.manifest.components[folder] = {
            module: hasModule ? name : undefined,
            template: `${name}.html`,
            uses: [folder],
          };
          wiring.chunks.push({ name, hash: String(index).padStart(8, 'f'), addresses, needs: [0] });
        });
        expect(unpack(JSON.parse(JSON.stringify(pack(wiring))))).to.deep.equal(wiring);
      },
    );
    fc.assert(property, { seed });
  });

  it('names files so that they need no escape in a URL', () => {
    expect(['app/[...path]', 'app/_über uns#', '日本'].map((name) => assetPath(name, '0'))).to.deep.equal([
      'assets/path-0',
      'assets/ber-uns-0',
      'assets/file-0',
    ]);
  });
});
