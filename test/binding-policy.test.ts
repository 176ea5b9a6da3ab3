import path from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { newTab, serve } from './support';

declare const results: Record<string, unknown>;

const TRUSTED_TYPES = `require-trusted-types-for 'script'; trusted-types knockout`;

/** A classic script, so that it runs under the page's policy and has a top-level `const`. */
const probe = `
  const lexical = 'found';
  var results = { violations: 0 };
  addEventListener('securitypolicyviolation', () => results.violations++);
  function read(source) {
    try {
      results[source] = syntax.compileExpression(source).read({ $data: { rows: [{ id: 1 }] } }, null);
    } catch (error) {
      results[source] = error.name + ': ' + error.message;
    }
  }
  new URLSearchParams(location.search).getAll('read').forEach(read);`;

describe('bindings under a Content Security Policy', () => {
  const parsed = 'rows.map(function (row) { return Math.max(row.id, 2) }).join()';
  const unparsed = 'new class { size = rows.length }().size';

  async function readUnder(policy: string, sources: string[]) {
    const entry = path.join(__dirname, '../scripts/ko/syntax/compile.ts');
    const [bundle] = buildSync({ entryPoints: [entry], bundle: true, write: false, globalName: 'syntax' }).outputFiles;
    const scripts: Record<string, string> = { '/syntax.js': bundle.text, '/probe.js': probe };
    const { url } = await serve((request, response) => {
      const script = scripts[request.url!];
      response.writeHead(200, {
        'content-type': script ? 'text/javascript' : 'text/html',
        'content-security-policy': policy,
      });
      response.end(script ?? '<script src="/syntax.js"></script><script src="/probe.js"></script>');
    });
    const { page } = await newTab();
    await page.goto(`${url}?${new URLSearchParams(sources.map((source) => ['read', source]))}`);
    return page.evaluate(() => results);
  }

  it('runs what the parser takes without so much as a violation', async () => {
    expect(await readUnder(`script-src 'self'; ${TRUSTED_TYPES}`, [parsed])).to.deep.equal({
      violations: 0,
      [parsed]: '2',
    });
  });

  it('names the text, the column and the way out for what it does not take', async () => {
    const found = await readUnder(`script-src 'self'; ${TRUSTED_TYPES}`, [unparsed, 'lexical', 'typeof lexical']);
    expect(found[unparsed]).to.equal(
      `SyntaxError: Unexpected "class" at column 5 of: ${unparsed}\nIf this is valid JavaScript, move it into the view model.`,
    );
    expect(found).to.include({ lexical: 'ReferenceError: lexical is not defined', 'typeof lexical': 'undefined' });
  });

  it("uses the browser's compiler where eval is allowed, even under Trusted Types", async () => {
    const found = await readUnder(`script-src 'self' 'unsafe-eval'; ${TRUSTED_TYPES}`, [unparsed, 'lexical']);
    expect(found).to.deep.equal({ violations: 0, [unparsed]: 1, lexical: 'found' });
  });
});
