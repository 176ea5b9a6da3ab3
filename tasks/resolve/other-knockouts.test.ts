import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { findOtherKnockouts } from './other-knockouts';
import { Resolver } from './resolver';

async function warningsFor(src, paths = {}) {
  const { project } = scratchFolder({
    'index.html': `<script src="${src}"></script><script src="require.js"></script><script src="app/config.js"></script>`,
    'app/config.js': `require.config(${JSON.stringify({ baseUrl: 'app', paths })});`,
  });
  return findOtherKnockouts(await Resolver.open(project, 'development')).map(({ file }) => file);
}

describe('an old copy of Knockout', () => {
  it('is named in a tag or in paths, and the runtime and plugins are not', async () => {
    for (const src of ['app/lib/knockout-3.4.0.debug.js', 'https://cdn.example/3.5.1/knockout-latest.js'])
      expect(await warningsFor(src), src).to.eql(['index.html']);
    for (const src of ['knockout.js', '/knockout.js?v=1', 'app/knockout.mapping.js', 'app/knockout-sortable.js'])
      expect(await warningsFor(src), src).to.eql([]);
    expect(await warningsFor('knockout.js', { knockout: 'lib/knockout-3.4.0' })).to.eql(['app/config.js']);
  });
});
