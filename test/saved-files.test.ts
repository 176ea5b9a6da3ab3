import { expect } from 'chai';
import { buildAndServe, scratchApp, startDevServer, visit } from './support';

const clean = {
  html: '<h1 class="NAME" title="two\nlines">Café – <span data-bind="text: price"></span></h1>\n',
  ts: 'export default class Page {\n  readonly price: string = `12\n€`;\n}\n',
  js: 'define(function () {\n  return function () { this.price = `12\n€`; };\n});\n',
  css: '.NAME::after {\n  content: "é";\n}\n',
};

const forms = {
  clean: (text) => text,
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  utf16le: (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

const pages = Object.entries(forms).flatMap(([form, save]) =>
  ['ts', 'js'].map((script) => ({ name: `${form}-${script}`, script, save })),
);

function appInEveryForm() {
  const app = scratchApp();
  for (const { name, script, save } of pages) {
    for (const extension of ['html', 'css', script])
      app.write({ [`app/pages/${name}/${name}.${extension}`]: save(clean[extension].replace('NAME', name)) });
    app.write({
      [`app/pages/${name}/page.json`]: save(`{\n"title": "É ${name}"\n}`),
      [`app/pages/${name}/.DS_Store`]: Buffer.from([0, 0xff]),
    });
  }
  return app.write({ 'index.html': forms.utf16le(app.read('index.html')) });
}

describe('files as people save them', () => {
  for (const [mode, start] of Object.entries({ development: startDevServer, production: buildAndServe })) {
    it(`give the same page in ${mode}`, async () => {
      const { page } = await visit(await start(appInEveryForm()));
      for (const { name } of pages) {
        await page.evaluate((hash) => void (location.hash = hash), `#/${name}`);
        const shown = await page
          .locator(`h1.${name}`)
          .evaluate((h1: HTMLElement) => [
            h1.parentElement.textContent,
            h1.title,
            getComputedStyle(h1, '::after').content,
          ]);
        expect(shown, name).to.eql(['Café – 12\n€\n', 'two\nlines', '"é"']);
        await page.waitForFunction((title) => document.title.startsWith(title), `É ${name}`);
      }
    });
  }

  const legacy = { 'app/pages/home/home.html': Buffer.from('<h1>\nCafé</h1>', 'latin1') };
  const refusal = /app\/pages\/home\/home\.html:2:4.*windows-1252/;

  it('are refused by name in windows-1252, in development', async () => {
    const server = await startDevServer(scratchApp(legacy));
    const { page, allowErrors } = await visit(server);
    allowErrors(/500/);
    await page.locator('southpaw-overlay article', { hasText: refusal }).waitFor();
    expect(server.output()).to.match(refusal);
    expect(await page.locator('h1').count()).to.equal(0);
  });

  it('are refused by name in windows-1252, in production', async () => {
    expect(await buildAndServe(scratchApp(legacy)).catch((error) => error.message)).to.match(refusal);
  });
});
