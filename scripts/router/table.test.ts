import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../test-support/random';
import { createTable } from './table';
import type { ExplicitRoute } from './types';
import { href } from './url';

const tableOf = (paths: string[], routes: ExplicitRoute[] = []) =>
  createTable(
    { components: {}, pages: paths.map((path) => ({ path, component: `page:${path}`, layouts: [] })) },
    routes,
  );

describe('the route table', () => {
  const paths = ['/', '/plain', '/café', '/parts/new', '/parts/[code]', '/settings/[[tab]]', '/files/[...path]'];
  const table = tableOf(paths);
  const found = (address: string) => {
    const match = table.match(address);
    return match && [match.target.path, match.to.params];
  };

  it('matches each kind of segment', () => {
    expect(found('')).to.deep.equal(['/', {}]);
    expect(found('#/parts/007')).to.deep.equal(['/parts/[code]', { code: '007' }]);
    expect(found('#/settings')).to.deep.equal(['/settings/[[tab]]', {}]);
    expect(found('#/settings/true')).to.deep.equal(['/settings/[[tab]]', { tab: 'true' }]);
    expect(found('#/files')).to.deep.equal(['/files/[...path]', { path: '' }]);
    expect(found('#/files/a/b%20c')).to.deep.equal(['/files/[...path]', { path: 'a/b c' }]);
  });

  it('takes any spelling of an address, and gives one', () => {
    for (const address of ['#/café', '#/caf%c3%a9/', '#//%63afé', '#café?']) {
      expect(table.match(address)?.to).to.include({ path: '/caf%C3%A9', href: '#/caf%C3%A9' });
    }
  });

  it('matches whole segments only, in their case', () => {
    for (const address of ['/settingsx', '/filesx/y', '/parts', '/parts/a/b', '/settings/a/b', '/Plain']) {
      expect(found(address), address).to.equal(undefined);
    }
  });

  it('prefers a fixed segment to a parameter and a parameter to the rest, in any order of pages', () => {
    const winners = {
      '/a': '/a',
      '/a/b': '/a/b',
      '/a/x': '/a/[p]',
      '/a/x/c': '/a/[p]/c',
      '/a/b/c': '/a/b/[[p]]',
      '/a/x/y': '/a/[...r]',
      '/x/b': '/[p]/b',
      '/b': '/[[lang]]/b/[[q]]/[[s]]',
      '/x/y/z': '/[...r]',
    };
    const all = Object.values(winners);
    const check = fc.property(fc.shuffledSubarray(all, { minLength: all.length }), (shuffled) => {
      const { match } = tableOf(shuffled);
      for (const [address, path] of Object.entries(winners)) expect(match(address)?.target.path).to.equal(path);
    });
    fc.assert(check, { seed, numRuns: 30 });
  });

  it('decodes a segment exactly once', () => {
    const codes = ['%2525', 'a%2Fb', '%26', 'a+b'].map((code) => table.match(`/parts/${code}`)?.to.params.code);
    expect(codes).to.deep.equal(['%25', 'a/b', '&', 'a+b']);
  });

  it('reads a query as the browser does, on a route that declares none', () => {
    const { target, to } = table.match('/plain?q=100%25&flag&a=1&&b=2&constructor=x&c=%26&d=+&e=%2525&f=%')!;
    expect(target.path).to.equal('/plain');
    const expected = { q: '100%', flag: '', a: '1', b: '2', constructor: 'x', c: '&', d: ' ', e: '%25', f: '%' };
    expect([...to.query]).to.deep.equal(Object.entries(expected));
  });

  it('matches an address again, whatever came between', () => {
    const results = ['/plain', '/plain', '/unknown', '/plain'].map((address) => found(address)?.[0]);
    expect(results).to.deep.equal(['/plain', '/plain', undefined, '/plain']);
  });

  it('matches nothing for a malformed or overlong address', () => {
    for (const tail of ['%', '%zz', '%E0%A4%A', '%C0%AF', '%u0041', 'x'.repeat(20_000), `a?${'x'.repeat(20_000)}`]) {
      expect(found(`/files/${tail}`)).to.equal(undefined);
    }
  });

  const awkward = fc.constantFrom(...'/?#%&=+;:.[]{}* \\\n', '%2F', '%25', '%uD800', '\ud800', '\udfff', 'é');
  const anyString = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward, maxLength: 5 }));

  it('gives back any string that href was given, after the browser has parsed the link', () => {
    const pattern = '/[one]/[[two]]/[...three]';
    const { match } = tableOf([pattern]);
    const check = fc.property(anyString, anyString, anyString, anyString, (one, two, three, text) => {
      const query = new URLSearchParams([[text, text]]);
      const link = href(pattern, { one, two, three }, query);
      const { to } = match(new URL(link, location.href).hash)!;
      expect(to.params).to.deep.equal({ one, two, three });
      expect([...to.query]).to.deep.equal([...query]);
      expect(to.href).to.equal(link);
      expect(href(to.path, {}, to.query)).to.equal(link);
    });
    fc.assert(check, {
      seed,
      numRuns: 1000,
      examples: [
        ['', '', '', ''],
        ['.', '..', '/', '?'],
      ],
    });
  });

  it('never throws, and settles on one spelling, whatever the hash holds', () => {
    const check = fc.property(anyString, (text) => {
      const to = table.match(`#/files/${text}`)?.to;
      if (to) expect(table.match(to.href)?.to).to.deep.include({ href: to.href, params: to.params });
    });
    fc.assert(check, { seed, numRuns: 1000 });
  });

  describe('with explicit routes', () => {
    const redirected = (route: ExplicitRoute, address: string) => {
      const { target, to } = tableOf(paths, [route]).match(address)!;
      return 'redirect' in target && target.redirect(to);
    };

    it('fills a redirect with the segments, and keeps the query', () => {
      expect(redirected({ path: '/p/:code', redirect: '/parts/[code]' }, '/p/a%2Fb?x=1')).to.equal('#/parts/a%2Fb?x=1');
    });

    it('lets one win over a folder with the same path, but not over a more specific one', () => {
      expect(redirected({ path: '/plain', redirect: () => '/x' }, '/plain')).to.equal('/x');
      expect(redirected({ path: '/[...all]', redirect: '/' }, '/plain')).to.equal(false);
    });

    it('names a route that leads nowhere', () => {
      expect(() => tableOf(paths, [{ path: '/a', page: '/b' }])).to.throw('"/a" shows the page "/b"');
      expect(() => tableOf(paths, [{ path: '/a' } as any])).to.throw('"/a" needs one of');
    });
  });
});
