import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { rules } from '../scripts/plugins/validation/rules';
import { copyOfApp, repository } from './support';
import { describeSamples } from './support/samples';

const read = (file: string) => readFileSync(path.resolve(repository, file), 'utf8');
const matchesOf = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]);

function sourcesIn(folder: string, kind: RegExp): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return files
    .filter((file) => kind.test(file) && !/\.(test|e2e)\.ts$/.test(file))
    .map((file) => read(path.join(folder, file)));
}

describeSamples('translating', () => {
  it('lists in the manual exactly the texts that the kit looks up', () => {
    const folders = [
      copyOfApp().path('app/components'),
      ...['loader', 'plugins', 'router'].map((name) => `${repository}/scripts/${name}`),
    ];
    const sources = folders.flatMap((folder) => sourcesIn(folder, /\.(ts|html)$/)).join('\n');
    const used = [
      ...matchesOf(sources, /(?:\bt\(|instructions: )'([^']+)'/g),
      ...Object.values(rules).map(({ message }) => message),
    ];
    const [, catalogue] = read('docs/translating.md').split('```');
    expect(matchesOf(catalogue, /^ {2}(?:'([^']+)'|(\w+)):/gm)).to.have.members([...new Set(used)]);
  });

  it('finds no word written straight into a component’s template', () => {
    const templates = sourcesIn(copyOfApp().path('app/components'), /\.html$/).join('\n');
    const text = templates.replace(/<!--.*?-->|<(?:"[^"]*"|[^">])*>/gs, '');
    expect(text.match(/\p{L}+/gu)).to.equal(null);
    expect(templates.match(/\s(aria-label|title|placeholder|alt)="[^"]+"/g)).to.equal(null);
  });
});
